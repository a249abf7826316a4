<script setup lang="ts">
/** A sweep's cells as lines, a heat map or a table. Any cell and seed opens as a full run. */
import { Download } from '@lucide/vue';
import type { ECElementEvent } from 'echarts/core';
import { computed, ref, shallowRef } from 'vue';
import type { Campaign } from '../../../src-shared/campaign/campaign.ts';
import { figuresFor } from '../../../src-shared/results/figures.ts';
import type { Finding } from '../../../src-shared/studies/experiments.ts';
import type { Axis, SweepCell } from '../../../src-shared/studies/sweep.ts';
import { bridge } from '../../bridge/index.ts';
import MenuButton from '../../components/MenuButton.vue';
import PanelCard from '../../components/PanelCard.vue';
import SegmentedControl from '../../components/SegmentedControl.vue';
import ChartCard from '../../components/chart/ChartCard.vue';
import { fileName } from '../../lib/format.ts';
import { useApp } from '../../stores/app.ts';
import { useJobs } from '../../stores/jobs.ts';
import { useTheme } from '../../stores/theme.ts';
import CellRuns from './CellRuns.vue';
import SweepTable from './SweepTable.vue';
import { axisLabel, stepLabel } from './axes.ts';
import { heatMap, lineChart, sliceOf } from './sweep-charts.ts';

const props = defineProps<{
  /** What the cells' settings change. */
  campaign: Campaign;
  /** The saved campaign that an opened run belongs to. */
  campaignId?: number;
  axes: Axis[];
  cells: SweepCell[];
  /** The names of the table's figures. The charts open on the first. */
  shown: string[];
  /** The axes that the charts open along and across. */
  roles: number[];
  findings?: Finding[];
}>();

const app = useApp();
const jobs = useJobs();
const theme = useTheme();

const forms = [
  { value: 'lines', label: 'Lines' },
  { value: 'heat', label: 'Heat map' },
  { value: 'table', label: 'Table' },
  ...(props.findings ? [{ value: 'findings', label: 'Statements' }] : []),
];
const form = ref('lines');
const metric = ref(props.shown[0]);
const figure = computed(() => app.figure(metric.value));
const figures = computed(() =>
  figuresFor(
    app.figures,
    props.cells.map(({ metrics }) => metrics),
  ),
);
/** The figure that was chosen for the charts leads the table's. */
const tabled = computed(() => [...new Set([metric.value, ...props.shown])].map(app.figure));
const roles = ref(props.roles);
const steps = ref(props.axes.map(() => 0));
const selected = shallowRef(props.cells[0]);

const slice = computed(() => sliceOf(props.axes, props.cells, roles.value, steps.value));
const chart = computed(() =>
  form.value === 'heat'
    ? heatMap(slice.value, figure.value, theme.palette)
    : lineChart(slice.value, figure.value, theme.series),
);
const held = computed(() => [...props.axes.keys()].filter((axis) => !roles.value.includes(axis)));

/** The axis that was along the bottom takes over the lines. */
function turnTo(along: number): void {
  roles.value = [along, roles.value[0]];
}

function pick({ value }: ECElementEvent): void {
  const [, , row, column] = value as number[];
  selected.value = slice.value.rows[row]?.[column] ?? selected.value;
}

function save(extension: string, perRun: boolean): Promise<void> {
  const name = fileName(`${props.campaign.name} sweep${perRun ? ' runs' : ''}`, extension);
  return jobs.saveFile('the sweep', name, (target, options) =>
    bridge.call('planning.exportSweep', { cells: props.cells, target, perRun }, options),
  );
}

const exports = [
  { label: 'Means and intervals as CSV', detail: 'A row for each combination', action: () => save('csv', false) },
  { label: 'Every run as CSV', detail: 'A row for each combination and seed', action: () => save('csv', true) },
  { label: 'Everything as JSON', action: () => save('json', false) },
];
</script>

<template>
  <div class="row">
    <SegmentedControl v-model="form" label="Show as" :options="forms" />
    <p class="grow muted small clip">
      {{ app.cityLabel(campaign.city) }}, {{ campaign.demand.date }}. Simulated, in {{ campaign.currency }}.
    </p>
    <MenuButton label="Export" :icon="Download" :items="exports" />
  </div>

  <SweepTable v-if="form === 'table'" v-model="selected" class="grow" :axes="axes" :cells="cells" :shown="tabled" />
  <PanelCard
    v-else-if="form === 'findings'"
    class="grow"
    title="What the paper’s text states"
    note="Tried on the means of these runs"
    flush
  >
    <div class="scroll" tabindex="0" role="group" aria-label="Statements">
      <table class="plain-table">
        <thead>
          <tr>
            <th scope="col">The paper</th>
            <th scope="col">Here</th>
            <th scope="col">Verdict</th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="{ claim, holds, ours } in findings" :key="claim">
            <td>{{ claim }}</td>
            <td>{{ ours }}</td>
            <td>
              <span class="badge" :class="holds ? 'good' : 'warn'">{{ holds ? 'Agrees' : 'Differs' }}</span>
            </td>
          </tr>
        </tbody>
      </table>
    </div>
  </PanelCard>
  <template v-else>
    <div class="row wrap choices">
      <label class="check">
        <span class="muted">Show</span>
        <select v-model="metric" class="input" :title="figure.help">
          <option v-for="{ name, label } in figures" :key="name" :value="name">{{ label }}</option>
        </select>
      </label>
      <label v-if="axes.length > 1" class="check">
        <span class="muted">Against</span>
        <select class="input" :value="roles[0]" @change="turnTo(Number(($event.target as HTMLSelectElement).value))">
          <option v-for="(axis, at) in axes" :key="at" :value="at">{{ axisLabel(axis) }}</option>
        </select>
      </label>
      <label v-for="axis in held" :key="axis" class="check">
        <span class="muted">{{ axisLabel(axes[axis]) }}</span>
        <select v-model="steps[axis]" class="input">
          <option v-for="(step, at) in axes[axis].values" :key="at" :value="at">{{ stepLabel(step) }}</option>
        </select>
      </label>
    </div>
    <ChartCard class="chart" v-bind="chart" :source="app.cityLabel(campaign.city)" @pick="pick" />
  </template>

  <CellRuns
    v-if="form !== 'findings'"
    :campaign="campaign"
    :campaign-id="campaignId"
    :axes="axes"
    :cell="selected"
    :figure="figure"
  />
</template>

<style scoped>
.choices {
  column-gap: 16px;
}
.chart {
  flex: 1 0 auto;
}
</style>
