<script setup lang="ts">
/** What the tasks made from gaps gained over the run before them, and their price. */
import { computed } from 'vue';
import { sumUnits } from '../../../../src-shared/money.ts';
import type { GapGain } from '../../../../src-shared/results/coverage.ts';
import { formatDifference, formatFigure } from '../../../../src-shared/results/figures.ts';
import FigureTile from '../../../components/FigureTile.vue';
import { counted, formatCount, formatMoney, formatPercent } from '../../../lib/format.ts';
import { comparisonLink } from '../../../lib/links.ts';

const { gain } = defineProps<{ gain: GapGain; currency: string }>();

const km = computed(() => gain.after.coveredKm - gain.before.coveredKm);
const price = computed(() => sumUnits([gain.after.cost, -gain.before.cost]));
const priceNote = computed(() => {
  const { before, after } = gain;
  const leftover = sumUnits([after.leftoverCost, -before.leftoverCost]);
  return [
    km.value > 0 && price.value > 0 ? `${formatMoney(price.value / km.value)} per km gained.` : '',
    `${formatCount(after.gapTasksDone)} of ${counted(after.gapTasks, 'gap task')} done.`,
    leftover === 0 ? '' : `Unsold tasks: ${formatDifference('money', leftover)} by dedicated vehicle.`,
  ].join(' ');
});
</script>

<template>
  <FigureTile
    :label="`Gain from ${counted(gain.after.gapTasks - gain.before.gapTasks, 'gap task')}`"
    :value="formatDifference('rate', km / gain.streetKm)"
    :tone="km > 0 ? 'good' : 'warn'"
  >
    <p class="muted small">
      {{ formatFigure('km', Math.abs(km)) }} {{ km < 0 ? 'less' : 'more' }} than the
      {{ formatPercent(gain.before.coveredKm / gain.streetKm) }} of
      <RouterLink :to="comparisonLink(gain.after.runId, [gain.before.runId])">run {{ gain.before.runId }}</RouterLink
      >, on this one seed
    </p>
  </FigureTile>
  <FigureTile label="Price of the gain" :value="formatDifference('money', price)" :unit="currency" :note="priceNote" />
</template>
