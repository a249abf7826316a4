<script setup lang="ts">
/** A run of the campaign in a few figures, and the way on to its results and its ledger. */
import { computed } from 'vue';
import { figureIn } from '../../../src-shared/results/figures.ts';
import PanelCard from '../../components/PanelCard.vue';
import { hasVans, tasksDone } from '../../lib/buying.ts';
import { formatCount, formatMoney } from '../../lib/format.ts';
import { linkTo } from '../../lib/links.ts';
import { useRuns } from '../../stores/runs.ts';

const { runId } = defineProps<{ runId?: number }>();

const runs = useRuns();
const run = computed(() => runs.listing(runId ?? null));
const summary = computed(() => run.value?.summary);
const figure = (name: string): number => (summary.value && figureIn(summary.value, name)) ?? 0;
</script>

<template>
  <PanelCard v-if="run && summary" :title="`Run ${summary.runId}`" :note="`in ${summary.currency}`">
    <dl class="facts small">
      <dt>Tasks done</dt>
      <dd>{{ formatCount(tasksDone(summary)) }} of {{ formatCount(summary.tasks) }}</dd>
      <template v-if="hasVans(run)">
        <dt title="Payments, vans and sensors">Total cost</dt>
        <dd>
          <strong>{{ formatMoney(figure('totalCost')) }}</strong>
        </dd>
        <dt>Vans</dt>
        <dd>{{ formatMoney(figure('vanCost')) }}</dd>
      </template>
      <template v-if="run.procurement !== 'vans'">
        <dt>Paid to drivers</dt>
        <dd>{{ formatMoney(summary.spent) }}</dd>
        <dt>{{ summary.remainingBudget < 0 ? 'Over budget' : 'Budget left' }}</dt>
        <dd :class="{ bad: summary.remainingBudget < 0 }">{{ formatMoney(Math.abs(summary.remainingBudget)) }}</dd>
      </template>
    </dl>
    <div class="row">
      <RouterLink class="button grow" :to="linkTo('results', { run: summary.runId })" aria-label="Open the results"
        >Results</RouterLink
      >
      <RouterLink class="button grow" :to="linkTo('ledger', { run: summary.runId })" aria-label="Open the ledger"
        >Ledger</RouterLink
      >
    </div>
  </PanelCard>
  <PanelCard v-else title="Not run yet">
    <p class="muted small">Each run is kept, so you can compare them.</p>
  </PanelCard>
</template>

<style scoped>
.facts {
  column-gap: 4px;
}
</style>
