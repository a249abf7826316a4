<script setup lang="ts">
/** The whole window as a track to scrub: the budget left above, and each cycle's three phases beneath. */
import { computed } from 'vue';
import { cycleSeconds, windowSeconds } from '../../../src-shared/campaign/campaign-rules.ts';
import type { CycleInfo, Run } from '../../../src-shared/results/run.ts';
import { clockAt, formatMoney, timeOfDayAt } from '../../lib/format.ts';
import { auctionSeconds, budgetAt, cycleAt, openingBudget, phasesOf } from './moment.ts';

const { run, cycles, seconds } = defineProps<{ run: Run; cycles: CycleInfo[]; seconds: number; stride: number }>();
const emit = defineEmits<{ seek: [seconds: number]; step: [cycles: 1 | -1]; toggle: [] }>();

/** Beyond this the phases would be thinner than a pixel. */
const MOST_CYCLES_DRAWN = 150;
const TICK_MINUTES = [1, 2, 5, 10, 15, 30, 60, 120, 180, 360, 720, 1440, 2880, 7200];

const end = computed(() => windowSeconds(run.campaign));
const share = (at: number): string => `${(100 * at) / end.value}%`;

const budget = computed(() => {
  const levels = cycles.flatMap((cycle) => [
    [cycle.startSeconds, openingBudget(cycle)],
    [Math.min(end.value, auctionSeconds(run.campaign, cycle)), cycle.budgetLeft],
  ]);
  const most = levels.reduce((top, [, left]) => Math.max(top, left), 0.01);
  const least = levels.reduce((bottom, [, left]) => Math.min(bottom, left), 0);
  const y = (left: number): number => 2 + (34 * (most - left)) / (most - least);
  const line = `M0 ${y(levels[0][1])}${levels.map(([at, left]) => `H${at}V${y(left)}`).join('')}H${end.value}`;
  return { line, area: `${line}V${y(0)}H0Z`, zero: y(0), deficit: least < 0 };
});

/** In a cycle without an auction, everyone takes riders throughout. */
const bands = computed(() => {
  const drawn = cycles.length > MOST_CYCLES_DRAWN ? [] : cycles;
  const gap = Math.min(end.value / 600, cycleSeconds(run.campaign) / 20);
  return phasesOf(run.campaign).flatMap(({ name, from, seconds: length }) =>
    [true, false].map((held) => ({
      name: held ? name : 'T1',
      path: drawn
        .filter(({ noAuction }) => (noAuction === null) === held)
        .map(
          ({ startSeconds }) =>
            `M${startSeconds + from} 40h${length - (name === 'T3' ? gap : 0)}v7H${startSeconds + from}Z`,
        )
        .join(''),
    })),
  );
});

const ticks = computed(() => {
  const step = 60 * (TICK_MINUTES.find((minutes) => end.value / (60 * minutes) <= 12) ?? 14_400);
  return Array.from({ length: Math.ceil(end.value / step - 0.5) }, (_, tick) => ({
    left: share(tick * step),
    label: step >= 86_400 ? `Day ${1 + (tick * step) / 86_400}` : timeOfDayAt(run.campaign, tick * step),
  }));
});

const changes = computed(() =>
  [...new Set(run.campaign.actions.map(({ cycle }) => cycle))].map((cycle) => share(cycles[cycle - 1].startSeconds)),
);

const spoken = computed(() => {
  const left = formatMoney(budgetAt(run.campaign, cycles, seconds));
  return `${clockAt(run.campaign, seconds, true)}, cycle ${cycleAt(run.campaign, seconds)}, ${left} left`;
});
</script>

<template>
  <div class="timeline">
    <svg :viewBox="`0 0 ${end} 47`" preserveAspectRatio="none" aria-hidden="true">
      <path class="area" :d="budget.area" />
      <path class="zero" :class="{ deficit: budget.deficit }" :d="`M0 ${budget.zero}H${end}`" />
      <path class="line" :d="budget.line" />
      <path v-for="({ name, path }, at) in bands" :key="at" :class="name" :d="path" />
    </svg>
    <div class="ahead" :style="{ translate: share(seconds) }" />
    <span v-for="left in changes" :key="left" class="change" :style="{ left }" aria-hidden="true">◆</span>
    <span v-for="{ left, label } in ticks" :key="left" class="tick muted number" :style="{ left }">{{ label }}</span>
    <span class="tick last muted number">{{ timeOfDayAt(run.campaign, end) }}</span>
    <input
      type="range"
      aria-label="Time"
      title="The line is the budget left. Drag to move through the run; a diamond marks an operator’s change."
      :aria-valuetext="spoken"
      :max="end"
      :value="seconds"
      @input="emit('seek', ($event.target as HTMLInputElement).valueAsNumber)"
      @keydown.left.exact.prevent="emit('seek', seconds - stride)"
      @keydown.right.exact.prevent="emit('seek', seconds + stride)"
      @keydown.page-up.prevent="emit('step', 1)"
      @keydown.page-down.prevent="emit('step', -1)"
      @keydown.space.prevent="emit('toggle')"
    />
  </div>
</template>

<style scoped>
.timeline {
  position: relative;
  height: 64px;
  overflow: clip;
  contain: strict;
}
.timeline:has(:focus-visible) {
  outline: 2px solid var(--accent);
  outline-offset: 2px;
}
svg,
.ahead,
input {
  position: absolute;
  inset: 0;
  width: 100%;
  height: 47px;
}
path {
  vector-effect: non-scaling-stroke;
}
.area {
  fill: var(--accent-soft);
}
.line {
  fill: none;
  stroke: var(--accent);
  stroke-width: 1.5;
}
.zero {
  stroke: var(--border);
}
.deficit {
  stroke: var(--bad);
  stroke-dasharray: 4 3;
}
.T1 {
  fill: var(--border-strong);
}
.T2 {
  fill: var(--orange);
}
.T3 {
  fill: var(--pink);
}
.ahead {
  margin-left: -1px;
  border-left: 2px solid var(--text);
  background: color-mix(in srgb, var(--surface) 35%, transparent);
  will-change: translate;
}
.change {
  position: absolute;
  top: 20px;
  color: var(--violet);
  translate: -50%;
}
.tick {
  position: absolute;
  top: 49px;
  padding-left: 4px;
  border-left: 1px solid var(--border-strong);
  font-size: 11px;
  line-height: 14px;
}
.last {
  right: 0;
  border: 0;
}
input {
  height: 100%;
  margin: 0;
  appearance: none;
  opacity: 0;
  cursor: ew-resize;
}
input::-webkit-slider-thumb {
  width: 1px;
  height: 64px;
  appearance: none;
}
</style>
