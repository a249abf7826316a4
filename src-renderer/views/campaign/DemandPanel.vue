<script setup lang="ts">
/** The city, the day and the window whose stored trips become the campaign's riders. */
import { computed } from 'vue';
import { formatClock, parseClock } from '../../../src-shared/time.ts';
import { bridge } from '../../bridge/index.ts';
import AsyncState from '../../components/AsyncState.vue';
import EmptyState from '../../components/EmptyState.vue';
import FormField from '../../components/FormField.vue';
import PanelCard from '../../components/PanelCard.vue';
import { counted, formatCount, formatDay } from '../../lib/format.ts';
import { useResource } from '../../lib/resource.ts';
import { useApp } from '../../stores/app.ts';
import { useCampaigns } from '../../stores/campaigns.ts';
import { useJobs } from '../../stores/jobs.ts';
import SettingField from './SettingField.vue';
import { valueIn } from './settings.ts';
import TripHistogram from './TripHistogram.vue';

const props = defineProps<{ tripsInWindow?: number }>();

const app = useApp();
const campaigns = useCampaigns();
const jobs = useJobs();

const at = (path: string): unknown => valueIn(campaigns.settings, path);
const date = computed({
  get: () => at('demand.date'),
  // A history date that becomes the day to run trades places with it, so that the history does not hold the day itself.
  set(chosen) {
    const [before, history] = [at('demand.date'), [at('demand.historyDates')].flat()];
    const traded = history.includes(before) ? history : history.map((each) => (each === chosen ? before : each));
    campaigns.set({ 'demand.date': chosen, 'demand.historyDates': traded.toSorted() });
  },
});
const day = computed(() => campaigns.city?.days.find((stored) => stored.date === date.value));

const span = computed<[number, number]>({
  get(): [number, number] {
    const from = (parseClock(String(at('demand.start'))) ?? 0) / 60;
    return [from, from + Math.max(0, Number(at('demand.minutes')) || 0)];
  },
  set: ([from, to]) =>
    campaigns.set({ 'demand.start': formatClock(from * 60), 'demand.minutes': Math.round(to - from) }),
});

const histogram = useResource(
  () => campaigns.city && day.value && { city: campaigns.city.name, date: day.value.date, version: app.dataVersion },
  ({ city, date }, options) => bridge.call('cities.histogram', { city, date }, options),
  { keep: true },
);

const cityError = computed(() => {
  if (!campaigns.city) return 'This workspace has no such city.';
  return campaigns.city.nodes === 0 ? 'It has no roads yet. Import them under Data.' : null;
});

const note = computed(() => {
  const [trips, requests] = [props.tripsInWindow, at('demand.requests')];
  if (trips === undefined) return 'Drag across the bars to pick the window.';
  if (trips === 0) return 'The window holds no trips, so the campaign cannot run. Drag across the bars to move it.';
  const used = typeof requests === 'number' && requests < trips ? `a sample of ${formatCount(requests)}` : 'all';
  return `The window holds ${counted(trips, 'stored trip')}; ${used} will request a ride. Drag on the bars to change it.`;
});

/** Another city has other days, so the window moves to its busiest. */
async function moveTo(city: string): Promise<void> {
  campaigns.set({ city });
  const id = campaigns.currentId;
  if (day.value || !campaigns.city?.trips) return;
  const template = await jobs.run('Finding the busiest hours', (options) =>
    bridge.call('campaigns.template', { city }, options),
  );
  if (!template || campaigns.currentId !== id || campaigns.settings.city !== city) return;
  campaigns.set({
    'demand.date': template.demand.date,
    'demand.start': template.demand.start,
    'demand.historyDates': [],
  });
}
</script>

<template>
  <PanelCard title="Riders" :note="note">
    <div class="fields">
      <FormField v-slot="{ control }" label="City" :error="cityError">
        <select
          v-bind="control"
          class="input"
          :value="at('city')"
          @change="moveTo(($event.target as HTMLSelectElement).value)"
        >
          <option v-if="!campaigns.city" :value="at('city')">{{ at('city') }}</option>
          <option v-for="{ name } in app.cities" :key="name" :value="name">{{ app.cityLabel(name) }}</option>
        </select>
      </FormField>
      <FormField
        v-slot="{ control }"
        label="Date"
        :error="campaigns.city && !day ? 'No trips are stored for this day.' : null"
      >
        <select v-bind="control" v-model="date" class="input">
          <option v-if="!day" :value="date">{{ date }}</option>
          <option v-for="stored in campaigns.city?.days" :key="stored.date" :value="stored.date">
            {{ formatDay(stored.date) }} · {{ counted(stored.trips, 'trip') }}
          </option>
        </select>
      </FormField>
      <SettingField path="demand.start" help="" />
      <SettingField path="demand.minutes" help="" />
      <SettingField path="demand.requests" help="" placeholder="All trips" />
    </div>
    <div class="plot">
      <AsyncState :of="histogram" what="the day’s trips">
        <template #default="{ value }">
          <TripHistogram v-model="span" :trips="value.trips" :bin-minutes="value.binMinutes" />
        </template>
        <template #empty>
          <EmptyState title="No trips to show">
            Choose a day that has trips, or <RouterLink to="/data">import some</RouterLink>.
          </EmptyState>
        </template>
      </AsyncState>
    </div>
  </PanelCard>
</template>

<style scoped>
.fields {
  display: grid;
  grid-template-columns: 2fr 2.9fr 1fr 1.1fr 1.1fr;
  gap: var(--gap);
}
.plot {
  height: clamp(104px, 100vh - 780px, 200px);
  margin-bottom: -6px;
}
</style>
