<script setup lang="ts">
/** A run by the paper's measures, which price each task as a van's own trip from the depot, and the mechanisms compared. */
import { computed } from 'vue';
import { sumUnits } from '../../../src-shared/money.ts';
import type { Run } from '../../../src-shared/results/run.ts';
import FigureTile from '../../components/FigureTile.vue';
import { counted, formatCount, formatMoney, formatPercent } from '../../lib/format.ts';
import { useApp } from '../../stores/app.ts';
import MechanismComparison from './MechanismComparison.vue';
import CostBar, { type CostPart } from './headline/CostBar.vue';

const { run } = defineProps<{ run: Run }>();

const app = useApp();
const summary = computed(() => run.summary);
const parts = computed((): CostPart[] => [
  { amount: run.summary.spent, words: 'to drivers', look: 'paid' },
  {
    amount: sumUnits([run.summary.campaignCost, -run.summary.spent]),
    words: `for ${counted(run.summary.tasks - run.summary.tasksAwarded, 'task')} that no driver took, at one van trip each`,
    look: 'left-over',
  },
]);
</script>

<template>
  <div class="tiles">
    <FigureTile
      :label="app.figure('campaignCost').label"
      :value="formatMoney(summary.campaignCost)"
      :unit="`${summary.currency}; ${formatMoney(summary.dedicatedOnlyCost)} at one van trip a task`"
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
      note="On awarded tasks, against one van trip a task"
      :title="app.figure('socialSurplus').help"
    />
  </div>
  <MechanismComparison :run="run" />
</template>

<style scoped>
.tiles {
  flex: none;
  grid-template-columns: minmax(0, 2.4fr) repeat(2, minmax(0, 1fr));
}
</style>
