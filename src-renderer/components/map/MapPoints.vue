<script setup lang="ts" generic="Point extends { lon: number; lat: number }">
/** Points as symbols, with a tooltip. They can be picked and, where `movable`, dragged. */
import { shallowRef } from 'vue';
import { traceShape, type MapSymbol } from '../../lib/symbols.ts';
import type { Draw, HitTest, MapPointer } from './map-view.ts';
import MapLayer from './MapLayer.vue';

const { radius = 4.5, ...props } = defineProps<{
  points: readonly Point[];
  /** Give named functions here and below: an inline one is new at every hover, which redraws all the points. */
  symbol: (point: Point) => MapSymbol;
  /** The lines of a point's tooltip. Without it the points ignore the pointer. */
  describe?: (point: Point) => string[];
  /** Those to ring. */
  selected?: (point: Point) => boolean;
  radius?: number;
  movable?: boolean;
}>();
const emit = defineEmits<{ select: [point: Point]; move: [point: Point, to: MapPointer] }>();

const CROWD = 1500;
const dragged = shallowRef<{ point: Point; to: MapPointer } | null>(null);

const draw: Draw = (context, view, palette) => {
  const size = props.points.length > CROWD && view.metresPerPixel > 8 ? radius * 0.6 : radius;
  const ringed: [number, number][] = [];
  const moved = dragged.value;
  context.lineJoin = 'round';
  for (const point of props.points) {
    const { lon, lat } = point === moved?.point ? moved.to : point;
    const [x, y] = [view.x(lon), view.y(lat)];
    if (x < -20 || y < -20 || x > view.width + 20 || y > view.height + 20) continue;
    const { shape, colour, hollow } = props.symbol(point);
    context.beginPath();
    traceShape(context, shape, x, y, hollow ? size - 0.5 : size);
    context.lineWidth = hollow ? 1.5 : 1;
    context.fillStyle = palette[hollow ? 'surface' : colour];
    context.strokeStyle = palette[hollow ? colour : 'surface'];
    context.fill();
    context.stroke();
    if (props.selected?.(point)) ringed.push([x, y]);
  }
  context.beginPath();
  for (const [x, y] of ringed) traceShape(context, 'circle', x, y, radius + 5.5);
  Object.assign(context, { lineWidth: 2, strokeStyle: palette.text });
  context.stroke();
};

const hitTest: HitTest = ({ x, y }, view) => {
  if (!props.describe) return null;
  let [point, pixelsAway]: [Point | null, number] = [null, radius + 5];
  for (const candidate of props.points) {
    const across = view.x(candidate.lon) - x;
    if (Math.abs(across) > pixelsAway) continue;
    const away = Math.hypot(across, view.y(candidate.lat) - y);
    if (away <= pixelsAway) [point, pixelsAway] = [candidate, away];
  }
  if (!point) return null;
  const found = point;
  const drag = {
    move: (to: MapPointer) => void (dragged.value = { point: found, to }),
    drop: (to: MapPointer) => {
      dragged.value = null;
      emit('move', found, to);
    },
  };
  const select = (): void => emit('select', found);
  return { pixelsAway, lines: props.describe(found), select, drag: props.movable ? drag : undefined };
};
</script>

<template>
  <MapLayer :draw="draw" :hit-test="hitTest" :heavy="points.length > CROWD" />
</template>
