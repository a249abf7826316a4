<script setup lang="ts">
/** Pick-ups of the campaign's window. Drivers start and finish their trips where riders are. */
import { computed } from 'vue';
import type { CallOutput } from '../../../src-shared/calls/index.ts';
import type { Draw } from '../../components/map/map-view.ts';
import MapLayer from '../../components/map/MapLayer.vue';

const { heat } = defineProps<{ heat: CallOutput<'cities.heat'> }>();

const peak = computed(() => heat.cells.reduce((most, [, , trips]) => Math.max(most, trips), 1));

const draw: Draw = (context, view, palette) => {
  const radius = (1.5 * heat.cellMetres) / view.metresPerPixel;
  const glow = context.createRadialGradient(0, 0, 0, 0, 0, radius);
  glow.addColorStop(0, palette.orange);
  glow.addColorStop(1, `${palette.orange}00`);
  context.fillStyle = glow;
  for (const [lon, lat, trips] of heat.cells) {
    context.save();
    context.globalAlpha = 0.55 * (trips / peak.value) ** 0.8;
    context.translate(view.x(lon), view.y(lat));
    context.fillRect(-radius, -radius, 2 * radius, 2 * radius);
    context.restore();
  }
};
</script>

<template>
  <MapLayer :draw="draw" heavy />
</template>
