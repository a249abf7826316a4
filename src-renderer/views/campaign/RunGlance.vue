<script setup lang="ts">
/** The campaign's run on show, or else its latest, in a few figures, and the way on to its results and its ledger. */
import { computed } from 'vue';
import { figureIn } from '../../../src-shared/figures.ts';
import PanelCard from '../../components/PanelCard.vue';
import { formatCount, formatMoney } from '../../lib/format.ts';
import { linkTo } from '../../lib/links.ts';
import { useCampaigns } from '../../stores/campaigns.ts';
import { useRuns } from '../../stores/runs.ts';

const campaigns = useCampaigns();
const runs = useRuns();
const summary = computed(
  () => (runs.current?.campaignId === campaigns.currentId ? runs.current : runs.ofCampaign.at(0))?.summary,
);
const figure = (name: string): number | undefined => summary.value && figureIn(summary.value, name);
/** Only a run with vans has it. */
const totalCost = computed(() => figure('totalCost'));
</script>

<template>
  <PanelCard v-if="summary" :title="`Run ${summary.runId}`" :note="`in ${summary.currency}`">
    <dl class="facts small">
      <dt>Tasks awarded</dt>
      <dd>{{ formatCount(summary.tasksAwarded) }} of {{ formatCount(summary.tasks) }}</dd>
      <template v-if="totalCost !== undefined">
        <dt>By van</dt>
        <dd>{{ formatCount(figure('tasksByVan') ?? 0) }}</dd>
        <dt>Missed</dt>
        <dd>{{ formatCount(figure('tasksMissed') ?? 0) }}</dd>
        <dt title="Payments, vans and sensors">Total cost</dt>
        <dd>{{ formatMoney(totalCost) }}</dd>
      </template>
      <dt>Paid to drivers</dt>
      <dd>{{ formatMoney(summary.spent) }}</dd>
      <template v-if="totalCost === undefined"
        ><dt
          title="The paper’s measure: what the awarded tasks would have cost by dedicated vehicle, less what was paid"
        >
          Saving
        </dt>
        <dd>{{ formatMoney(summary.socialSurplus) }}</dd></template
      >
      <dt>{{ summary.remainingBudget < 0 ? 'Over budget' : 'Budget left' }}</dt>
      <dd :class="{ bad: summary.remainingBudget < 0 }">{{ formatMoney(Math.abs(summary.remainingBudget)) }}</dd>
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
    <p class="muted small">Set the budget and the tasks, then press Run. Each run is kept, so you can compare them.</p>
  </PanelCard>
</template>

<style scoped>
.facts {
  column-gap: 4px;
}
</style>
