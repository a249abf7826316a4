<script setup lang="ts">
/** A message's remedies, each a button that changes a setting of the open campaign or leads to its field. */
import { Check } from '@lucide/vue';
import { computed } from 'vue';
import { listSettings, settingAt } from '../../src-shared/campaign/settings.ts';
import type { Remedy } from '../../src-shared/messages.ts';
import { useCampaigns } from '../stores/campaigns.ts';
import { useNotices } from '../stores/notices.ts';
import PushButton from './PushButton.vue';

const { remedies } = defineProps<{ remedies: Remedy[] }>();

const campaigns = useCampaigns();
const notices = useNotices();

const offered = computed(() =>
  remedies.flatMap(({ of, setting: path, value }) => {
    const known = of === 'campaign' && campaigns.current && listSettings().find((each) => each.path === path);
    if (!known) return [];
    const shown =
      typeof value === 'boolean' ? (value ? 'on' : 'off') : `${value?.toLocaleString('en-US')} ${known.unit}`.trim();
    return { path, value, label: known.label, shown, done: settingAt(campaigns.settings, path) === value };
  }),
);

function apply({ path, value, label, shown }: (typeof offered.value)[number]): void {
  campaigns.set({ [path]: value });
  notices.tell(`${label} is now ${shown}`, { detail: 'Press Run to see the effect.' });
}
</script>

<template>
  <span v-if="offered.length > 0" class="remedies">
    <template v-for="each in offered" :key="each.path">
      <RouterLink
        v-if="each.value === undefined"
        class="button"
        :to="{ path: '/campaign', query: { setting: each.path } }"
        >Change {{ each.label }}</RouterLink
      >
      <PushButton v-else-if="each.done" :icon="Check" disabled>{{ each.label }} is now {{ each.shown }}</PushButton>
      <PushButton v-else @click="apply(each)">Set {{ each.label }} to {{ each.shown }}</PushButton>
    </template>
  </span>
</template>

<style scoped>
.remedies {
  display: flex;
  flex-wrap: wrap;
  gap: 4px 6px;
}
</style>
