<script setup lang="ts">
/** Every street's learned speed in one hour. The colours mean the same in every hour, so that hours can be compared. */
import { computed } from 'vue';
import type { SpeedMap } from '../../../../src-shared/data/calibration.ts';
import type { CityMap } from '../../../../src-shared/data/city.ts';
import MapLayer from '../../../components/map/MapLayer.vue';
import StreetMap from '../../../components/map/StreetMap.vue';
import { project, strokeLines } from '../../../components/map/base-map.ts';
import { lineAt } from '../../../components/map/line-at.ts';
import type { Draw, HitTest } from '../../../components/map/map-view.ts';
import type { MapSymbol } from '../../../lib/symbols.ts';

const { city, speeds, hour, usualKmh } = defineProps<{
  city: CityMap;
  speeds: SpeedMap;
  /** Its position in `factors`. */
  hour: number;
  /** The classes are set around it. */
  usualKmh: number;
}>();

const COLOURS = ['red', 'orange', 'sky', 'blue'] as const;
const GUESSED_OPACITY = 0.35;

const limits = computed(() => [0.75, 1, 1.5].map((share) => Math.round(share * usualKmh)));
const legend = computed(() => {
  const [slow, middle, fast] = limits.value;
  const labels = [`Under ${slow}`, `${slow} to ${middle}`, `${middle} to ${fast}`, `Over ${fast}`];
  return labels.map((label, at): MapSymbol => ({ label: `${label} km/h`, colour: COLOURS[at], shape: 'square' }));
});

const kmhOf = (street: SpeedMap['streets'][number]): number => street.speedKmh * speeds.factors[hour];

/** Guessed streets first and slow ones last, so that what matters most lies on top. */
const groups = computed(() =>
  [true, false].flatMap((guessed) =>
    COLOURS.map((colour, at) => {
      const streets = speeds.streets.filter(
        (street) => street.guessed === guessed && limits.value.filter((kmh) => kmhOf(street) >= kmh).length === at,
      );
      return { colour, guessed, lines: project(streets.map(({ line }) => line)) };
    }).reverse(),
  ),
);

const draw: Draw = (context, view, palette) => {
  context.lineWidth = Math.min(5, Math.max(1.1, 22 / view.metresPerPixel));
  for (const { colour, guessed, lines } of groups.value) {
    Object.assign(context, { strokeStyle: palette[colour], globalAlpha: guessed ? GUESSED_OPACITY : 1 });
    strokeLines(context, lines, view);
  }
};

const streetLines = computed(() => speeds.streets.map(({ line }) => line));
const hitTest: HitTest = (pointer, view) => {
  const found = lineAt(streetLines.value, pointer, view);
  if (!found) return null;
  const street = speeds.streets[found.line];
  return {
    pixelsAway: found.pixelsAway,
    lines: [`${kmhOf(street).toFixed(1)} km/h${street.guessed ? ', guessed' : ''}`],
  };
};

const bare = computed(() => ({ ...city, roads: [] }));
</script>

<template>
  <StreetMap :city="bare" label="Map of speeds" :legend="legend">
    <MapLayer :draw="draw" :hit-test="hitTest" heavy />
  </StreetMap>
</template>
