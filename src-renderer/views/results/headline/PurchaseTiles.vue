<script setup lang="ts">
/** What a run with vans cost in all, and who did its tasks. */
import { computed } from 'vue';
import { formatFigure } from '../../../../src-shared/figures.ts';
import type { Run } from '../../../../src-shared/run.ts';
import { costPerTaskDone, purchaseOf } from '../../../../src-shared/ways.ts';
import FigureTile from '../../../components/FigureTile.vue';
import { formatCount, formatMoney, formatPercent } from '../../../lib/format.ts';
import CostBar, { type CostPart } from './CostBar.vue';

const { run } = defineProps<{ run: Run }>();

const bought = computed(() => purchaseOf(run.campaign, run.summary));
const parts = computed((): CostPart[] => {
  const { spent, vanCost, sensorCost } = bought.value;
  return [
    { amount: spent, words: 'to drivers', look: 'paid' },
    { amount: vanCost, words: 'for vans', look: 'vans' },
    ...(sensorCost > 0 ? [{ amount: sensorCost, words: 'for sensors', look: 'sensors' } as const] : []),
  ];
});
</script>

<template>
  <FigureTile label="Total cost" :value="formatMoney(bought.totalCost)" :unit="run.summary.currency">
    <CostBar :parts="parts" />
  </FigureTile>
  <FigureTile
    label="Tasks done"
    :value="run.summary.tasks > 0 ? formatPercent(bought.tasksDone / run.summary.tasks) : '–'"
    :unit="`${formatCount(bought.tasksDone)} of ${formatCount(run.summary.tasks)}`"
    :note="`${formatCount(bought.tasksByDriver)} by drivers, ${formatCount(bought.tasksByVan)} by vans, ${formatCount(bought.tasksMissed)} missed`"
  />
  <FigureTile
    label="Cost per task done"
    :value="formatFigure('money', costPerTaskDone(bought) ?? undefined)"
    :unit="run.summary.currency"
    note="Payments, vans and sensors"
  />
</template>
