<script setup lang="ts">
/** What a run meant for the ride-hailing fleet: its riders' waits, and what its drivers were paid. */
import { computed } from 'vue';
import { figureIn, figuresFor } from '../../../src-shared/results/figures.ts';
import type { Run } from '../../../src-shared/results/run.ts';
import AsyncState from '../../components/AsyncState.vue';
import ChartCard from '../../components/chart/ChartCard.vue';
import { sourceOf } from '../../components/chart/chart.ts';
import { useApp } from '../../stores/app.ts';
import { useRunData } from '../../stores/runs.ts';
import { useTheme } from '../../stores/theme.ts';
import { earningsChart, ridersChart, spendingChart } from './charts.ts';
import { figureText } from './figure-text.ts';

const { run } = defineProps<{ run: Run }>();

const SHOWN_ELSEWHERE = ['campaignCost', 'socialSurplus', 'spent', 'completionRate', 'remainingBudget'];

const app = useApp();
const theme = useTheme();
const cycles = useRunData('cycles');
const drivers = useRunData('drivers');

const figures = computed(() =>
  figuresFor(app.figures, [run.summary]).filter(
    ({ name, detail, onlyWith }) => !detail && onlyWith !== 'vans' && !SHOWN_ELSEWHERE.includes(name),
  ),
);
const charts = computed(() => {
  const [byCycle, byDriver] = [cycles.value, drivers.value];
  if (!byCycle || !byDriver) return [];
  const overTime = [ridersChart, spendingChart].map((chart) => chart(run, byCycle, theme.palette));
  return [...overTime, earningsChart(run, byDriver, theme.palette)];
});
</script>

<template>
  <dl class="figures card" aria-label="Figures">
    <div v-for="figure in figures" :key="figure.name" :title="figure.help">
      <dt class="muted small">{{ figure.label }}</dt>
      <dd v-if="figureIn(run.summary, figure.name) === undefined" class="muted"><em>not recorded</em></dd>
      <dd v-else class="number">{{ figureText(figure, run.summary) }}</dd>
    </div>
  </dl>
  <AsyncState :of="cycles" :also="[drivers]" what="the charts">
    <div class="charts grow">
      <ChartCard
        v-for="chart in charts"
        :key="chart.title"
        v-bind="chart"
        :height="130"
        :source="sourceOf(run.summary)"
      />
    </div>
  </AsyncState>
</template>

<style scoped>
.figures {
  display: flex;
  flex: none;
  flex-wrap: wrap;
  gap: 6px 24px;
  padding: 8px 14px;
}
.figures .number {
  font-weight: 600;
}
.charts {
  display: grid;
  grid-template: repeat(2, minmax(0, 1fr)) / repeat(2, minmax(0, 1fr));
  gap: var(--gap);
  min-height: 360px;
}
.charts > :first-child {
  grid-column: 1 / -1;
}
</style>
