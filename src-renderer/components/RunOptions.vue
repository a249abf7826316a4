<script setup lang="ts">
/** Every run as the options of a select, those of the open campaign first. */
import { computed } from 'vue';
import { figureIn } from '../../src-shared/figures.ts';
import type { RunListing } from '../../src-shared/run.ts';
import { formatMoney } from '../lib/format.ts';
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

function describe({ summary, parent }: RunListing): string {
  // Only a run with vans has a total cost.
  const total = figureIn(summary, 'totalCost');
  const way = total === undefined ? summary.mechanism : summary.auctions > 0 ? 'mix' : 'vans';
  const origin = parent ? `run ${parent.runId} changed at cycle ${parent.cycle}` : way;
  const cost = total === undefined ? `${formatMoney(summary.spent)} spent` : `${formatMoney(total)} in all`;
  return `Run ${summary.runId} · ${origin} · ${cost}`;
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
