<script setup lang="ts">
/** Every street by how often it has been passed. The colours mean the same at every moment. */
import { computed, useTemplateRef, watch } from 'vue';
import type { TaskPoint } from '../../../../src-shared/campaign/campaign.ts';
import type { CityMap } from '../../../../src-shared/data/city.ts';
import type { RunStreets } from '../../../../src-shared/results/coverage.ts';
import MapLayer from '../../../components/map/MapLayer.vue';
import MapPoints from '../../../components/map/MapPoints.vue';
import StreetMap from '../../../components/map/StreetMap.vue';
import { project, strokeLines, traceZone } from '../../../components/map/base-map.ts';
import { lineAt } from '../../../components/map/line-at.ts';
import type { Draw, HitTest } from '../../../components/map/map-view.ts';
import { counted, formatCount } from '../../../lib/format.ts';
import type { MapSymbol } from '../../../lib/symbols.ts';
import { taskLabel } from '../../../lib/task-words.ts';

const { city, streets, passes, enough, zoneId, gapTasks } = defineProps<{
  city: CityMap;
  streets: RunStreets;
  /** For each segment. */
  passes: Int32Array;
  enough: number;
  /** The zone to outline and look at. */
  zoneId?: string;
  gapTasks: TaskPoint[];
}>();

const GAP_SYMBOL: MapSymbol = { label: 'Gap task', colour: 'red', shape: 'diamond' };

const classes = computed(() => {
  const floors = [
    { least: 0, colour: 'grey', weight: 0 },
    { least: 1, colour: 'orange', weight: 1 },
    { least: enough, colour: 'sky', weight: 1 },
    { least: 3 * enough, colour: 'blue', weight: 1.4 },
    { least: 10 * enough, colour: 'violet', weight: 2 },
  ] as const;
  return floors.flatMap((floor, at) => {
    const most = (floors[at + 1]?.least ?? Infinity) - 1;
    const range = most === Infinity ? '+' : most > floor.least ? ` to ${formatCount(most)}` : '';
    const label = most === 0 ? 'No pass' : formatCount(floor.least) + range;
    return most < floor.least ? [] : { ...floor, most, label };
  });
});
const legend = computed(() => [
  ...classes.value.map(({ label, colour }): MapSymbol => ({ label, colour, shape: 'square' })),
  ...(gapTasks.length > 0 ? [GAP_SYMBOL] : []),
]);
/** The streets with no pass show from the map beneath. */
const groups = computed(() =>
  classes.value.slice(1).map(({ least, most, ...look }) => {
    return { ...look, lines: project(streets.lines.filter((_, at) => passes[at] >= least && passes[at] <= most)) };
  }),
);

const zone = computed(() => city.zones.find(({ id }) => id === zoneId));
const frame = computed(() => zone.value?.polygons.flat(2).map(([lon, lat]) => ({ lon, lat })));
const map = useTemplateRef('map');
watch(frame, () => map.value?.fit(), { flush: 'post' });

const draw: Draw = (context, view, palette) => {
  const width = Math.min(4, Math.max(0.8, 16 / view.metresPerPixel));
  for (const { colour, weight, lines } of groups.value) {
    Object.assign(context, { strokeStyle: palette[colour], lineWidth: weight * width });
    strokeLines(context, lines, view);
  }
  if (!zone.value) return;
  traceZone(context, zone.value, view);
  Object.assign(context, { strokeStyle: palette.pink, lineWidth: 2 });
  context.stroke();
};

const hitTest: HitTest = (pointer, view) => {
  const found = lineAt(streets.lines, pointer, view);
  if (!found) return null;
  const { line, pixelsAway } = found;
  const place = [`${formatCount(Math.round(streets.metres[line]))} m`, streets.zones[streets.zoneOf[line]]?.name];
  // A task lies on a street, and should win the pointer.
  return {
    pixelsAway: pixelsAway + 5,
    lines: [counted(passes[line], 'pass', 'passes'), place.filter(Boolean).join(' in ')],
  };
};

const symbol = (): MapSymbol => GAP_SYMBOL;
const describe = ({ id = '', name = '' }: TaskPoint): string[] => [taskLabel(id, name)];
</script>

<template>
  <StreetMap ref="map" :city="city" label="Map of coverage" :legend="legend" :frame="frame">
    <MapLayer :draw="draw" :hit-test="hitTest" heavy />
    <MapPoints :points="gapTasks" :symbol="symbol" :describe="describe" :radius="3" />
  </StreetMap>
</template>
