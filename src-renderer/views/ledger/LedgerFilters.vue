<script setup lang="ts">
/** Narrows the ledger by any text, by driver and by cycles. Every filter that an export takes is in sight here. */
import { X } from '@lucide/vue';
import { computed } from 'vue';
import type { LedgerFilter } from '../../../src-shared/calls/runs.ts';
import PushButton from '../../components/PushButton.vue';
import TaskName from '../../components/TaskName.vue';
import { wholeNumberIn } from '../../lib/links.ts';
import type { WholeLedger } from './use-ledger.ts';

const { whole } = defineProps<{ whole: WholeLedger; narrowed: boolean }>();
const filter = defineModel<LedgerFilter>({ required: true });

const CYCLES = [
  { key: 'fromCycle', before: 'Cycles', label: 'From cycle' },
  { key: 'toCycle', before: 'to', label: 'To cycle' },
] as const;

const drivers = computed(() => new Set([...whole.drivers, filter.value.driver ?? []].flat()));

const valueOf = (event: Event): string => (event.target as HTMLInputElement).value;

function set(changes: LedgerFilter): void {
  filter.value = { ...filter.value, ...changes };
}
</script>

<template>
  <div class="row" role="search" aria-label="Filter the ledger">
    <PushButton v-if="narrowed" variant="quiet" :icon="X" label="Clear the filters" @click="filter = {}" />
    <button
      v-if="filter.task !== undefined"
      class="button text"
      :aria-label="`Only task ${filter.task}: remove this filter`"
      @click="set({ task: undefined })"
    >
      <TaskName :id="filter.task" :among="whole.taskIds" /><X :size="13" />
    </button>
    <input
      v-else
      class="input text"
      type="search"
      aria-label="Search"
      placeholder="Search any text"
      maxlength="500"
      :value="filter.search"
      @input="set({ search: valueOf($event) || undefined })"
    />
    <select
      class="input"
      aria-label="Driver"
      :value="filter.driver ?? ''"
      @change="set({ driver: valueOf($event) || undefined })"
    >
      <option value="">All drivers</option>
      <option v-for="driver in drivers" :key="driver">{{ driver }}</option>
    </select>
    <template v-for="{ key, before, label } in CYCLES" :key="key">
      <span class="muted small">{{ before }}</span>
      <input
        class="input cycle number"
        :class="{ long: whole.cycles > 99 }"
        inputmode="numeric"
        :aria-label="label"
        :placeholder="key === 'fromCycle' ? '1' : String(whole.cycles)"
        :value="filter[key]"
        @input="set({ [key]: wholeNumberIn(valueOf($event).trim()) ?? undefined })"
      />
    </template>
  </div>
</template>

<style scoped>
.text {
  justify-content: space-between;
  width: clamp(150px, 12vw, 260px);
}
.cycle {
  width: 46px;
}
.cycle.long {
  width: 60px;
}
</style>
