<script setup lang="ts">
/** A canvas over the map. It is drawn again when the map moves, or when anything reactive that `draw` reads changes. */
import { onScopeDispose, useTemplateRef, watchPostEffect } from 'vue';
import { useTheme } from '../../stores/theme.ts';
import { useMap, type Draw, type HitTest } from './map-view.ts';

const props = defineProps<{ draw: Draw; hitTest?: HitTest }>();

const { view, hitTests } = useMap();
const theme = useTheme();
const canvas = useTemplateRef<HTMLCanvasElement>('canvas');

const hitTest: HitTest = (pointer, seen) => props.hitTest?.(pointer, seen) ?? null;
hitTests.add(hitTest);
onScopeDispose(() => hitTests.delete(hitTest));

watchPostEffect(() => {
  const context = canvas.value?.getContext('2d');
  if (!context) return;
  const [width, height] = [view.value.width, view.value.height].map((size) => Math.round(size * devicePixelRatio));
  if (context.canvas.width === width && context.canvas.height === height) context.reset();
  else Object.assign(context.canvas, { width, height });
  context.scale(devicePixelRatio, devicePixelRatio);
  props.draw(context, view.value, theme.palette);
});
</script>

<template>
  <canvas ref="canvas" />
</template>

<style scoped>
canvas {
  position: absolute;
  inset: 0;
  width: 100%;
  height: 100%;
}
</style>
