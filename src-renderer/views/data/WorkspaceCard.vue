<script setup lang="ts">
/** The workspace's file: where it is, a copy of it, and a check of it. */
import { Archive, ShieldCheck } from '@lucide/vue';
import { shallowRef } from 'vue';
import type { WorkspaceCheck } from '../../../src-shared/calls/workspace.ts';
import { bridge } from '../../bridge/index.ts';
import CalloutNote from '../../components/CalloutNote.vue';
import PanelCard from '../../components/PanelCard.vue';
import PushButton from '../../components/PushButton.vue';
import { counted, fileName } from '../../lib/format.ts';
import { useApp } from '../../stores/app.ts';
import { useCampaigns } from '../../stores/campaigns.ts';
import { useJobs } from '../../stores/jobs.ts';

const CHECKING = 'Checking the workspace';

const app = useApp();
const campaigns = useCampaigns();
const jobs = useJobs();
const found = shallowRef<WorkspaceCheck>();

function backUp(): Promise<void> {
  const name = fileName(`backup ${new Date().toLocaleDateString('sv')}`, 'curbsense');
  return jobs.saveFile('a backup', name, async (target, options) => {
    await campaigns.flush();
    await bridge.call('workspace.backup', { target }, options);
  });
}

async function check(): Promise<void> {
  found.value = await jobs.run(CHECKING, (options) => bridge.call('workspace.check', {}, options));
}
</script>

<template>
  <PanelCard title="Workspace">
    <template #actions>
      <PushButton variant="quiet" :icon="ShieldCheck" :busy="!!jobs.find(CHECKING)" @click="check">Check</PushButton>
      <PushButton :icon="Archive" @click="backUp">Back up…</PushButton>
    </template>
    <p class="place muted small">
      Curbsense {{ app.info?.version }} keeps every city, campaign and run in {{ app.info?.workspace }}
    </p>
    <CalloutNote v-if="found" :tone="found.sound ? 'good' : 'bad'" role="status">
      <template v-if="found.sound"
        >The file is sound, and its {{ counted(found.runs, 'run reconciles', 'runs reconcile') }}.</template
      >
      <p v-for="problem in found.problems" :key="problem">{{ problem }}</p>
    </CalloutNote>
  </PanelCard>
</template>

<style scoped>
.place {
  overflow-wrap: anywhere;
}
</style>
