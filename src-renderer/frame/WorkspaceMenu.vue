<script setup lang="ts">
/** New, open and recent workspaces. */
import { FilePlus, FolderOpen, HardDrive } from '@lucide/vue';
import { computed } from 'vue';
import { bridge } from '../bridge/index.ts';
import MenuButton, { type MenuItem } from '../components/MenuButton.vue';
import { useResource } from '../lib/resource.ts';
import { useCampaigns } from '../stores/campaigns.ts';
import { useNotices } from '../stores/notices.ts';

const campaigns = useCampaigns();
const notices = useNotices();
const workspaces = useResource(
  () => true,
  () => bridge.workspaces(),
);

async function leave(go: () => Promise<void>): Promise<void> {
  try {
    await campaigns.flush();
    await go();
  } catch (error) {
    notices.fail('The workspace could not be opened', error);
  }
}

async function create(): Promise<void> {
  const name =
    bridge.host === 'desktop'
      ? ''
      : await notices.ask({
          title: 'New workspace',
          detail: 'A workspace is one file that holds cities, campaigns and runs. This one stays as it is.',
          action: 'Create',
          field: { label: 'Name', value: '' },
        });
  if (name !== null) await leave(() => bridge.newWorkspace(name));
}

const items = computed<MenuItem[]>(() => {
  const { openWorkspace } = bridge;
  const others = workspaces.value?.recent.filter(({ id }) => id !== workspaces.value?.current.id) ?? [];
  return [
    { label: 'New workspace…', icon: FilePlus, action: create },
    ...(openWorkspace ? [{ label: 'Open workspace…', icon: FolderOpen, action: () => leave(openWorkspace) }] : []),
    ...others.map(({ id, name }, at) => ({
      label: name,
      icon: HardDrive,
      heading: at === 0 ? 'Recent' : undefined,
      action: () => leave(() => bridge.openRecentWorkspace(id)),
    })),
  ];
});
const name = computed(() => workspaces.value?.current.name ?? 'Workspace');
</script>

<template>
  <MenuButton :label="name" :aria-label="`Workspace: ${name}`" :icon="HardDrive" variant="quiet" :items="items" />
</template>
