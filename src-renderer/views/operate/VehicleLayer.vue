<script setup lang="ts">
/** The fleet and the vans on the map, with the routes of those driving to a task. Each symbol is painted once and then stamped. */
import { watch, type Ref } from 'vue';
import { useMap, type Draw, type HitTest } from '../../components/map/map-view.ts';
import MapLayer from '../../components/map/MapLayer.vue';
import { traceShape, vehicleSymbol, type VehicleState, type VehicleType } from '../../lib/symbols.ts';
import type { Palette } from '../../stores/theme.ts';
import type { Motion } from './motion.ts';

const { motion, clock, showTypeA, selected } = defineProps<{
  motion: Motion;
  /** Handed over whole, so that a frame draws the canvas and renders nothing else. */
  clock: { seconds: Ref<number> };
  showTypeA: boolean;
  /** A vehicle's number. */
  selected: number | null;
}>();
const emit = defineEmits<{ select: [driver: string] }>();

const CROWD = 600;
const SIZES: Record<VehicleType, number> = { A: 1, B: 1.6, van: 2.1 };
const map = useMap();
const now = (): number => motion.clamp(clock.seconds.value);

type Stamps = Partial<Record<VehicleState, HTMLCanvasElement>>;
let stamps = { key: '', A: {} as Stamps, B: {} as Stamps, van: {} as Stamps };

function paint(type: VehicleType, state: VehicleState, radius: number, palette: Palette): HTMLCanvasElement {
  const { shape, colour, hollow } = vehicleSymbol(type, state);
  const side = Math.ceil((2.6 * radius + 2) * devicePixelRatio);
  const canvas = Object.assign(document.createElement('canvas'), { width: side, height: side });
  const context = canvas.getContext('2d') as CanvasRenderingContext2D;
  context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, side / 2, side / 2);
  traceShape(context, shape, 0, 0, hollow ? radius - 0.5 : radius);
  context.lineJoin = 'round';
  context.lineWidth = hollow ? Math.min(1.6, radius / 2.4) : 0.7;
  context.fillStyle = palette[hollow ? 'surface' : colour];
  context.strokeStyle = palette[hollow ? colour : 'surface'];
  context.fill();
  context.stroke();
  return canvas;
}

const draw: Draw = (context, { scale, left, top, width, height, metresPerPixel }, palette) => {
  const seconds = now();
  const radius = motion.size <= CROWD || metresPerPixel < 8 ? 3.2 : metresPerPixel < 20 ? 2.7 : 2.2;
  const key = [radius, devicePixelRatio, palette.surface].join();
  if (stamps.key !== key) stamps = { key, A: {}, B: {}, van: {} };

  function strokeRoute(vehicle: number, strokeStyle: string, lineWidth: number): void {
    context.beginPath();
    for (const [x, y] of motion.routeAhead(vehicle, seconds)) context.lineTo(x * scale - left, y * scale - top);
    Object.assign(context, { strokeStyle, lineWidth, lineJoin: 'round' }).stroke();
  }
  for (let vehicle = motion.typeA; vehicle < motion.size; vehicle++) {
    if (motion.locate(vehicle, seconds).state !== 'to-task') continue;
    strokeRoute(vehicle, vehicle < motion.firstVan ? palette.pink : palette.violet, 2);
  }
  if (selected !== null) strokeRoute(selected, palette.text, 2);

  for (let vehicle = showTypeA ? 0 : motion.typeA; vehicle < motion.size; vehicle++) {
    const found = motion.locate(vehicle, seconds);
    const x = found.x * scale - left;
    const y = found.y * scale - top;
    if (x < -10 || y < -10 || x > width + 10 || y > height + 10) continue;
    const type = motion.typeOf(vehicle);
    const stamp = (stamps[type][found.state] ??= paint(type, found.state, radius * SIZES[type], palette));
    const side = stamp.width / devicePixelRatio;
    context.drawImage(stamp, x - side / 2, y - side / 2, side, side);
  }

  if (selected === null) return;
  const { x, y } = motion.locate(selected, seconds);
  context.beginPath();
  traceShape(context, 'circle', x * scale - left, y * scale - top, 10);
  context.stroke();
};

const hitTest: HitTest = (pointer, { scale, left, top }) => {
  let [nearest, pixelsAway] = [-1, 8];
  for (let vehicle = showTypeA ? 0 : motion.typeA; vehicle < motion.size; vehicle++) {
    const { x, y } = motion.locate(vehicle, now());
    const away = Math.hypot(x * scale - left - pointer.x, y * scale - top - pointer.y);
    if (away <= pixelsAway) [nearest, pixelsAway] = [vehicle, away];
  }
  if (nearest < 0) return null;
  const { driver, type, state } = motion.describe(nearest, now());
  const lines = [driver, `${type === 'van' ? 'Own van' : `Type ${type}`} · ${vehicleSymbol(type, state).label}`];
  return { pixelsAway, lines, select: () => emit('select', driver) };
};

watch(
  () => selected,
  (vehicle) => {
    if (vehicle === null) return;
    const { scale, left, top } = map.view.value;
    const { x, y } = motion.locate(vehicle, now());
    const place = map.leaflet.containerPointToLatLng([x * scale - left, y * scale - top]);
    map.leaflet.panInside(place, { padding: [24, 24], animate: false });
  },
);
</script>

<template>
  <MapLayer :draw="draw" :hit-test="hitTest" />
</template>
