<script setup lang="ts">
/** A run without vans by the paper's measures, which price each task as a van's own trip from the depot. */
import { computed } from 'vue';
import { sumUnits } from '../../../../src-shared/money.ts';
import type { Summary } from '../../../../src-shared/run.ts';
import FigureTile from '../../../components/FigureTile.vue';
import { counted, formatCount, formatMoney, formatPercent } from '../../../lib/format.ts';
import { useApp } from '../../../stores/app.ts';
import CostBar, { type CostPart } from './CostBar.vue';

const { summary } = defineProps<{ summary: Summary }>();

const app = useApp();
const parts = computed((): CostPart[] => [
  { amount: summary.spent, words: 'to drivers', look: 'paid' },
  {
    amount: sumUnits([summary.campaignCost, -summary.spent]),
    words: `for ${counted(summary.tasks - summary.tasksAwarded, 'task')} left to dedicated vehicles`,
    look: 'left-over',
  },
]);
</script>

<template>
  <FigureTile
    :label="app.figure('campaignCost').label"
    :value="formatMoney(summary.campaignCost)"
    :unit="`${summary.currency} by the paper’s measure; ${formatMoney(summary.dedicatedOnlyCost)} at one van trip a task`"
  >
    <CostBar :parts="parts" :mark="{ amount: summary.dedicatedOnlyCost, title: 'One van trip a task' }" />
  </FigureTile>
  <FigureTile
    :label="app.figure('completionRate').label"
    :value="summary.tasks > 0 ? formatPercent(summary.completionRate) : '–'"
    :note="`${formatCount(summary.tasksAwarded)} of ${counted(summary.tasks, 'task')} awarded, in ${counted(summary.auctions, 'auction')}`"
  />
  <FigureTile
    :label="app.figure('socialSurplus').label"
    :value="formatMoney(summary.socialSurplus)"
    :unit="summary.currency"
    :tone="summary.socialSurplus < 0 ? 'bad' : undefined"
    note="The paper’s measure"
    :title="app.figure('socialSurplus').help"
  />
</template>
