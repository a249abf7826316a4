<script setup lang="ts">
/** The run on show beside up to three others, with the settings that differ. The address names the others. */
import { Columns2, X } from '@lucide/vue';
import { computed } from 'vue';
import { useRoute, useRouter } from 'vue-router';
import { figureIn, figuresFor, formatDifference, toneOf, type Figure } from '../../../src-shared/results/figures.ts';
import type { Run } from '../../../src-shared/results/run.ts';
import { costPerTaskDone, purchaseOf } from '../../../src-shared/studies/ways.ts';
import AsyncState from '../../components/AsyncState.vue';
import EmptyState from '../../components/EmptyState.vue';
import PushButton from '../../components/PushButton.vue';
import RunOptions from '../../components/RunOptions.vue';
import ChartCard from '../../components/chart/ChartCard.vue';
import { sourceOf } from '../../components/chart/chart.ts';
import { hasVans, wayWords } from '../../lib/buying.ts';
import { formatCount } from '../../lib/format.ts';
import { comparisonLink, wholeNumberIn } from '../../lib/links.ts';
import { useResource } from '../../lib/resource.ts';
import { useApp } from '../../stores/app.ts';
import { useRuns } from '../../stores/runs.ts';
import { useTheme } from '../../stores/theme.ts';
import SaveTable from './SaveTable.vue';
import { courseChart } from './comparison-charts.ts';
import { cyclesAlike, differences, type ComparedRun } from './comparison.ts';
import { figureText } from './figure-text.ts';
import { costChart } from './purchase-charts.ts';

const { run } = defineProps<{ run: Run }>();

const MOST_OTHERS = 3;
const BY_THE_PAPER = ['campaignCost', 'socialSurplus', 'completionRate', 'dedicatedOnlyCost'];
const app = useApp();
const runs = useRuns();
const theme = useTheme();
const route = useRoute();
const router = useRouter();

/** Unless the address says otherwise: the run that this one branched from, or else the latest other one. */
const others = computed(() => {
  const isOther = (id: number | null | undefined): id is number =>
    id !== run.summary.runId && runs.listing(id ?? null) !== null;
  const named = [
    ...new Set(
      String(route.query.with ?? '')
        .split(',')
        .map(wholeNumberIn),
    ),
  ].filter(isOther);
  const likely = [run.parent?.runId, ...[...runs.ofCampaign, ...runs.list].map(({ summary }) => summary.runId)];
  return named.length > 0 ? named.slice(0, MOST_OTHERS) : likely.filter(isOther).slice(0, 1);
});
const choose = (ids: number[]): unknown => router.replace(comparisonLink(run.summary.runId, ids));

function add({ target }: Event): void {
  const picker = target as HTMLSelectElement;
  choose([...others.value, Number(picker.value)]);
  picker.value = '';
}

/** Differences are taken from the first. That is the run before an intervention, so that they show its effect. */
const order = computed(() => {
  const origin = others.value.filter((id) => id === run.parent?.runId);
  return [...new Set([...origin, run.summary.runId, ...others.value])];
});
const compared = useResource(
  () => (others.value.length > 0 ? order.value : null),
  (ids) =>
    Promise.all(
      ids.map(async (id): Promise<ComparedRun> => ({
        run: await runs.read('get', id),
        cycles: await runs.read('cycles', id),
        tasks: await runs.read('tasks', id),
      })),
    ),
  { keep: true },
);
const withVans = computed(() => compared.value?.some((each) => hasVans(each.run)) ?? false);
/** A run without vans records no total cost. Beside one that does, it is measured alike. */
function measuredAlike(each: Run): Run {
  if (!withVans.value || hasVans(each)) return each;
  const bought = purchaseOf(each.campaign, each.summary);
  const rates = { costPerTaskDone: costPerTaskDone(bought) ?? undefined, doneRate: each.summary.completionRate };
  return { ...each, summary: { ...each.summary, ...bought, ...rates } };
}
const columns = computed(() => compared.value?.map((each) => measuredAlike(each.run)) ?? []);
const settings = computed(() => differences(columns.value));
/** With vans, what was bought leads, and the paper's measures come last. */
function rank({ name, detail, onlyWith }: Figure): number {
  if (withVans.value && BY_THE_PAPER.includes(name)) return 3;
  return detail ? 2 : onlyWith === 'vans' ? 0 : 1;
}
const figures = computed(() =>
  figuresFor(
    app.figures,
    columns.value.map(({ summary }) => summary),
  ).sort((a, b) => rank(a) - rank(b)),
);
const table = computed(() => ({
  columns: ['Figure', ...columns.value.map(({ summary }) => sourceOf(summary))],
  rows: [
    ...settings.value.map(({ label, values }) => [`Setting: ${label}`, ...values]),
    ...figures.value.map(({ name, label }) => [
      label,
      ...columns.value.map(({ summary }) => figureIn(summary, name) ?? null),
    ]),
  ],
}));
const charts = computed(() => {
  const all = compared.value ?? [];
  const sides = all.map(({ run: each }) => ({
    ...purchaseOf(each.campaign, each.summary),
    title: `Run ${each.summary.runId}`,
  }));
  const currencies = [...new Set(columns.value.map(({ summary }) => summary.currency))].join(', ');
  const cost = withVans.value ? costChart(sides, currencies, theme.palette) : courseChart(all, 'spent');
  return [cost, courseChart(all, 'done')];
});

/** A figure of each run, with its difference from the first where both have it. */
function cellsOf(figure: Figure): { text: string; negative: boolean; change: string; tone?: string }[] {
  const first = columns.value[0].summary;
  const base = figureIn(first, figure.name);
  return columns.value.map(({ summary }) => {
    const value = figureIn(summary, figure.name);
    const shown = { text: figureText(figure, summary), negative: (value ?? 0) < 0 };
    if (value === undefined || base === undefined) return { ...shown, change: '' };
    if (figure.kind === 'money' && summary.currency !== first.currency) return { ...shown, change: summary.currency };
    const by = value - base;
    return { ...shown, change: by === 0 ? 'same' : formatDifference(figure.kind, by), tone: toneOf(figure, by) };
  });
}

function agreement([first]: ComparedRun[], { cycles }: ComparedRun): string {
  const alike = cyclesAlike(first.cycles, cycles);
  if (alike === cycles.length && alike === first.cycles.length) return 'All cycles';
  return alike === 0 ? 'None' : alike === 1 ? 'Cycle 1' : `Cycles 1 to ${formatCount(alike)}`;
}
</script>

<template>
  <AsyncState :of="compared" what="the runs">
    <template #empty>
      <EmptyState :icon="Columns2" title="There is only one run so far">
        Change a setting and run the campaign again, or intervene while it plays. Every run is kept for comparison.
        <template #actions>
          <RouterLink class="button" to="/campaign">Change a setting</RouterLink>
          <RouterLink class="button" to="/operate">Intervene in this run</RouterLink>
        </template>
      </EmptyState>
    </template>
    <template #default="{ value }">
      <div class="comparison grow">
        <div class="sheet card scroll" role="group" aria-label="Runs side by side" tabindex="0">
          <table class="plain-table">
            <thead>
              <tr>
                <td>
                  <div class="tools row">
                    <select
                      class="input grow"
                      aria-label="Add a run"
                      :disabled="others.length >= Math.min(MOST_OTHERS, runs.list.length - 1)"
                      @change="add"
                    >
                      <option value="">Add a run…</option>
                      <RunOptions /></select
                    ><SaveTable name="Runs compared" :data="table" />
                  </div>
                </td>
                <th v-for="({ summary }, place) in columns" :key="summary.runId" scope="col" class="number">
                  <div class="row title">
                    <span v-if="summary.runId === run.summary.runId" class="badge accent">Showing</span>
                    <strong>Run {{ summary.runId }}</strong>
                    <PushButton
                      v-if="summary.runId !== run.summary.runId && others.length > 1"
                      variant="quiet"
                      :icon="X"
                      :label="`Leave out run ${summary.runId}`"
                      @click="choose(others.filter((id) => id !== summary.runId))"
                    />
                  </div>
                  <p class="clip" :title="summary.name">{{ wayWords(columns[place]) }}</p>
                  <p v-if="summary.generated && columns.some((other) => !other.summary.generated)">Generated city</p>
                </th>
              </tr>
            </thead>
            <tbody aria-label="Settings that differ">
              <tr class="group">
                <th scope="rowgroup" :colspan="columns.length + 1">Settings that differ</th>
              </tr>
              <tr v-for="{ label, values } in settings" :key="label">
                <th scope="row">{{ label }}</th>
                <td v-for="(text, at) in values" :key="at" class="number setting">{{ text }}</td>
              </tr>
              <tr v-if="settings.length === 0">
                <td class="muted" :colspan="columns.length + 1">None: the settings and the data are the same.</td>
              </tr>
            </tbody>
            <tbody aria-label="Results">
              <tr class="group">
                <th scope="rowgroup" :colspan="columns.length + 1">
                  Results, with the difference from run {{ columns[0].summary.runId }}
                </th>
              </tr>
              <tr>
                <th
                  scope="row"
                  title="Cycles, from the first, with the same bidders, awards, payments and riders’ figures"
                >
                  Identical cycles
                </th>
                <td v-for="(each, at) in value" :key="at" class="number">
                  {{ at === 0 ? '' : agreement(value, each) }}
                </td>
              </tr>
              <tr v-for="figure in figures" :key="figure.name">
                <th scope="row" :title="figure.help">
                  {{ figure.label }}<span v-if="rank(figure) === 3" class="muted"> (the paper’s)</span>
                </th>
                <td v-for="({ text, negative, change, tone }, at) in cellsOf(figure)" :key="at" class="number">
                  <span :class="{ bad: negative }">{{ text }}</span>{{ ' '
                  }}<span v-if="at > 0" class="change small" :class="tone ?? 'muted'">{{ change }}</span>
                </td>
              </tr>
            </tbody>
          </table>
        </div>
        <ChartCard
          v-for="chart in charts"
          :key="chart.title"
          v-bind="chart"
          :height="150"
          :source="columns.map(({ summary }) => sourceOf(summary)).join('; ')"
        />
      </div>
    </template>
  </AsyncState>
</template>

<style scoped>
.comparison {
  display: grid;
  grid-template: repeat(2, minmax(0, 1fr)) / minmax(0, 5fr) minmax(0, 3fr);
  gap: var(--gap);
  min-height: 450px;
}
.sheet {
  grid-row: 1 / -1;
}
table {
  table-layout: fixed;
}
thead {
  position: sticky;
  top: 0;
  background: var(--surface);
  box-shadow: 0 1px var(--border);
}
thead td {
  width: 160px;
}
.tools {
  --control: 26px;
  gap: 4px;
}
.title {
  --control: 20px;
  justify-content: end;
  gap: 6px;
  color: var(--text);
  font-size: 13px;
}
.plain-table .group th {
  background: var(--sunken);
  color: var(--text);
  font-weight: 600;
}
.plain-table .number {
  border-left: 1px solid var(--border);
}
.change {
  display: inline-block;
  min-width: 68px;
}
.setting {
  overflow-wrap: anywhere;
  white-space: pre-line;
}
</style>
