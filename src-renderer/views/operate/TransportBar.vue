<script setup lang="ts">
/** Play, pause and step, with the clock, the phases of the present cycle, the budget left and the timeline. */
import { Pause, Play, SkipBack, SkipForward } from '@lucide/vue';
import { computed, onScopeDispose } from 'vue';
import { cycleSeconds } from '../../../src-shared/campaign/campaign-rules.ts';
import type { CycleInfo, Run } from '../../../src-shared/results/run.ts';
import PushButton from '../../components/PushButton.vue';
import { clockAt, formatCount, formatDuration, formatMoney } from '../../lib/format.ts';
import { useShortcuts } from '../../lib/shortcuts.ts';
import RunTimeline from './RunTimeline.vue';
import { budgetAt, cycleStart, phasesOf } from './moment.ts';
import { SPEEDS, type Playback } from './playback.ts';

const { run, cycles, playback, wholeCycles } = defineProps<{
  run: Run;
  cycles: CycleInfo[];
  playback: Playback;
  /** While the operator makes changes, the clock stands at the start of a cycle. */
  wholeCycles: boolean;
}>();

const { playing, speed, cycle } = playback;
const seconds = computed(() => Math.floor(playback.seconds.value));
const start = computed(() => cycleStart(run.campaign, cycle.value));
const left = computed(() => budgetAt(run.campaign, cycles, seconds.value));
const phases = phasesOf(run.campaign);
const phase = computed(() => phases.findLast(({ from }) => start.value + from <= seconds.value));

function seek(to: number): void {
  const nearest = Math.min(cycles.length, Math.round(to / cycleSeconds(run.campaign)) + 1);
  playback.seek(wholeCycles ? cycleStart(run.campaign, nearest) : to);
}

function step(by: 1 | -1): void {
  if (wholeCycles) seek(cycleStart(run.campaign, cycle.value + by));
  else playback.step(by);
}

function toggle(): void {
  if (!wholeCycles) playback.toggle();
}

/** Space belongs to whichever control has the focus, so it plays only where none has. */
function onSpace(event: KeyboardEvent): void {
  if (event.key !== ' ' || !(event.target as Element).matches('body, main, a, [role=application]')) return;
  event.preventDefault();
  toggle();
}

addEventListener('keydown', onSpace);
onScopeDispose(() => removeEventListener('keydown', onSpace));
useShortcuts({ K: toggle, J: () => step(-1), L: () => step(1) });
</script>

<template>
  <section class="transport card" aria-label="Playback">
    <div class="row">
      <PushButton :icon="SkipBack" label="Previous cycle" title="Previous cycle (J)" @click="step(-1)" />
      <PushButton
        class="play"
        variant="primary"
        :icon="playing ? Pause : Play"
        :disabled="wholeCycles"
        title="Play or pause (Space or K)"
        @click="toggle"
      >
        {{ playing ? 'Pause' : 'Play' }}
      </PushButton>
      <PushButton :icon="SkipForward" label="Next cycle" title="Next cycle (L)" @click="step(1)" />
      <select v-model="speed" class="input" aria-label="Speed" title="Times faster than real time">
        <option v-for="times in SPEEDS" :key="times" :value="times">{{ times }}×</option>
      </select>
      <p class="readout number">
        <strong role="timer" aria-label="Clock">{{ clockAt(run.campaign, seconds, true) }}</strong>
        <span class="muted">Cycle {{ formatCount(cycle) }} of {{ formatCount(cycles.length) }}</span>
      </p>
      <span v-if="run.campaign.procurement === 'vans'" class="grow" />
      <div v-else class="phases grow" role="group" aria-label="Phases of this cycle">
        <button
          v-for="each in phases"
          :key="each.name"
          type="button"
          :class="each.name"
          :style="{ flexGrow: each.seconds, '--done': (seconds - start - each.from) / each.seconds }"
          :aria-current="each === phase ? 'step' : undefined"
          :title="`${formatDuration(each.seconds)}. ${each.meaning}`"
          :disabled="wholeCycles"
          @click="seek(start + each.from)"
        >
          <strong>{{ each.name }}</strong> {{ each.title }}
        </button>
      </div>
      <p v-if="run.procurement !== 'vans'" class="readout left number" role="group" aria-label="Budget left">
        <span class="muted">{{ left < 0 ? 'Deficit' : 'Budget left' }}</span>
        <strong :class="{ bad: left < 0 }">{{ formatMoney(left) }}</strong>
      </p>
    </div>
    <RunTimeline
      :run="run"
      :cycles="cycles"
      :seconds="seconds"
      :stride="wholeCycles ? cycleSeconds(run.campaign) : run.campaign.matching.stepSeconds"
      @seek="seek"
      @step="step"
      @toggle="toggle"
    />
  </section>
</template>

<style scoped>
.transport {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 10px;
  height: 122px;
  padding: 10px 12px 6px;
  contain: strict;
}
.play {
  width: 80px;
}
.readout {
  display: flex;
  flex: none;
  align-items: baseline;
  gap: 8px;
  min-width: 190px;
  margin-left: 8px;
}
.readout strong {
  font-size: 17px;
}
.left {
  justify-content: end;
  min-width: 170px;
}
.phases {
  display: flex;
  gap: 3px;
}
.phases button {
  position: relative;
  flex-basis: 0;
  height: var(--control);
  padding: 0 8px 4px;
  border: 0;
  background: none;
  color: var(--muted);
  font-size: 12px;
  text-align: left;
  white-space: nowrap;
  cursor: pointer;
}
.phases button[aria-current] {
  border-radius: 4px 4px 0 0;
  background: var(--hover);
  color: var(--text);
}
.phases button::before,
.phases button::after {
  position: absolute;
  inset: auto 0 0;
  height: 4px;
  background: var(--phase);
  content: '';
}
.phases button::before {
  opacity: 0.3;
}
.phases button::after {
  scale: clamp(0, var(--done), 1) 1;
  transform-origin: left;
}
.T1 {
  --phase: var(--grey);
}
.T2 {
  --phase: var(--orange);
}
.T3 {
  --phase: var(--pink);
}
</style>
