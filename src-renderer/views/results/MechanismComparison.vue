<script setup lang="ts">
/** A run's campaign under every mechanism and two baselines, over several seeds, with paired differences. */
import { Scale } from '@lucide/vue';
import { computed, ref } from 'vue';
import { messagesOf } from '../../../src-shared/messages.ts';
import {
  figuresFor,
  formatDifference,
  formatFigure,
  leadFigures,
  toneOf,
  type Figure,
} from '../../../src-shared/results/figures.ts';
import type { Run } from '../../../src-shared/results/run.ts';
import type { Alternative } from '../../../src-shared/studies/comparison.ts';
import { estimateCells, formatInterval, formatSeeds } from '../../../src-shared/studies/estimates.ts';
import EmptyState from '../../components/EmptyState.vue';
import MessageNote from '../../components/MessageNote.vue';
import PanelCard from '../../components/PanelCard.vue';
import ChartCard from '../../components/chart/ChartCard.vue';
import { sourceOf } from '../../components/chart/chart.ts';
import { useApp } from '../../stores/app.ts';
import { useTheme } from '../../stores/theme.ts';
import SaveTable from './SaveTable.vue';
import StudyForm from './StudyForm.vue';
import { intervalChart } from './comparison-charts.ts';
import { useStudies } from './studies.ts';

const { run } = defineProps<{ run: Run }>();

const GUARANTEES = [
  ['withinBudget', 'Keeps to the budget'],
  ['individuallyRational', 'Underpays no winner'],
  ['truthful', 'Honest bids pay best'],
] as const;

const app = useApp();
const theme = useTheme();
const study = useStudies().mechanisms;
const comparison = computed(() => study.resultOf(run));
const against = ref('');
const figures = computed(() =>
  figuresFor(app.figures, comparison.value?.alternatives.map(({ metrics }) => metrics) ?? []),
);
const rows = computed(() => figures.value.filter(({ detail }) => !detail));

const charts = computed(() => {
  const alternatives = comparison.value?.alternatives;
  return alternatives
    ? Object.values(leadFigures(alternatives[0].metrics)).map((name) =>
        intervalChart(alternatives, app.figure(name), theme.palette),
      )
    : [];
});

const table = computed(() => ({
  columns: ['Alternative', 'Difference from', 'Figure', 'Mean', 'Low', 'High', 'Seeds'],
  rows: (comparison.value?.alternatives ?? []).flatMap(({ name, metrics, differences, runs }) =>
    figures.value.map((figure) => {
      const paired = against.value in differences;
      const estimate = (paired ? differences[against.value] : metrics)[figure.name];
      return [name, paired ? against.value : null, figure.label, ...estimateCells(estimate), runs];
    }),
  ),
}));

/** A difference is `clear` where its interval excludes zero. */
function cell(
  { name, metrics, differences, runs }: Alternative,
  figure: Figure,
): { text: string; interval: string; clear: boolean; tone?: string } {
  const paired = against.value !== '' && against.value !== name;
  const estimate = (paired ? differences[against.value] : metrics)[figure.name];
  const format = paired ? formatDifference : formatFigure;
  const text = format(figure.kind, estimate?.mean);
  if (!estimate || runs < 2) return { text, interval: '', clear: false };
  const clear = paired && (estimate.low > 0 || estimate.high < 0);
  const interval = estimate.low === estimate.high ? '' : formatInterval(figure.kind, estimate, format);
  return { text, interval, clear, tone: clear ? toneOf(figure, estimate.mean) : undefined };
}

function guarantee({ name }: Alternative, property: (typeof GUARANTEES)[number][0]): string {
  const mechanism = app.mechanisms.find((candidate) => candidate.name === name);
  return mechanism ? (mechanism[property] ? 'Yes' : 'No') : '–';
}
</script>

<template>
  <StudyForm :study="study" :run="run">
    Run {{ run.summary.runId }}’s campaign under every mechanism.
    <span class="muted">Each seed gives all of them the same riders, tasks and bids; only the mechanism differs.</span>
  </StudyForm>
  <template v-if="comparison">
    <MessageNote v-for="warning in messagesOf(comparison)" :key="warning.line" :message="warning" />
    <div class="charts">
      <ChartCard
        v-for="chart in charts"
        :key="chart.title"
        v-bind="chart"
        :height="140"
        :source="`${sourceOf(run.summary)}, ${formatSeeds(comparison.seeds)}`"
      />
    </div>
    <PanelCard
      class="table"
      title="Side by side"
      :note="`${comparison.currency}, ${formatSeeds(comparison.seeds)}. ${comparison.seeds.count === 1 ? 'One seed gives no interval.' : against ? 'Paired differences with 95% intervals; bold where the interval excludes zero.' : 'Means with 95% intervals.'}`"
      flush
    >
      <template #actions>
        <select v-model="against" class="input" aria-label="Figures to show">
          <option value="">Own figures</option>
          <option v-for="{ name, title } in comparison.alternatives" :key="name" :value="name">
            Difference from {{ title }}
          </option></select
        ><SaveTable name="Mechanisms compared" :data="table"
      /></template>
      <div class="grow scroll" role="group" aria-label="Figures" tabindex="0">
        <table class="plain-table" aria-label="Mechanisms side by side">
          <thead>
            <tr>
              <td />
              <th
                v-for="{ name, title, baseline } in comparison.alternatives"
                :key="name"
                scope="col"
                class="number"
                :class="{ reference: name === against }"
              >
                <strong>{{ title }}</strong>
                <p>{{ baseline ? 'Baseline' : name === comparison.mechanism ? `${name}, as run` : name }}</p>
              </th>
            </tr>
          </thead>
          <tbody>
            <tr v-for="figure in rows" :key="figure.name">
              <th scope="row" :title="figure.help">{{ figure.label }}</th>
              <td
                v-for="each in comparison.alternatives"
                :key="each.name"
                class="number"
                :class="{ reference: each.name === against }"
              >
                <component :is="cell(each, figure).clear ? 'strong' : 'span'" :class="cell(each, figure).tone">{{
                  cell(each, figure).text
                }}</component>
                <p class="interval muted">{{ cell(each, figure).interval }}</p>
              </td>
            </tr>
            <tr v-for="[property, label] in GUARANTEES" :key="property">
              <th scope="row">{{ label }}</th>
              <td
                v-for="each in comparison.alternatives"
                :key="each.name"
                class="number"
                :class="{ reference: each.name === against, warn: guarantee(each, property) === 'No' }"
              >
                {{ guarantee(each, property) }}
              </td>
            </tr>
          </tbody>
        </table>
      </div>
    </PanelCard>
  </template>
  <EmptyState v-else :icon="Scale" title="Which mechanism suits this campaign?">
    Compare runs it under each mechanism, with dedicated vehicles only, and with no sensing. More seeds take longer and
    give narrower intervals.
  </EmptyState>
</template>

<style scoped>
.charts {
  display: grid;
  flex: 1 0 0;
  grid-template-columns: repeat(2, minmax(0, 1fr));
  gap: var(--gap);
}
.table {
  flex: 2 1 0;
  min-height: 260px;
}
thead {
  position: sticky;
  top: 0;
  background: var(--surface);
  box-shadow: 0 1px var(--border);
}
table {
  table-layout: fixed;
}
thead td {
  width: 142px;
}
thead strong {
  white-space: normal;
  color: var(--text);
}
.plain-table :is(th, td) {
  padding-block: 4px;
  vertical-align: baseline;
}
.plain-table thead th {
  vertical-align: bottom;
}
.interval {
  font-size: 11px;
}
.reference {
  background: var(--sunken);
}
</style>
