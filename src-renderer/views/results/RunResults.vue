<script setup lang="ts">
/** One run's results: the headline figures, then the charts and what became of the tasks. */
import { computed } from 'vue';
import { messagesOf } from '../../../src-shared/messages.ts';
import { figureIn } from '../../../src-shared/results/figures.ts';
import { NO_TASKS, type Run } from '../../../src-shared/results/run.ts';
import { purchaseOf, WAYS } from '../../../src-shared/studies/ways.ts';
import AsyncState from '../../components/AsyncState.vue';
import CalloutNote from '../../components/CalloutNote.vue';
import MessageNote from '../../components/MessageNote.vue';
import ChartCard from '../../components/chart/ChartCard.vue';
import { sourceOf } from '../../components/chart/chart.ts';
import { adviceOn, typicalOf } from '../../lib/cycle-words.ts';
import { useRunData } from '../../stores/runs.ts';
import { useTheme } from '../../stores/theme.ts';
import TaskOutcomes from './TaskOutcomes.vue';
import UnsoldReasons from './UnsoldReasons.vue';
import AgainstVans from './headline/AgainstVans.vue';
import DetourNote from './headline/DetourNote.vue';
import PurchaseTiles from './headline/PurchaseTiles.vue';
import { costChart, doneChart } from './purchase-charts.ts';

const { run } = defineProps<{ run: Run }>();

const theme = useTheme();
const cycles = useRunData('cycles');
const tasks = useRunData('tasks');
const against = useRunData('againstVans', () => (run.summary.tasks > 0 ? run.summary.runId : null));

// A run without tasks has a note of its own, with a link.
const warnings = computed(() => messagesOf(run.summary).filter(({ text }) => text !== NO_TASKS));
const charts = computed(() => {
  if (!cycles.value || !tasks.value) return [];
  const vans = run.procurement !== 'vans' && against.value?.vans;
  const sides = [
    { ...purchaseOf(run.campaign, run.summary), title: 'This run' },
    ...(vans ? [{ ...vans, title: WAYS.vans }] : []),
  ];
  return [
    costChart(sides, run.summary.currency, theme.palette),
    doneChart(run, cycles.value, tasks.value, theme.palette),
  ];
});
</script>

<template>
  <AgainstVans v-if="run.summary.tasks > 0" :run-id="run.summary.runId" />
  <PurchaseTiles :run="run" />
  <DetourNote v-if="figureIn(run.summary, 'tasksByDetour')" :run="run" />
  <CalloutNote v-if="run.summary.tasks === 0" tone="warn">
    This run has no tasks, so it shows the ride-hailing alone.
  </CalloutNote>
  <CalloutNote
    v-else-if="run.summary.auctions === 0 && run.campaign.procurement === 'auction' && cycles.value"
    tone="warn"
  >
    <strong>This run held no auction.</strong> {{ adviceOn(typicalOf(cycles.value), run.campaign) }}
  </CalloutNote>
  <MessageNote v-for="warning in warnings" :key="warning.line" :message="warning" />
  <UnsoldReasons :run="run" />
  <AsyncState :of="cycles" :also="[tasks]" what="the charts">
    <div class="results grow">
      <ChartCard
        v-for="chart in charts"
        :key="chart.title"
        v-bind="chart"
        :height="110"
        :source="sourceOf(run.summary)"
      />
      <TaskOutcomes class="outcomes" :run="run" />
    </div>
  </AsyncState>
</template>

<style scoped>
.results {
  display: grid;
  grid-template: repeat(2, minmax(0, 1fr)) / minmax(0, 1.5fr) minmax(0, 1fr);
  gap: var(--gap);
  min-height: 330px;
}
.outcomes {
  grid-area: 1 / 2 / 3;
}
</style>
