<script setup lang="ts">
/** Where the bidders and tasks were. Lines join each winner to its task, and the selection to all its bids. */
import { Focus } from '@lucide/vue';
import { computed, useTemplateRef, watch } from 'vue';
import type { CityMap } from '../../../src-shared/data/city.ts';
import PushButton from '../../components/PushButton.vue';
import MapLayer from '../../components/map/MapLayer.vue';
import MapPoints from '../../components/map/MapPoints.vue';
import StreetMap from '../../components/map/StreetMap.vue';
import SymbolLabel from '../../components/map/SymbolLabel.vue';
import type { Draw } from '../../components/map/map-view.ts';
import { formatMoney } from '../../lib/format.ts';
import { OUTCOME_SYMBOLS, TASK_SYMBOLS, traceShape, type MapSymbol } from '../../lib/symbols.ts';
import { OUTCOME_WORDS, type AuctionIndex, type Bidder, type Lot, type Selection } from './auction-index.ts';
import { useInquiry } from './inquiry.ts';

const { index, selection } = defineProps<{ index: AuctionIndex; city: CityMap; selection: Selection }>();
const emit = defineEmits<{ select: [selection: Selection] }>();

const WINNER: MapSymbol = { label: 'Winner', colour: 'blue', shape: 'triangle' };
const LOSER: MapSymbol = { label: 'Loser', colour: 'blue', shape: 'triangle', hollow: true };
const SOLD = OUTCOME_SYMBOLS.awarded;
const UNSOLD: MapSymbol = { ...TASK_SYMBOLS.waiting, label: 'Unsold' };

const REST_MS = 120;

const inquiry = useInquiry();
const map = useTemplateRef('map');
const lots = computed(() =>
  [...index.lots.values()].sort((a, b) => Number(a.outcome === 'awarded') - Number(b.outcome === 'awarded')),
);

const selectedBids = computed(() => [
  ...(index.offersOfDriver.get(selection.driver ?? '') ?? []),
  ...(index.offersOfTask.get(selection.task ?? '') ?? []),
]);
const endsOf = ({ driver, task }: Selection): (Bidder | Lot)[] =>
  [index.bidders.get(driver ?? ''), index.lots.get(task ?? '')].filter((end) => end !== undefined);
const frame = computed(() =>
  inquiry.closeUp ? [selection, ...selectedBids.value].flatMap(endsOf) : [...lots.value, ...index.auction.bidders],
);

const lotSymbol = ({ outcome }: Lot): MapSymbol => (outcome === 'awarded' ? SOLD : UNSOLD);
const bidderSymbol = ({ driver }: Bidder): MapSymbol => (index.awardOfDriver.has(driver) ? WINNER : LOSER);
const describeLot = ({ label, outcome }: Lot): string[] => [label, OUTCOME_WORDS[outcome]];
const describeBidder = ({ driver, bidPerKm }: Bidder): string[] => [driver, `Bids ${formatMoney(bidPerKm)} per km`];

/** The selection's rings are drawn with the lines, so that a new selection redraws none of the points. */
const drawLinks: Draw = (context, view, palette) => {
  function stroke(pairs: Selection[], strokeStyle: string, lineWidth: number, dashes: number[]): void {
    context.beginPath();
    for (const [from, to] of pairs.map(endsOf)) {
      context.moveTo(view.x(from.lon), view.y(from.lat));
      context.lineTo(view.x(to.lon), view.y(to.lat));
    }
    context.setLineDash(dashes);
    Object.assign(context, { strokeStyle, lineWidth }).stroke();
  }
  stroke(selectedBids.value, palette.muted, 1.2, [4, 3]);
  stroke(index.auction.awards, palette.green, 2, []);
  context.beginPath();
  for (const { lon, lat } of endsOf(selection)) traceShape(context, 'circle', view.x(lon), view.y(lat), 10);
  Object.assign(context, { strokeStyle: palette.text }).stroke();
};

/** What is picked on the map is in sight already, and should not move from under the pointer. */
let pickedHere = false;

function pick(picked: Selection): void {
  pickedHere = picked.driver ? picked.driver !== selection.driver : picked.task !== selection.task;
  emit('select', picked);
}

function follow(): void {
  if (inquiry.closeUp) map.value?.fit(frame.value);
  else for (const end of endsOf(selection)) map.value?.reveal(end);
}

// Redrawing the streets is slow, so the map waits until a held arrow key has come to rest.
watch(
  () => `${selection.driver} ${selection.task}`,
  (_now, _before, onCleanup) => {
    const resting = pickedHere ? undefined : setTimeout(follow, REST_MS);
    pickedHere = false;
    onCleanup(() => clearTimeout(resting));
  },
);
watch(
  () => inquiry.closeUp,
  () => map.value?.fit(frame.value),
);
</script>

<template>
  <div class="auction-map card">
    <StreetMap ref="map" :city="city" :frame="frame" label="Map of bidders and tasks">
      <MapLayer :draw="drawLinks" />
      <MapPoints
        :points="lots"
        :symbol="lotSymbol"
        :describe="describeLot"
        :radius="4"
        @select="({ task }) => pick({ driver: null, task })" />
      <MapPoints
        :points="index.auction.bidders"
        :symbol="bidderSymbol"
        :describe="describeBidder"
        :radius="5"
        @select="({ driver }) => pick({ driver, task: null })" />
      <template #overlay
        ><PushButton
          class="close-up"
          :icon="Focus"
          label="Close in on the selection"
          :aria-pressed="inquiry.closeUp"
          @click="inquiry.closeUp = !inquiry.closeUp" /></template
    ></StreetMap>
    <ul class="row small" aria-label="Legend">
      <li v-for="symbol in [WINNER, LOSER, SOLD, UNSOLD]" :key="symbol.label"><SymbolLabel :symbol="symbol" /></li>
      <li class="muted">╌ Bid</li>
    </ul>
  </div>
</template>

<style scoped>
.auction-map {
  display: flex;
  flex-direction: column;
  min-height: 0;
  overflow: hidden;
}
.close-up {
  --control: 26px;
}
ul {
  flex: none;
  gap: 12px;
  margin: 0;
  padding: 4px 10px;
  border-top: 1px solid var(--border);
  list-style: none;
}
</style>
