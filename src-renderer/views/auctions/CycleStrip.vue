<script setup lang="ts">
/** The cycles in a row, each a bar of its awards, to go from one to another. A long run shows those nearby. */
import { computed } from 'vue';
import type { CycleInfo } from '../../../src-shared/results/run.ts';
import { outcomeOf } from '../../lib/cycle-words.ts';

const { cycles } = defineProps<{ cycles: CycleInfo[] }>();
const current = defineModel<number>({ required: true });

const MOST_SHOWN = 36;
const shown = computed(() => {
  const first = Math.max(0, Math.min(current.value - MOST_SHOWN / 2, cycles.length - MOST_SHOWN));
  return cycles.slice(first, first + MOST_SHOWN);
});
const most = computed(() => cycles.reduce((top, { awards }) => Math.max(top, awards), 1));

function onKey(event: KeyboardEvent): void {
  const step = {
    ArrowRight: 1,
    ArrowLeft: -1,
    PageDown: MOST_SHOWN,
    PageUp: -MOST_SHOWN,
    Home: -Infinity,
    End: Infinity,
  }[event.key];
  if (step === undefined || event.altKey) return;
  event.preventDefault();
  current.value = Math.max(1, Math.min(cycles.length, current.value + step));
}
</script>

<template>
  <div
    class="strip"
    role="listbox"
    aria-label="Cycles"
    aria-orientation="horizontal"
    tabindex="0"
    :aria-activedescendant="`cycle-${current}`"
    @keydown="onKey"
  >
    <div
      v-for="each in shown"
      :id="`cycle-${each.cycle}`"
      :key="each.cycle"
      class="cycle number"
      role="option"
      :aria-selected="each.cycle === current"
      :aria-label="`Cycle ${each.cycle}: ${outcomeOf(each)}`"
      :title="`Cycle ${each.cycle}: ${outcomeOf(each)}`"
      @click="current = each.cycle"
    >
      <span :class="each.noAuction ? 'none' : 'bar'" :style="{ height: `${1 + (19 * each.awards) / most}px` }" />
      {{ shown[0].cycle < 70 || each.cycle % 5 === 0 ? each.cycle : '·' }}
    </div>
  </div>
</template>

<style scoped>
.strip {
  display: flex;
  border-radius: 4px;
}
.cycle {
  display: flex;
  flex: 1 1 0;
  flex-direction: column;
  align-items: center;
  justify-content: end;
  gap: 1px;
  min-width: 0;
  max-width: 48px;
  height: 42px;
  border-radius: 4px;
  color: var(--muted);
  font-size: 10.5px;
  cursor: pointer;
}
.cycle:hover {
  background: var(--hover);
}
.cycle[aria-selected='true'] {
  background: var(--accent-soft);
  box-shadow: inset 0 0 0 1px var(--accent);
  color: var(--accent);
  font-weight: 650;
}
.cycle span {
  width: 56%;
}
.bar {
  border-radius: 2px 2px 0 0;
  background: var(--blue);
}
.none {
  border-bottom: 2px dotted var(--grey);
}
</style>
