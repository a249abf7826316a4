<script setup lang="ts">
/** The first things that an import would store, beside a map on which a wrong place or projection shows at once. */
import { computed } from 'vue';
import type { StoredSample } from '../../../src-shared/data/imports.ts';
import type { MapSymbol } from '../../lib/symbols.ts';
import MapLayer from '../map/MapLayer.vue';
import MapPoints from '../map/MapPoints.vue';
import StreetMap from '../map/StreetMap.vue';
import { project, strokeLines } from '../map/base-map.ts';
import type { Draw } from '../map/map-view.ts';
import SampleRows from './SampleRows.vue';

const { stored } = defineProps<{ stored: StoredSample }>();

const START: MapSymbol = { label: 'Pick-up', shape: 'circle', colour: 'accent' };
const END: MapSymbol = { ...START, label: 'Drop-off', hollow: true };

const city = computed(() => stored.map && { ...stored.map, name: '', generated: false, credits: [] });
const trips = computed(() => project(stored.marks.flatMap(({ at, to }) => (to ? [[...at, ...to]] : []))));
const ends = computed(() =>
  stored.marks
    .flatMap(({ at, to }) => [{ place: at, symbol: START }, ...(to ? [{ place: to, symbol: END }] : [])])
    .map(({ place: [lon, lat], symbol }) => ({ lon, lat, symbol })),
);
const symbolOf = ({ symbol }: { symbol: MapSymbol }): MapSymbol => symbol;
const drawTrips: Draw = (context, view, palette) => {
  context.strokeStyle = palette.accent;
  strokeLines(context, trips.value, view);
};
</script>

<template>
  <div class="stored">
    <SampleRows label="The first rows as they will be stored" :columns="stored.columns" :rows="stored.rows" />
    <div v-if="city" class="map card">
      <StreetMap :city="city" label="Map of the first rows" :legend="stored.marks[0]?.to && [START, END]">
        <MapLayer :draw="drawTrips" />
        <MapPoints :points="ends" :symbol="symbolOf" :radius="4" />
      </StreetMap>
    </div>
  </div>
</template>

<style scoped>
.stored {
  --height: clamp(190px, 27vh, 320px);
  display: flex;
  gap: 8px;
}
.stored > .sample {
  flex: 1;
  min-width: 0;
  max-height: var(--height);
}
.map {
  flex: 0 0 clamp(220px, 34%, 420px);
  height: var(--height);
  overflow: hidden;
  border-radius: var(--radius);
}
</style>
