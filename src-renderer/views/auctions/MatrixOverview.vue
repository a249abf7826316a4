<script setup lang="ts">
/** A large matrix in miniature, with the part in sight framed. Dragging over it scrolls the matrix. */
import { useTemplateRef, watchPostEffect } from 'vue';
import type { OfferReport } from '../../../src-shared/results/auction.ts';
import { useTheme } from '../../stores/theme.ts';
import type { MatrixLayout } from './matrix-layout.ts';

const { offers, layout } = defineProps<{
  offers: OfferReport[];
  layout: MatrixLayout;
  /** As fractions of the whole matrix. */
  sight: { left: number; top: number; width: number; height: number };
}>();
const emit = defineEmits<{ centre: [across: number, down: number] }>();

const SIDE = 240;
const theme = useTheme();
const canvas = useTemplateRef<HTMLCanvasElement>('canvas');

watchPostEffect(() => {
  const context = canvas.value?.getContext('2d');
  if (!context) return;
  context.reset();
  const [width, height] = [SIDE / layout.tasks.length, SIDE / layout.drivers.length];
  for (const won of [false, true]) {
    context.fillStyle = theme.palette[won ? 'good' : 'border-strong'];
    for (const { driver, task } of offers.filter(({ outcome }) => (outcome === 'won') === won)) {
      const [column, row] = [layout.columnOf.get(task) as number, layout.rowOf.get(driver) as number];
      context.fillRect(column * width, row * height, Math.max(2, width), Math.max(2, height));
    }
  }
});

function steer(event: PointerEvent): void {
  if (event.buttons !== 1 || !canvas.value) return;
  canvas.value.setPointerCapture(event.pointerId);
  emit('centre', event.offsetX / canvas.value.clientWidth, event.offsetY / canvas.value.clientHeight);
}

const percent = (fraction: number): string => `${100 * Math.min(1, fraction)}%`;
</script>

<template>
  <div class="overview floating" aria-hidden="true" title="The whole matrix. Drag to move through it.">
    <canvas ref="canvas" :width="SIDE" :height="SIDE" @pointerdown="steer" @pointermove="steer" />
    <div
      class="sight"
      :style="{
        left: percent(sight.left),
        top: percent(sight.top),
        width: percent(sight.width),
        height: percent(sight.height),
      }"
    />
  </div>
</template>

<style scoped>
.overview {
  width: 112px;
  height: 112px;
  overflow: hidden;
  border-radius: 4px;
  contain: strict;
}
canvas {
  display: block;
  width: 100%;
  height: 100%;
  cursor: move;
}
.sight {
  position: absolute;
  outline: 1.5px solid var(--accent);
  pointer-events: none;
}
</style>
