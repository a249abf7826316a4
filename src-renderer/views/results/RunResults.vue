<script setup lang="ts">
/** One run's results: the headline figures, then the charts and what became of the tasks. */
import { computed } from 'vue';
import { messagesOf } from '../../../src-shared/messages.ts';
import { NO_TASKS, type Run } from '../../../src-shared/run.ts';
import AsyncState from '../../components/AsyncState.vue';
import CalloutNote from '../../components/CalloutNote.vue';
import { sourceOf } from '../../components/chart/chart.ts';
import ChartCard from '../../components/chart/ChartCard.vue';
import MessageNote from '../../components/MessageNote.vue';
import { adviceOn } from '../../lib/cycle-words.ts';
import { useRunData } from '../../stores/runs.ts';
import { useTheme } from '../../stores/theme.ts';
import { completionChart, earningsChart, ridersChart, spendingChart } from './charts.ts';
import HeadlineFigures from './headline/HeadlineFigures.vue';
import TaskOutcomes from './TaskOutcomes.vue';
import UnsoldReasons from './UnsoldReasons.vue';

const { run } = defineProps<{ run: Run }>();

const theme = useTheme();
const cycles = useRunData('cycles');
const drivers = useRunData('drivers');

// A run without tasks has a note of its own, with a link.
const warnings = computed(() => messagesOf(run.summary).filter(({ text }) => text !== NO_TASKS));
const charts = computed(() => {
  const [byCycle, byDriver] = [cycles.value, drivers.value];
  if (!byCycle || !byDriver) return [];
  const overTime = [spendingChart, completionChart, ridersChart].map((chart) => chart(run, byCycle, theme.palette));
  return [...overTime, earningsChart(run, byDriver, theme.palette)];
});
</script>

<template>
  <HeadlineFigures :run="run" />
  <CalloutNote v-if="run.summary.tasks === 0" tone="warn">
    This run has no tasks, so it shows the ride-hailing alone.
    <template #actions><RouterLink to="/tasks">Place tasks</RouterLink></template>
  </CalloutNote>
  <CalloutNote
    v-else-if="run.summary.auctions === 0 && run.campaign.procurement === 'auction' && cycles.value"
    tone="warn"
  >
    <strong>This run held no auction.</strong> {{ adviceOn(cycles.value[0], run.campaign) }}
  </CalloutNote>
  <MessageNote v-for="warning in warnings" :key="warning.line" :message="warning" />
  <UnsoldReasons :run-id="run.summary.runId" />
  <AsyncState :of="cycles" :also="[drivers]" what="the charts">
    <div class="results grow">
      <ChartCard
        v-for="chart in charts"
        :key="chart.title"
        v-bind="chart"
        :height="130"
        :source="sourceOf(run.summary)"
      />
      <TaskOutcomes class="outcomes" :run="run" />
    </div>
  </AsyncState>
</template>

<style scoped>
.results {
  display: grid;
  grid-template: repeat(2, minmax(0, 1fr)) / repeat(2, minmax(0, 1fr)) minmax(0, 0.9fr);
  gap: var(--gap);
  min-height: 360px;
}
.outcomes {
  grid-area: 1 / 3 / 3;
}
</style>
