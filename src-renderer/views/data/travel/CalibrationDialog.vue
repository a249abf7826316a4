<script setup lang="ts">
/** What a calibration learned and how far it can be trusted: speeds by street and hour, and errors on held-out trips. */
import { computed, ref } from 'vue';
import { accuracyWords, caveatWords, hourLabel, lengthLabel } from '../../../../src-shared/data/calibration-words.ts';
import type { Calibration } from '../../../../src-shared/data/calibration.ts';
import { bridge } from '../../../bridge/index.ts';
import AsyncState from '../../../components/AsyncState.vue';
import ModalDialog from '../../../components/ModalDialog.vue';
import PanelCard from '../../../components/PanelCard.vue';
import SegmentedControl from '../../../components/SegmentedControl.vue';
import ChartCard from '../../../components/chart/ChartCard.vue';
import { useResource } from '../../../lib/resource.ts';
import { useApp } from '../../../stores/app.ts';
import { useTheme } from '../../../stores/theme.ts';
import ErrorTable from './ErrorTable.vue';
import SpeedMap from './SpeedMap.vue';
import { timesChart } from './times-chart.ts';

const { calibration } = defineProps<{ calibration: Calibration }>();
const emit = defineEmits<{ close: [] }>();

const DAYS = [
  { value: 'weekday', label: 'Weekday' },
  { value: 'weekend', label: 'Weekend' },
] as const;

const app = useApp();
const theme = useTheme();
const busiest = calibration.byHour.reduce((a, b) => (b.trips > a.trips ? b : a));
const days = ref<(typeof DAYS)[number]['value']>(busiest.weekend ? 'weekend' : 'weekday');
const hour = ref(busiest.hour);

const hours = computed(() => calibration.byHour.filter(({ weekend }) => weekend === (days.value === 'weekend')));
const shown = computed(() => hours.value[hour.value]);
const hourRows = computed(() => hours.value.map((row) => ({ ...row, label: hourLabel(row) })));
const lengthRows = computed(() => calibration.byLength.map((row) => ({ ...row, label: lengthLabel(row) })));

const map = useResource(
  () => calibration.fit,
  async (_, options) => {
    const [city, speeds] = await Promise.all([
      app.cityMap(calibration.city),
      bridge.call('travel.speeds', { city: calibration.city }, options),
    ]);
    return { city, speeds };
  },
);
</script>

<template>
  <ModalDialog
    :title="`Travel times of ${app.cityLabel(calibration.city)}`"
    :description="accuracyWords(calibration)"
    :width="1180"
    @close="emit('close')"
  >
    <div class="calibration">
      <section class="speeds card">
        <div class="hours row">
          <SegmentedControl v-model="days" label="Kind of day" :options="DAYS" />
          <input
            v-model.number="hour"
            class="grow"
            type="range"
            min="0"
            max="23"
            aria-label="Hour"
            :aria-valuetext="hourLabel(shown)"
          />
          <output class="number">
            <strong>{{ hourLabel(shown) }}</strong> · {{ shown.speedKmh.toFixed(1) }} km/h
            <span class="muted">{{ shown.guessed ? 'guessed' : 'on average' }}</span>
          </output>
        </div>
        <div class="map grow">
          <AsyncState v-slot="{ value }" :of="map" what="the speeds">
            <SpeedMap v-bind="value" :hour="calibration.byHour.indexOf(shown)" :usual-kmh="busiest.speedKmh" />
          </AsyncState>
        </div>
        <p class="faint muted small">Faint streets had too few trips, so their speed is guessed.</p>
      </section>
      <div class="errors stack scroll" role="region" aria-label="Errors on held-out trips" tabindex="0">
        <ChartCard
          v-if="calibration.sample.length > 0"
          v-bind="timesChart(calibration, theme.palette)"
          :source="app.cityLabel(calibration.city)"
        />
        <PanelCard title="Error by length" flush>
          <ErrorTable label="Error by length" by="Route" :rows="lengthRows" />
        </PanelCard>
        <PanelCard v-if="caveatWords(calibration).length > 0" title="What the trips do not tell">
          <ul class="small">
            <li v-for="line in caveatWords(calibration)" :key="line">{{ line }}</li>
          </ul>
        </PanelCard>
        <PanelCard title="Error by hour" :note="days === 'weekend' ? 'Saturday and Sunday' : 'Monday to Friday'" flush>
          <ErrorTable label="Error by hour" by="From" :rows="hourRows" />
        </PanelCard>
      </div>
    </div>
  </ModalDialog>
</template>

<style scoped>
.calibration {
  display: grid;
  grid-template: minmax(0, 1fr) / minmax(0, 6fr) minmax(0, 5fr);
  gap: var(--gap);
  height: clamp(320px, 100vh - 220px, 780px);
}
.speeds {
  display: flex;
  flex-direction: column;
  overflow: hidden;
}
.hours {
  --control: 26px;
  padding: 7px 10px;
  border-bottom: 1px solid var(--border);
}
output {
  flex: none;
  width: 200px;
  text-align: right;
}
.map {
  position: relative;
  display: flex;
  flex-direction: column;
}
.faint {
  padding: 5px 10px;
  border-top: 1px solid var(--border);
}
.errors > * {
  flex: none;
}
.errors :deep(.plain-table tr > :first-child) {
  padding-left: 14px;
}
ul {
  margin: 0;
  padding-left: 16px;
  list-style: disc;
}
</style>
