<script setup lang="ts">
/** The outline being drawn, or the zones being chosen. A click adds a corner or toggles a zone. */
import type { Zone } from '../../../src-shared/data/city.ts';
import MapLayer from '../../components/map/MapLayer.vue';
import { traceZone } from '../../components/map/base-map.ts';
import type { Draw, HitTest } from '../../components/map/map-view.ts';
import { traceShape } from '../../lib/symbols.ts';
import type { ScatterArea } from './scatter-area.ts';

const { zones } = defineProps<{ zones: Zone[] }>();
const area = defineModel<ScatterArea>({ required: true });

const scratch = document.createElement('canvas').getContext('2d') as CanvasRenderingContext2D;

const draw: Draw = (context, view, palette) => {
  const { within, outline, zones: chosen } = area.value;
  Object.assign(context, { fillStyle: `${palette.accent}33`, lineJoin: 'round' });
  for (const zone of within === 'zones' ? zones : []) {
    const picked = chosen.includes(zone.id);
    traceZone(context, zone, view);
    Object.assign(context, { strokeStyle: picked ? palette.accent : palette.muted, lineWidth: picked ? 2 : 0.6 });
    if (picked) context.fill('evenodd');
    context.stroke();
  }
  if (within !== 'outline') return;
  Object.assign(context, { strokeStyle: palette.accent, lineWidth: 2 });
  context.beginPath();
  for (const [lon, lat] of outline) context.lineTo(view.x(lon), view.y(lat));
  context.closePath();
  context.fill('evenodd');
  for (const [lon, lat] of outline) traceShape(context, 'circle', view.x(lon), view.y(lat), 2);
  context.stroke();
};

const hitTest: HitTest = ({ lon, lat, x, y }, view) => {
  const { within, outline, zones: chosen } = area.value;
  const choose = (changes: Partial<ScatterArea>): void => void (area.value = { ...area.value, ...changes });
  if (within === 'outline')
    return { pixelsAway: 0, lines: [], select: () => choose({ outline: [...outline, [lon, lat]] }) };
  const zone = (within === 'zones' ? zones : []).find((candidate) => {
    traceZone(scratch, candidate, view);
    return scratch.isPointInPath(x, y, 'evenodd');
  });
  if (!zone) return null;
  const toggled = chosen.includes(zone.id) ? chosen.filter((id) => id !== zone.id) : [...chosen, zone.id];
  return { pixelsAway: 0, lines: [zone.name || zone.id], select: () => choose({ zones: toggled }) };
};
</script>

<template>
  <MapLayer :draw="draw" :hit-test="hitTest" />
</template>
