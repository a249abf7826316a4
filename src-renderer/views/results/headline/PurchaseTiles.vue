<script setup lang="ts">
/** What a run cost in all, who did its tasks, and what is left of the drivers' budget. */
import { computed } from 'vue';
import { figureIn, formatFigure } from '../../../../src-shared/results/figures.ts';
import type { Run } from '../../../../src-shared/results/run.ts';
import { costPerTaskDone, purchaseOf } from '../../../../src-shared/studies/ways.ts';
import FigureTile from '../../../components/FigureTile.vue';
import { hasVans } from '../../../lib/buying.ts';
import { formatCount, formatMoney, formatPercent } from '../../../lib/format.ts';
import CostBar, { type CostPart } from './CostBar.vue';

const { run } = defineProps<{ run: Run }>();

const bought = computed(() => purchaseOf(run.campaign, run.summary));
const parts = computed((): CostPart[] => {
  const { spent, vanCost, sensorCost } = bought.value;
  return [
    ...(run.procurement !== 'vans' ? [{ amount: spent, words: 'to drivers', look: 'paid' } as const] : []),
    ...(hasVans(run) ? [{ amount: vanCost, words: 'for vans', look: 'vans' } as const] : []),
    ...(sensorCost > 0 ? [{ amount: sensorCost, words: 'for sensors', look: 'sensors' } as const] : []),
  ];
});
const doers = computed(() => {
  const { tasksByDriver, tasksByVan, tasksMissed: undone } = bought.value;
  if (!hasVans(run)) return `By drivers; ${formatCount(undone)} not done`;
  const missed = figureIn(run.summary, 'tasksMissed') ?? undone;
  return [
    run.procurement === 'mix' && `${formatCount(tasksByDriver)} by driver`,
    `${formatCount(tasksByVan)} by van`,
    `${formatCount(missed)} missed`,
    undone > missed && `${formatCount(undone - missed)} withdrawn`,
  ]
    .filter(Boolean)
    .join(', ');
});
const budgetNote = computed(() => {
  const { remainingBudget, spent, budget } = run.summary;
  return `${remainingBudget < 0 ? 'A deficit: ' : ''}${formatMoney(spent)} paid of ${formatMoney(budget)}${hasVans(run) ? ' for drivers' : ''}`;
});
</script>

<template>
  <div class="tiles">
    <FigureTile label="Total cost" :value="formatMoney(bought.totalCost)" :unit="run.summary.currency">
      <CostBar :parts="parts" />
    </FigureTile>
    <FigureTile
      label="Tasks done"
      :value="run.summary.tasks > 0 ? formatPercent(bought.tasksDone / run.summary.tasks) : '–'"
      :unit="`${formatCount(bought.tasksDone)} of ${formatCount(run.summary.tasks)}`"
      :note="doers"
    />
    <FigureTile
      label="Cost per task done"
      :value="formatFigure('money', costPerTaskDone(bought) ?? undefined)"
      :unit="run.summary.currency"
    />
    <FigureTile
      v-if="run.procurement === 'vans'"
      label="Vans used"
      :value="formatFigure('count', figureIn(run.summary, 'vansUsed'))"
      :note="`${formatFigure('km', figureIn(run.summary, 'vanKm'))} at ${formatMoney(run.campaign.sensing.dedicatedPerKm)} per km`"
    />
    <FigureTile
      v-else
      label="Budget left"
      :value="formatMoney(run.summary.remainingBudget)"
      :unit="run.summary.currency"
      :tone="run.summary.remainingBudget < 0 ? 'bad' : undefined"
      :note="budgetNote"
    />
  </div>
</template>

<style scoped>
.tiles {
  flex: none;
  grid-template-columns: minmax(0, 1.7fr) minmax(0, 1.25fr) minmax(0, 0.8fr) minmax(0, 1.3fr);
}
</style>
