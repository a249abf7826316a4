<script setup lang="ts">
/** A run's tasks bought in every way on the same seeds, the verdict, and the button that buys them so. */
import { LoaderCircle, Scale } from '@lucide/vue';
import { computed, watch } from 'vue';
import { useRouter } from 'vue-router';
import { withSettings } from '../../../../src-shared/campaign/settings.ts';
import { messagesOf } from '../../../../src-shared/messages.ts';
import { formatFigure } from '../../../../src-shared/results/figures.ts';
import type { Run } from '../../../../src-shared/results/run.ts';
import { estimateCells, formatInterval, formatSeeds } from '../../../../src-shared/studies/estimates.ts';
import { WAY_FIGURES, wayOf, type Way } from '../../../../src-shared/studies/ways.ts';
import { bridge } from '../../../bridge/index.ts';
import CalloutNote from '../../../components/CalloutNote.vue';
import EmptyState from '../../../components/EmptyState.vue';
import MessageNote from '../../../components/MessageNote.vue';
import PanelCard from '../../../components/PanelCard.vue';
import PushButton from '../../../components/PushButton.vue';
import ChartCard from '../../../components/chart/ChartCard.vue';
import { sourceOf } from '../../../components/chart/chart.ts';
import { formatMoney } from '../../../lib/format.ts';
import { linkTo } from '../../../lib/links.ts';
import { useCampaigns } from '../../../stores/campaigns.ts';
import { useRuns } from '../../../stores/runs.ts';
import { useTheme } from '../../../stores/theme.ts';
import SaveTable from '../SaveTable.vue';
import StudyForm from '../StudyForm.vue';
import { intervalChart } from '../comparison-charts.ts';
import { useStudies } from '../studies.ts';

const { run } = defineProps<{ run: Run }>();

const campaigns = useCampaigns();
const router = useRouter();
const runs = useRuns();
const theme = useTheme();
const study = useStudies().ways;

const compared = computed(() => study.resultOf(run));
const cheapest = computed(() => compared.value?.ways.find(({ name }) => name === compared.value?.cheapest));
const charts = computed(() => {
  const { ways = [], seeds } = compared.value ?? {};
  return WAY_FIGURES.filter(({ name }) => name === 'costPerTaskDone' || name === 'tasksMissed').flatMap((figure) => {
    const shown = ways
      .filter(({ metrics }) => metrics[figure.name])
      .map((way) => ({ ...way, runs: seeds?.count ?? 0 }));
    return shown.length > 0 ? intervalChart(shown, figure, theme.palette) : [];
  });
});
const table = computed(() => ({
  columns: ['Way of buying', 'Figure', 'Mean', 'Low', 'High', 'Seeds'],
  rows: (compared.value?.ways ?? []).flatMap(({ title, metrics, samples }) =>
    WAY_FIGURES.map(({ name, label }) => [title, label, ...estimateCells(metrics[name]), samples.length]),
  ),
}));

function intervalOf({ metrics }: Way, { name, kind }: (typeof WAY_FIGURES)[number]): string {
  const estimate = metrics[name];
  return estimate && estimate.low !== estimate.high ? formatInterval(kind, estimate) : '';
}

/** The run's own settings are what was compared, whatever has been edited since. */
async function buy({ settings }: Way): Promise<void> {
  const campaignId = run.campaignId ?? undefined;
  if (campaignId === campaigns.currentId) campaigns.set(settings);
  const campaign = withSettings(run.campaign, settings) as Record<string, unknown>;
  const result = compared.value;
  const made = await runs.make(async (options) => {
    const summary = await bridge.call('runs.start', { campaign, campaignId }, options);
    // Before the new run shows, or this part would start to compare its tasks all over again.
    if (result) study.handOn(result, summary.runId);
    return summary;
  });
  if (made && runs.currentId === made.runId) await router.push(linkTo('results', { run: made.runId }));
}

watch(
  () => run.summary.runId,
  () => run.summary.tasks > 0 && !compared.value && !study.isBusy() && void study.start(run),
  { immediate: true },
);
</script>

<template>
  <StudyForm :study="study" :run="run">
    Run {{ run.summary.runId }}’s tasks, bought in every way.
    <span class="muted">Each seed gives all of them the same tasks, riders and bids.</span>
  </StudyForm>
  <template v-if="compared">
    <CalloutNote :tone="cheapest ? 'good' : 'warn'">
      <strong role="status">{{ compared.sentence }}</strong>
      <template v-if="cheapest" #actions>
        <RouterLink
          v-if="cheapest.name === wayOf(run.campaign) && cheapest.name !== 'flat'"
          class="button"
          :to="linkTo('results', { run: run.summary.runId })"
          >Run {{ run.summary.runId }} buys this way</RouterLink
        >
        <PushButton v-else variant="primary" :busy="runs.running" @click="buy(cheapest)">Run it this way</PushButton>
      </template>
    </CalloutNote>
    <MessageNote v-for="warning in messagesOf(compared)" :key="warning.line" :message="warning" />
    <div class="ways grow">
      <PanelCard
        class="table"
        title="Side by side"
        :note="`${compared.currency}, ${formatSeeds(compared.seeds)}. ${compared.seeds.count > 1 ? 'Means with 95% intervals.' : 'One seed gives no interval.'}`"
        flush
      >
        <template #actions><SaveTable name="Ways of buying" :data="table" /></template>
        <div class="grow scroll" role="group" aria-label="Figures" tabindex="0">
          <table class="plain-table" aria-label="Ways of buying side by side">
            <thead>
              <tr>
                <td />
                <th v-for="way in compared.ways" :key="way.name" scope="col" class="number">
                  <span v-if="way === cheapest" class="badge good">{{ way.title }}: cheapest</span
                  ><template v-else>{{ way.title }}</template>
                </th>
              </tr>
            </thead>
            <tbody>
              <tr v-for="figure in WAY_FIGURES" :key="figure.name">
                <th scope="row">{{ figure.label }}</th>
                <td v-for="way in compared.ways" :key="way.name" class="number" :class="{ best: way === cheapest }">
                  <component :is="figure.detail ? 'span' : 'strong'">{{
                    formatFigure(figure.kind, way.metrics[figure.name]?.mean)
                  }}</component>
                  <p v-if="!figure.detail" class="interval muted">{{ intervalOf(way, figure) }}</p>
                </td>
              </tr>
            </tbody>
          </table>
          <p class="foot muted small">
            The flat price is {{ formatMoney(compared.flatPrice.price) }}, its best level on
            {{ formatSeeds(compared.flatPrice.seeds) }}. The budget covers payments to drivers, not vans or sensors.
          </p>
        </div>
      </PanelCard>
      <ChartCard
        v-for="chart in charts"
        :key="chart.title"
        v-bind="chart"
        :height="110"
        :source="`${sourceOf(run.summary)}, ${formatSeeds(compared.seeds)}`"
      />
    </div>
  </template>
  <EmptyState
    v-else
    :icon="study.isBusy() ? LoaderCircle : Scale"
    :busy="study.isBusy()"
    title="What is the cheapest way to get these tasks done?"
  >
    Compare tries your own vans on rounds, a flat price at its best level, the auction, and the mix of vans and auction.
  </EmptyState>
</template>

<style scoped>
.ways {
  display: grid;
  grid-template: repeat(2, minmax(0, 1fr)) / minmax(0, 2fr) minmax(0, 1fr);
  gap: var(--gap);
  min-height: 380px;
}
.table {
  grid-row: 1 / 3;
}
table {
  table-layout: fixed;
}
.plain-table :is(th, td) {
  padding-block: 4px;
  vertical-align: baseline;
}
.interval {
  font-size: 11px;
}
.best {
  background: var(--sunken);
}
.foot {
  padding: 8px 14px;
}
</style>
