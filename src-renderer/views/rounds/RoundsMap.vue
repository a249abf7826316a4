<script setup lang="ts">
/** Every round along its roads. The chosen one is drawn on top, with its stops numbered. */
import { computed } from 'vue';
import type { CityMap } from '../../../src-shared/data/city.ts';
import type { DrawnRound, RoundStop, StopLists, UnreachedTask } from '../../../src-shared/results/rounds.ts';
import type { Run, RunTask } from '../../../src-shared/results/run.ts';
import MapLayer from '../../components/map/MapLayer.vue';
import MapPoints from '../../components/map/MapPoints.vue';
import StreetMap from '../../components/map/StreetMap.vue';
import type { Draw, MapView } from '../../components/map/map-view.ts';
import { formatMoney } from '../../lib/format.ts';
import { DEPOT_SYMBOL, DOER_SYMBOLS, VAN_COLOUR } from '../../lib/symbols.ts';
import { taskLabel } from '../../lib/task-words.ts';
import { FONT } from '../../stores/theme.ts';

const { run, city, lists, tasks, chosen, stop } = defineProps<{
  run: Run;
  city: CityMap;
  lists: StopLists;
  tasks: RunTask[];
  /** A position in the rounds, and a task on that round. */
  chosen: number;
  stop: string | null;
}>();
const emit = defineEmits<{ select: [task: string] }>();

type Stop = RoundStop & { van: string };

const { 'by-van': STOP, awarded: BY_DRIVER, expired: MISSED } = DOER_SYMBOLS;
/** In pixels. A number is left out where it would cover another. */
const BADGE = 8.5;

const stops = computed(() => lists.rounds.flatMap(({ van, stops: own }) => own.map((each) => ({ ...each, van }))));
const awarded = computed(() => tasks.filter(({ award }) => award));
const frame = computed(() => [...tasks, ...run.depots]);
const legend = computed(() => [
  STOP,
  ...(awarded.value.length > 0 ? [BY_DRIVER] : []),
  ...(lists.unreached.length > 0 ? [MISSED] : []),
  DEPOT_SYMBOL,
]);

function trace(context: CanvasRenderingContext2D, view: MapView, { path }: DrawnRound): void {
  context.beginPath();
  for (let at = 0; at < path.length; at += 2) context.lineTo(view.x(path[at]), view.y(path[at + 1]));
}

const drawWays: Draw = (context, view, palette) => {
  Object.assign(context, { lineJoin: 'round', lineWidth: 1.2, globalAlpha: 0.4, strokeStyle: palette[VAN_COLOUR] });
  for (const round of lists.rounds) {
    trace(context, view, round);
    context.stroke();
  }
  if (!lists.rounds[chosen]) return;
  trace(context, view, lists.rounds[chosen]);
  Object.assign(context, { globalAlpha: 1, lineWidth: 6, strokeStyle: palette.surface }).stroke();
  Object.assign(context, { lineWidth: 3, strokeStyle: palette[VAN_COLOUR] }).stroke();
};

const drawNumbers: Draw = (context, view, palette) => {
  Object.assign(context, { font: `600 10px ${FONT}`, textAlign: 'center', textBaseline: 'middle', lineWidth: 1.5 });
  const own = (lists.rounds[chosen]?.stops ?? []).map(({ task, lon, lat }, at) => {
    return { isChosen: task === stop, number: at + 1, x: view.x(lon), y: view.y(lat) };
  });
  const drawn: typeof own = [];
  for (const badge of [...own.filter(({ isChosen }) => isChosen), ...own]) {
    const { x, y, number, isChosen } = badge;
    if (drawn.some((other) => Math.hypot(other.x - x, other.y - y) < 2 * BADGE)) continue;
    drawn.push(badge);
    context.beginPath();
    context.arc(x, y, BADGE, 0, 2 * Math.PI);
    Object.assign(context, { fillStyle: palette[isChosen ? 'text' : 'surface'] }).fill();
    Object.assign(context, { strokeStyle: palette[VAN_COLOUR] }).stroke();
    Object.assign(context, { fillStyle: palette[isChosen ? 'surface' : 'text'] }).fillText(String(number), x, y + 0.5);
  }
};

const [stopSymbol, driverSymbol, missedSymbol, depotSymbol] = [STOP, BY_DRIVER, MISSED, DEPOT_SYMBOL].map(
  (symbol) => () => symbol,
);
const ofStop = ({ task, name, van, arrive }: Stop): string[] => [
  taskLabel(task, name),
  `${van} arrives at ${arrive.slice(11)}`,
];
const ofMissed = ({ task, name, reason }: UnreachedTask): string[] => [taskLabel(task, name), reason];
const ofAwarded = ({ id, name, award }: RunTask): string[] => [
  taskLabel(id, name),
  `${award?.driver} was paid ${formatMoney(award?.payment ?? 0)}`,
];
</script>

<template>
  <StreetMap :city="city" label="Map of the rounds" :legend="legend" :frame="frame">
    <MapLayer :draw="drawWays" :heavy="stops.length > 1500" />
    <MapPoints
      :points="awarded"
      :symbol="driverSymbol"
      :describe="ofAwarded"
      :radius="4"
      @select="emit('select', $event.id)"
    />
    <MapPoints
      :points="stops"
      :symbol="stopSymbol"
      :describe="ofStop"
      :radius="2.8"
      @select="emit('select', $event.task)"
    />
    <MapPoints
      :points="lists.unreached"
      :symbol="missedSymbol"
      :describe="ofMissed"
      @select="emit('select', $event.task)"
    />
    <MapLayer :draw="drawNumbers" />
    <MapPoints :points="run.depots" :symbol="depotSymbol" :radius="6" />
  </StreetMap>
</template>
