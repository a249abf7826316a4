<script setup lang="ts">
/** The whole run's budget, less its payments, against what the simulation had left. */
import { computed } from 'vue';
import { sumUnits } from '../../../src-shared/money.ts';
import type { Reconciliation } from '../../../src-shared/results/exports.ts';
import { BUDGET_COVERS } from '../../../src-shared/results/rounds.ts';
import type { Summary } from '../../../src-shared/results/run.ts';
import FigureTile from '../../components/FigureTile.vue';
import { counted, formatMoney } from '../../lib/format.ts';
import { linkTo } from '../../lib/links.ts';

const { sums, summary } = defineProps<{ sums: Reconciliation; summary: Summary }>();

const budgetNote = computed(() => {
  if (sums.changes.length === 0) return sums.totalCost ? 'For drivers’ payments only' : 'Unchanged during the run';
  const change = `${sums.budgetChanges < 0 ? '−' : '+'} ${formatMoney(Math.abs(sums.budgetChanges))}`;
  return `${formatMoney(sums.openingBudget)} ${change} in mid-run`;
});
</script>

<template>
  <div class="tiles">
    <FigureTile
      v-if="sums.totalCost"
      label="Total cost"
      :value="formatMoney(sums.totalCost.total)"
      :unit="summary.currency"
      note="Drivers, vans and sensors"
      :data-whole="BUDGET_COVERS"
    >
      <p v-if="sums.totalCost.difference !== 0" class="bad small" role="alert">
        ✕ Differs from the run by {{ formatMoney(sums.totalCost.difference) }}
      </p>
    </FigureTile>
    <FigureTile
      v-if="sums.totalCost"
      label="Vans and sensors"
      :value="formatMoney(sumUnits([sums.totalCost.vans, sums.totalCost.sensors]))"
      :unit="summary.currency"
    >
      <RouterLink class="small" :to="linkTo('rounds', { run: summary.runId })">Each round’s cost</RouterLink>
    </FigureTile>
    <FigureTile label="Budget" :value="formatMoney(summary.budget)" :unit="summary.currency" :note="budgetNote" />
    <FigureTile
      label="Paid to drivers"
      :value="formatMoney(sums.payments)"
      :unit="summary.currency"
      :note="counted(summary.tasksAwarded, 'payment')"
    />
    <FigureTile
      :label="sums.deficit > 0 ? 'Over budget' : 'Budget left'"
      :value="formatMoney(sums.deficit || sums.budgetLeft)"
      :unit="summary.currency"
      :tone="sums.deficit > 0 ? 'bad' : undefined"
    >
      <p v-if="sums.balanced" class="good small">✓ Reconciles to the cent</p>
      <p v-else class="bad small" role="alert">✕ Differs from the run by {{ formatMoney(sums.difference) }}</p>
    </FigureTile>
    <FigureTile
      v-if="!sums.totalCost"
      label="Left over"
      :value="counted(summary.tasks - summary.tasksAwarded, 'task')"
      note="No driver was paid for them"
    />
  </div>
</template>
