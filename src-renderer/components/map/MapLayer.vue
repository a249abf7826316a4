<script setup lang="ts">
/** A canvas over the map. It is drawn again when the map moves, or when anything reactive that `draw` reads changes. */
import { computed, onScopeDispose, shallowRef, useTemplateRef, watch, watchPostEffect } from 'vue';
import { useTheme } from '../../stores/theme.ts';
import { useMap, type Draw, type HitTest } from './map-view.ts';

const props = defineProps<{
  draw: Draw;
  hitTest?: HitTest;
  /** Too slow to draw in every frame: while the map moves, its last picture is moved along instead. */
  heavy?: boolean;
}>();

const REST_MS = 100;

const { view: live, hitTests } = useMap();
const theme = useTheme();
const canvas = useTemplateRef<HTMLCanvasElement>('canvas');

const hitTest: HitTest = (pointer, seen) => props.hitTest?.(pointer, seen) ?? null;
hitTests.add(hitTest);
onScopeDispose(() => hitTests.delete(hitTest));

const view = shallowRef(live.value);
watch(live, (now, _, onCleanup) => {
  if (props.heavy && now.width === view.value.width && now.height === view.value.height) {
    const resting = setTimeout(() => (view.value = now), REST_MS);
    onCleanup(() => clearTimeout(resting));
  } else view.value = now;
});
const transform = computed(() => {
  const [drawn, now] = [view.value, live.value];
  const growth = now.scale / drawn.scale;
  return drawn === now
    ? 'none'
    : `translate(${drawn.left * growth - now.left}px, ${drawn.top * growth - now.top}px) scale(${growth})`;
});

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
  <canvas ref="canvas" :style="{ transform }" />
</template>

<style scoped>
canvas {
  position: absolute;
  inset: 0;
  width: 100%;
  height: 100%;
  transform-origin: 0 0;
}
</style>
