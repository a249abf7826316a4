<script setup lang="ts">
/** Every run as the options of a select, those of the open campaign first. */
import { computed } from 'vue';
import type { RunListing } from '../../src-shared/results/run.ts';
import { costWords, wayWords } from '../lib/buying.ts';
import { useRuns } from '../stores/runs.ts';

/** Options are made anew when the open campaign changes, after the select has taken its value. */
defineProps<{ selected?: number | null }>();

const runs = useRuns();

const groups = computed(() => {
  const own = new Set(runs.ofCampaign);
  const others = Map.groupBy(
    runs.list.filter((listing) => !own.has(listing)),
    ({ summary }) => (summary.generated ? `${summary.name} (generated city)` : summary.name),
  );
  return own.size > 0 ? [['This campaign', runs.ofCampaign] as const, ...others] : [...others];
});

function describe(listing: RunListing): string {
  const { summary, parent } = listing;
  const origin = parent ? `run ${parent.runId} changed at cycle ${parent.cycle}` : wayWords(listing);
  return `Run ${summary.runId} · ${origin} · ${costWords(summary)}`;
}
</script>

<template>
  <optgroup v-for="([label, members], at) in groups" :key="at" :label="label">
    <option
      v-for="listing in members"
      :key="listing.summary.runId"
      :value="listing.summary.runId"
      :selected="listing.summary.runId === selected"
    >
      {{ describe(listing) }}
    </option>
  </optgroup>
</template>
