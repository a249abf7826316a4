<script setup lang="ts">
/** A day's stored trips, on which the window is picked: drag across the bars, drag the window, or move its ends. */
import { SliderRoot, SliderThumb, SliderTrack } from 'reka-ui';
import { computed } from 'vue';
import { formatClock } from '../../../src-shared/time.ts';
import { counted } from '../../lib/format.ts';

const props = defineProps<{ trips: number[]; binMinutes: number }>();
/** Minutes after midnight. The end may lie on a later day. */
const span = defineModel<[from: number, to: number]>({ required: true });

const DAY = 1440;
const clock = (minute: number): string => (minute === DAY ? '24:00' : formatClock(minute * 60));

/** The whole hours that hold trips, and one more on each side. */
const range = computed(() => {
  const hour = (bin: number): number => Math.floor((bin * props.binMinutes) / 60);
  const [first, last] = [props.trips.findIndex(Boolean), props.trips.findLastIndex(Boolean)];
  return first < 0 ? [0, DAY] : [Math.max(0, 60 * (hour(first) - 1)), Math.min(DAY, 60 * (hour(last) + 2))];
});
const within = (minute: number): number => Math.max(range.value[0], Math.min(range.value[1], minute));
const percent = (minute: number): number =>
  (100 * (within(minute) - range.value[0])) / (range.value[1] - range.value[0]);

const peak = computed(() => Math.max(1, ...props.trips));
const bars = computed(() =>
  props.trips
    .map((trips, bin) => ({ trips, from: bin * props.binMinutes, to: (bin + 1) * props.binMinutes }))
    .filter(({ from, to }) => from >= range.value[0] && to <= range.value[1]),
);
const ticks = computed(() => {
  const [from, to] = range.value;
  const step = to - from > 720 ? 120 : 60;
  return Array.from({ length: Math.floor((to - from) / step) + 1 }, (_, at) => from + at * step);
});

function choose(from: number, to: number): void {
  if (to > from && (from !== span.value[0] || to !== span.value[1])) span.value = [from, to];
}

function startDrag(down: PointerEvent): void {
  const plot = down.currentTarget as HTMLElement;
  const { left, width } = plot.getBoundingClientRect();
  const [least, most] = range.value;
  const minuteAt = ({ clientX }: PointerEvent): number =>
    within(Math.round((least + ((clientX - left) / width) * (most - least)) / props.binMinutes) * props.binMinutes);
  const anchor = minuteAt(down);
  const [from, to] = span.value;
  const sliding = anchor > from && anchor < to && to - from < most - least;
  plot.setPointerCapture(down.pointerId);
  plot.onpointermove = (event) => {
    const minute = minuteAt(event);
    const start = Math.max(least, Math.min(most - (to - from), from + minute - anchor));
    if (sliding) choose(start, start + to - from);
    else choose(Math.min(anchor, minute), Math.max(anchor, minute));
  };
  plot.onlostpointercapture = () => (plot.onpointermove = null);
}

/** An end that lies beyond the plot stays there unless it is the one moved. */
function moveEnds(ends: number[] = []): void {
  const [from, to] = span.value.map((minute, at) => (ends[at] === within(minute) ? minute : ends[at]));
  choose(from, to);
}
</script>

<template>
  <div class="histogram">
    <div
      class="bars"
      role="img"
      :aria-label="`Stored trips through the day, at most ${counted(peak, 'trip')} in ${binMinutes} minutes`"
      @pointerdown.left="startDrag"
    >
      <div class="window" :style="{ left: `${percent(span[0])}%`, right: `${100 - percent(span[1])}%` }" />
      <div
        v-for="{ trips: count, from, to } in bars"
        :key="from"
        class="bin"
        :class="{ chosen: to > span[0] && from < span[1] }"
        :title="`${clock(from)} to ${clock(to)}: ${counted(count, 'trip')}`"
      >
        <div :style="{ height: `${(100 * count) / peak}%` }" />
      </div>
      <span class="peak muted">Peak: {{ counted(peak, 'trip') }} in {{ binMinutes }} min</span>
    </div>
    <SliderRoot
      class="ends"
      :model-value="span.map(within)"
      :min="range[0]"
      :max="range[1]"
      :step="binMinutes"
      :min-steps-between-thumbs="1"
      thumb-alignment="overflow"
      @update:model-value="moveEnds"
    >
      <SliderTrack class="track" />
      <SliderThumb class="end" aria-label="Window opens" :aria-valuetext="clock(span[0])" />
      <SliderThumb class="end" aria-label="Window closes" :aria-valuetext="clock(span[1])" />
    </SliderRoot>
    <div class="ticks muted number" aria-hidden="true">
      <span v-for="tick in ticks" :key="tick" :style="{ left: `${percent(tick)}%` }">{{ clock(tick) }}</span>
    </div>
  </div>
</template>

<style scoped>
.histogram {
  display: flex;
  flex-direction: column;
  height: 100%;
  padding: 0 16px;
  font-size: 11px;
  user-select: none;
}
.bars {
  position: relative;
  display: flex;
  flex: 1;
  padding-top: 18px;
  cursor: col-resize;
  touch-action: none;
}
.window {
  position: absolute;
  inset-block: 0;
  border-inline: 1px solid var(--accent);
  background: var(--accent-soft);
}
.bin {
  position: relative;
  flex: 1;
}
.bin div {
  position: absolute;
  inset: auto 0.5px 0;
  background: var(--border-strong);
}
.chosen {
  cursor: grab;
}
.chosen div {
  background: var(--blue);
}
.peak {
  position: absolute;
  top: 0;
  right: 4px;
}
.ends {
  position: relative;
  display: flex;
  align-items: center;
  height: 14px;
  margin-top: -7px;
  touch-action: none;
}
.track {
  flex: 1;
  height: 1px;
  background: var(--border-strong);
}
.ends :deep(.end) {
  width: 14px;
  height: 14px;
  border: 2px solid var(--accent);
  border-radius: 50%;
  background: var(--surface);
  cursor: ew-resize;
}
.ticks {
  position: relative;
  height: 16px;
}
.ticks span {
  position: absolute;
  translate: -50%;
}
</style>
