<script setup lang="ts">
/** Where drivers take tasks, and for how much: the campaign's own points, and squares for its random tasks. */
import { Table2 } from '@lucide/vue';
import { computed, ref } from 'vue';
import type { Campaign } from '../../../src-shared/campaign/campaign.ts';
import { formatPlanValue, type Plan, type Prospect } from '../../../src-shared/studies/plan.ts';
import AsyncState from '../../components/AsyncState.vue';
import DataTable from '../../components/DataTable.vue';
import PanelCard from '../../components/PanelCard.vue';
import PushButton from '../../components/PushButton.vue';
import SegmentedControl from '../../components/SegmentedControl.vue';
import TaskName from '../../components/TaskName.vue';
import MapLayer from '../../components/map/MapLayer.vue';
import MapPoints from '../../components/map/MapPoints.vue';
import StreetMap from '../../components/map/StreetMap.vue';
import type { Draw, HitTest, MapView } from '../../components/map/map-view.ts';
import { columnsFor, hasVans } from '../../lib/buying.ts';
import type { Column } from '../../lib/columns.ts';
import { counted, formatMoney, formatPercent } from '../../lib/format.ts';
import { useResource } from '../../lib/resource.ts';
import { DEPOT_SYMBOL } from '../../lib/symbols.ts';
import { useApp } from '../../stores/app.ts';
import { chanceClasses, priceClasses } from './prospect-classes.ts';

type Place = Prospect & { id?: string; name?: string };

const { plan, campaign } = defineProps<{ plan: Plan; campaign: Campaign }>();

const SHOWS = [
  { value: 'chance', label: 'Chance' },
  { value: 'price', label: 'Price' },
] as const;

const app = useApp();
const map = useResource(() => campaign.city, app.cityMap);
const shown = ref<'chance' | 'price'>('chance');
const asTable = ref(false);

const places = computed<Place[]>(() => [...plan.prospects.tasks, ...plan.prospects.squares]);
const classes = computed(() => (shown.value === 'chance' ? chanceClasses() : priceClasses(places.value)));
const legend = computed(() => [...classes.value.legend, ...(campaign.depots.length > 0 ? [DEPOT_SYMBOL] : [])]);
const caption = computed(() => {
  const { value, runs, squares, squareMetres } = plan.prospects;
  const at = `${plan.question.find === 'budget' ? 'Budget' : 'Type-B vehicles'}: ${formatPlanValue(plan.question, value)}.`;
  const random = ` Random tasks move with the seed, so each ${squareMetres} m square pools those that fell in it.`;
  return `${at} Over ${counted(runs, 'run')}.${squares.length > 0 ? random : ''}`;
});

const titleOf = ({ id, name, lon, lat }: Place): string =>
  id === undefined ? `Square at ${lat.toFixed(4)}, ${lon.toFixed(4)}` : [id, name].filter(Boolean).join(' · ');

function describe(place: Place): string[] {
  return [
    titleOf(place),
    `Taken by a driver: ${formatPercent(place.chance, 0)} of ${counted(place.observed, 'time')}`,
    ...(place.expectedPayment === null ? [] : [`Expected price: ${formatMoney(place.expectedPayment)}`]),
    ...(hasVans(campaign) ? [] : [`By dedicated vehicle: ${formatMoney(place.dedicatedCost)}`]),
  ];
}

const sideOf = (view: MapView): number => plan.prospects.squareMetres / view.metresPerPixel;

const drawSquares: Draw = (context, view, palette) => {
  const side = sideOf(view) - 1;
  context.globalAlpha = 0.8;
  for (const square of plan.prospects.squares) {
    context.fillStyle = palette[classes.value.symbolOf(square).colour];
    context.fillRect(view.x(square.lon) - side / 2, view.y(square.lat) - side / 2, side, side);
  }
};

const hitSquare: HitTest = ({ x, y }, view) => {
  const half = sideOf(view) / 2;
  const square = plan.prospects.squares.find(
    ({ lon, lat }) => Math.abs(view.x(lon) - x) <= half && Math.abs(view.y(lat) - y) <= half,
  );
  // As if far off, so that a task's own point is preferred.
  return square ? { pixelsAway: 100, lines: describe(square) } : null;
};

const ids = computed(() => places.value.flatMap(({ id }) => id ?? []));
const columns: Column<Place>[] = [
  { key: 'place', label: 'Task', value: titleOf },
  { key: 'chance', label: 'Chance', format: (chance) => formatPercent(chance, 0), width: 72 },
  {
    key: 'expectedPayment',
    label: 'Price',
    format: formatMoney,
    width: 68,
    hint: 'The mean payment when a driver takes it',
  },
  { key: 'dedicatedCost', label: 'Dedicated', format: formatMoney, width: 84 },
];
</script>

<template>
  <PanelCard title="Each task" flush>
    <template #actions>
      <SegmentedControl v-if="!asTable" v-model="shown" label="Colour the tasks by" :options="SHOWS" />
      <PushButton
        variant="quiet"
        :icon="Table2"
        label="Show as a table: each task"
        :aria-pressed="asTable"
        @click="asTable = !asTable"
      />
    </template>
    <DataTable
      v-if="asTable"
      label="Each task’s chance and price"
      :rows="places"
      :columns="columnsFor(campaign, columns)"
      ><template #place="{ row }"
        ><TaskName v-if="row.id" :id="row.id" :name="row.name" :among="ids" /><template v-else>{{
          titleOf(row)
        }}</template></template
      ></DataTable
    >
    <div v-else class="holder grow">
      <AsyncState v-slot="{ value }" :of="map" what="the map">
        <StreetMap :city="value" label="Each task’s chance and price" :legend="legend" :frame="places">
          <MapLayer :draw="drawSquares" :hit-test="hitSquare" />
          <MapPoints :points="plan.prospects.tasks" :symbol="classes.symbolOf" :describe="describe" />
          <MapPoints :points="campaign.depots" :symbol="() => DEPOT_SYMBOL" />
        </StreetMap>
      </AsyncState>
    </div>
    <p class="caption muted small">{{ caption }}</p>
  </PanelCard>
</template>

<style scoped>
.holder {
  position: relative;
  display: flex;
}
.caption {
  padding: 6px 12px;
  border-top: 1px solid var(--border);
}
</style>
