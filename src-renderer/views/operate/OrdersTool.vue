<script setup lang="ts">
/** Holds, resumes and withdraws the tasks that are open. */
import { computed, ref } from 'vue';
import type { RunTask } from '../../../src-shared/results/run.ts';
import DataTable from '../../components/DataTable.vue';
import MenuButton from '../../components/MenuButton.vue';
import TaskName from '../../components/TaskName.vue';
import SymbolLabel from '../../components/map/SymbolLabel.vue';
import type { Column } from '../../lib/columns.ts';
import { counted } from '../../lib/format.ts';
import { TASK_SYMBOLS } from '../../lib/symbols.ts';
import { matching, taskLabel } from '../../lib/task-words.ts';
import ToolControls from './ToolControls.vue';
import { LATER_VISIT, ORDERS, ordersFor, type Changes, type Order } from './changes.ts';
import type { TaskNow } from './moment.ts';

const { changes } = defineProps<{ shown: boolean; tasks: RunTask[]; changes: Changes }>();
const selected = defineModel<string | null>('task', { required: true });

const OPEN_COLUMNS: Column<TaskNow>[] = [
  { key: 'task', label: 'Open task', value: ({ id, name }) => taskLabel(id, name) },
  { key: 'state', label: 'State', width: 96 },
  { key: 'order', label: 'Change', width: 104, value: (task) => changes.orderOf(task) },
];

const search = ref('');
const rows = computed(() => matching(changes.open, search.value));
const forAll = computed(() => [
  ...(Object.keys(ORDERS) as Order[]).map((order) => {
    const able = rows.value.filter(({ state }) => ordersFor(state).includes(order));
    const action = (): void => able.forEach((task) => changes.order(task, order));
    return { label: `${ORDERS[order].label} ${counted(able.length, 'task')}`, disabled: able.length === 0, action };
  }),
  { label: 'Leave them as they are', action: () => rows.value.forEach((task) => changes.order(task, undefined)) },
]);

function orderFrom(task: TaskNow, { target }: Event): void {
  changes.order(task, ((target as HTMLSelectElement).value || undefined) as Order | undefined);
}
</script>

<template>
  <template v-if="shown">
    <ToolControls>
      <div class="row">
        <input v-model="search" class="input grow" type="search" placeholder="Find a task" aria-label="Find a task" />
        <MenuButton label="All listed" :items="forAll" />
      </div>
      <p class="muted small">
        A held task waits until resumed; a withdrawn one is dropped.
        <template v-if="changes.open.some(({ id }) => LATER_VISIT.test(id))"
          >A change to a first visit covers its repeats.</template
        >
      </p>
    </ToolControls>
    <DataTable
      label="Open tasks"
      :rows="rows"
      :columns="OPEN_COLUMNS"
      :row-key="({ id }) => id"
      :selected="selected"
      :empty="
        changes.open.length > 0 ? 'No task matches.' : 'No task is open at this cycle. Step back to an earlier one.'
      "
      @select="selected = $event.id"
    >
      <template #task="{ row }"><TaskName :id="row.id" :name="row.name" :among="tasks" /></template>
      <template #state="{ row }"><SymbolLabel :symbol="TASK_SYMBOLS[row.state]" /></template>
      <template #order="{ row }">
        <select
          class="input cell"
          :class="{ unset: !changes.orderOf(row) }"
          :aria-label="`Change for ${row.id}`"
          :value="changes.orderOf(row) ?? ''"
          @change="orderFrom(row, $event)"
        >
          <option value="">None</option>
          <option v-for="order in ordersFor(row.state)" :key="order" :value="order">{{ ORDERS[order].label }}</option>
        </select>
      </template>
    </DataTable>
  </template>
</template>

<style scoped>
.cell {
  --control: 24px;
  width: 100%;
  vertical-align: middle;
}
.unset {
  border-color: var(--border);
  color: var(--muted);
}
</style>
