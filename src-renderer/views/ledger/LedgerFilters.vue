<script setup lang="ts">
/** Narrows the ledger by driver, task and cycles. These are the filters that an export takes. */
import { X } from '@lucide/vue';
import { computed, ref, useId, watch } from 'vue';
import type { LedgerFilter } from '../../../src-shared/calls/runs.ts';
import type { LedgerTotals } from '../../../src-shared/exports.ts';
import PushButton from '../../components/PushButton.vue';
import { wholeNumberIn } from '../../lib/links.ts';

const { whole } = defineProps<{ whole: LedgerTotals; narrowed: boolean }>();
const filter = defineModel<LedgerFilter>({ required: true });

const MOST_SUGGESTED = 30;
const CYCLES = [
  { key: 'fromCycle', before: 'Cycles', label: 'From cycle' },
  { key: 'toCycle', before: 'to', label: 'To cycle' },
] as const;

const listId = useId();
const typed = ref('');
watch(
  () => filter.value.task,
  (task) => (typed.value = task ?? ''),
  { immediate: true },
);

const drivers = computed(
  () => new Set([...whole.byDriver.map(({ driverId }) => driverId), filter.value.driver ?? []].flat()),
);
const matches = computed(() => {
  const text = typed.value.trim().toLowerCase();
  return whole.byTask.filter(({ taskId, taskName }) => `${taskId}\n${taskName}`.toLowerCase().includes(text));
});

const valueOf = (event: Event): string => (event.target as HTMLInputElement).value.trim();

function set(changes: LedgerFilter): void {
  filter.value = { ...filter.value, ...changes };
}

/** An id in any case, or enough of a name to tell one task. */
function chooseTask(): void {
  const text = typed.value.trim();
  const named = (id: (taskId: string) => boolean): string | undefined =>
    matches.value.find(({ taskId }) => id(taskId))?.taskId;
  const only =
    matches.value.length === 1 && !matches.value[0].taskId.includes(text) ? matches.value[0].taskId : undefined;
  const task = named((id) => id === text) ?? named((id) => id.toLowerCase() === text.toLowerCase()) ?? only ?? text;
  set({ task: text ? task : undefined });
}
</script>

<template>
  <div class="row" role="search" aria-label="Filter the ledger">
    <PushButton v-if="narrowed" variant="quiet" :icon="X" label="Clear the filters" @click="filter = {}" />
    <select
      class="input"
      aria-label="Driver"
      :value="filter.driver ?? ''"
      @change="set({ driver: valueOf($event) || undefined })"
    >
      <option value="">All drivers</option>
      <option v-for="driver in drivers" :key="driver">{{ driver }}</option>
    </select>
    <input
      v-model="typed"
      class="input task"
      aria-label="Task"
      placeholder="Task id or name"
      maxlength="220"
      :list="listId"
      @change="chooseTask"
    />
    <datalist :id="listId">
      <option v-for="{ taskId, taskName } in matches.slice(0, MOST_SUGGESTED)" :key="taskId" :value="taskId">
        {{ taskName }}
      </option>
    </datalist>
    <template v-for="{ key, before, label } in CYCLES" :key="key">
      <span class="muted small">{{ before }}</span>
      <input
        class="input cycle number"
        inputmode="numeric"
        :aria-label="label"
        :placeholder="key === 'fromCycle' ? '1' : String(whole.byCycle.length)"
        :value="filter[key]"
        @input="set({ [key]: wholeNumberIn(valueOf($event)) ?? undefined })"
      />
    </template>
  </div>
</template>

<style scoped>
.task {
  width: 146px;
}
.cycle {
  width: 46px;
}
</style>
