<script setup lang="ts">
/** A run's streets at one moment: the figures, the map, the zones and the charts all follow the slider. */
import { Download, MapPinPlus } from '@lucide/vue';
import { computed, ref } from 'vue';
import { MOST_PASSES } from '../../../../src-shared/campaign/street-settings.ts';
import type { CityMap } from '../../../../src-shared/data/city.ts';
import { isGap, timesPassed, USUAL_PASSES, type RunStreets } from '../../../../src-shared/results/coverage.ts';
import { EXPORTS, type ExportFormat } from '../../../../src-shared/results/exports.ts';
import { formatAmount, formatFigure } from '../../../../src-shared/results/figures.ts';
import type { Run } from '../../../../src-shared/results/run.ts';
import { bridge } from '../../../bridge/index.ts';
import CalloutNote from '../../../components/CalloutNote.vue';
import FigureTile from '../../../components/FigureTile.vue';
import MenuButton from '../../../components/MenuButton.vue';
import NumberInput from '../../../components/NumberInput.vue';
import PanelCard from '../../../components/PanelCard.vue';
import PushButton from '../../../components/PushButton.vue';
import RunButton from '../../../components/RunButton.vue';
import ChartCard from '../../../components/chart/ChartCard.vue';
import { sourceOf } from '../../../components/chart/chart.ts';
import { clockAt, counted, fileName, formatCount, formatPercent } from '../../../lib/format.ts';
import { useResource } from '../../../lib/resource.ts';
import { countProblem } from '../../../lib/typed-number.ts';
import { useJobs } from '../../../stores/jobs.ts';
import { useTheme } from '../../../stores/theme.ts';
import GainTiles from './GainTiles.vue';
import GapsDialog from './GapsDialog.vue';
import PassesMap from './PassesMap.vue';
import SensorsCard from './SensorsCard.vue';
import ZoneTable from './ZoneTable.vue';
import { overTimeChart } from './coverage-charts.ts';
import { FINDING_GAPS, useCoverage } from './store.ts';
import { areasOf, leastCoveredFirst, passesBy, shareAt } from './street-sums.ts';

const { run, streets } = defineProps<{ run: Run; streets: RunStreets; city: CityMap }>();

const coverage = useCoverage();
const jobs = useJobs();
const theme = useTheme();
const { runId } = run.summary;
const own = run.campaign.coverage.passes ?? USUAL_PASSES;
const moments = [0, ...streets.steps.map(({ untilSeconds }) => untilSeconds)];
const last = moments.length - 1;

const moment = ref(last);
const zone = ref<number | null>(null);
const asking = ref(false);
const typed = computed({
  get: () => (coverage.passes.has(runId) ? coverage.passes.get(runId) : own),
  set: (value) => coverage.passes.set(runId, value),
});
const problem = computed(() => countProblem(typed.value, MOST_PASSES));
const enough = computed(() => (problem.value ? own : Number(typed.value)));

const clock = computed(() => clockAt(run.campaign, moments[moment.value]));
const passes = computed(() => passesBy(streets, moment.value));
const areas = computed(() => areasOf(streets, enough.value));
const drivenKm = computed(() => streets.metres.reduce((km, metres, at) => km + (metres * passes.value[at]) / 1000, 0));
const coveredNote = computed(() => {
  const { covered, metres } = areas.value.city;
  const length = `${formatAmount('km', covered[moment.value] / 1000)} of ${formatFigure('km', metres / 1000)}`;
  return `${length}, passed ${timesPassed(enough.value)}. A two-way street counts once.`;
});
const overTime = computed(() => {
  const shown = [areas.value.city, ...areas.value.zones.filter((area) => area.zone === zone.value)];
  return overTimeChart(run.campaign, moments, shown, moment.value, theme.palette);
});
const zoneId = computed(() => (zone.value === null ? undefined : streets.zones[zone.value].id));
const zoneChoices = computed(() =>
  leastCoveredFirst(areas.value.zones, last).map((area) => {
    return { id: streets.zones[area.zone].id, name: area.name, share: shareAt(area, last) };
  }),
);

const added = computed(() => coverage.addedSince(run));
const gapTasks = computed(() => [...(run.campaign.tasks.points?.filter(isGap) ?? []), ...added.value]);
const gain = useResource(
  () => (run.campaign.tasks.points?.some(isGap) ? { runId, passes: enough.value } : null),
  (input, options) => bridge.call('coverage.gain', input, options),
);

const crowdedOut = computed(() =>
  gain.value ? gain.value.before.otherTasksDone - gain.value.after.otherTasksDone : 0,
);

function save(format: ExportFormat): Promise<void> {
  return jobs.saveFile('the coverage', fileName(`run ${runId} coverage`, format), (target, options) =>
    bridge.call('exports.write', { runId, kind: 'coverage', format, target }, options),
  );
}
const saves = EXPORTS.coverage.formats.map((format) => ({
  label: `Every street as .${format}`,
  action: () => save(format),
}));
</script>

<template>
  <CalloutNote v-if="added.length > 0">
    The campaign has {{ counted(added.length, 'new gap task') }}, shown on the map. Run it to see the gain and its
    price.
    <template #actions>
      <PushButton variant="quiet" @click="coverage.removeAdded(run)">Undo</PushButton>
      <RunButton label="Run again" />
    </template>
  </CalloutNote>
  <CalloutNote v-else-if="gain.value && crowdedOut > 0" tone="warn">
    Of the campaign’s other tasks, {{ formatCount(crowdedOut) }} fewer got done than in run
    {{ gain.value.before.runId }}, which lowers the price shown. Gap tasks compete with them for vehicles and budget.
  </CalloutNote>
  <CalloutNote v-if="gain.error" tone="bad">The gain could not be worked out. {{ gain.error }}</CalloutNote>
  <div class="coverage grow">
    <PanelCard class="map" title="Streets by passes" flush>
      <template #actions>
        <PushButton
          :icon="MapPinPlus"
          :busy="!!jobs.find(FINDING_GAPS)"
          :disabled="added.length > 0"
          @click="asking = true"
        >
          Turn gaps into tasks
        </PushButton>
        <MenuButton variant="quiet" :icon="Download" icon-only label="Save: Streets by passes" :items="saves" />
      </template>
      <PassesMap v-bind="{ city, streets, passes, enough, zoneId, gapTasks }" />
      <div class="controls row">
        <span class="number">Up to {{ clock }}</span>
        <input
          v-model.number="moment"
          class="grow"
          type="range"
          min="0"
          :max="last"
          aria-label="Time"
          :aria-valuetext="clock"
        />
        <label class="row" :title="problem ?? undefined">
          Passes to cover <NumberInput v-model="typed" class="passes" :aria-invalid="!!problem" />
        </label>
      </div>
    </PanelCard>
    <div class="tiles wide">
      <FigureTile
        :label="moment < last ? `Streets covered by ${clock}` : 'Streets covered'"
        :value="formatPercent(shareAt(areas.city, moment))"
        :note="coveredNote"
      />
      <GainTiles v-if="gain.value" :gain="gain.value" :currency="run.summary.currency" />
      <FigureTile
        v-else
        label="Driven with a sensor"
        :value="formatAmount('km', drivenKm)"
        unit="km"
        note="By Type-B vehicles and vans. They are taken to follow the best route, which real drivers do not always do."
      />
    </div>
    <ChartCard v-bind="overTime" :height="110" :source="sourceOf(run.summary)" />
    <ZoneTable v-model="zone" :zones="areas.zones" :moment="moment" />
    <SensorsCard class="wide" :run="run" :enough="enough" />
  </div>
  <GapsDialog v-if="asking" v-bind="{ run, enough, zoneId }" :zones="zoneChoices" @close="asking = false" />
</template>

<style scoped>
.coverage {
  display: grid;
  grid-template: auto repeat(2, minmax(0, 1fr)) / minmax(0, 1.25fr) minmax(0, 0.85fr) minmax(0, 1.1fr);
  gap: var(--gap);
  min-height: 500px;
}
.map {
  grid-row: 1 / 4;
}
.wide {
  grid-column: 2 / 4;
}
.controls {
  padding: 6px 12px;
  border-top: 1px solid var(--border);
  white-space: nowrap;
}
.passes {
  width: 48px;
}
</style>
