<script setup lang="ts">
/** The tasks as they stand, linked to the map, with the story so far of the one selected. */
import { computed, ref } from 'vue';
import type { Run, TaskState } from '../../../src-shared/results/run.ts';
import DataTable from '../../components/DataTable.vue';
import TaskName from '../../components/TaskName.vue';
import SymbolLabel from '../../components/map/SymbolLabel.vue';
import { columnsFor } from '../../lib/buying.ts';
import type { Column } from '../../lib/columns.ts';
import { clockAt, formatMoney } from '../../lib/format.ts';
import { linkTo } from '../../lib/links.ts';
import { TASK_SYMBOLS } from '../../lib/symbols.ts';
import { matching, taskLabel, whyUnwanted } from '../../lib/task-words.ts';
import type { TaskNow } from './moment.ts';

const { run, tasks, seconds } = defineProps<{ run: Run; tasks: TaskNow[]; seconds: number }>();
const selected = defineModel<string | null>({ required: true });

const COLUMNS: Column<TaskNow>[] = [
  { key: 'task', label: 'Task', value: ({ id, name }) => taskLabel(id, name) },
  { key: 'state', label: 'State', width: 108 },
  { key: 'dedicatedCost', label: 'Dedicated', format: formatMoney, width: 90, hint: 'Cost by dedicated vehicle' },
];

const search = ref('');
const state = ref<TaskState | ''>('');
const rows = computed(() => matching(tasks, search.value).filter((task) => !state.value || task.state === state.value));
const task = computed(() => tasks.find(({ id }) => id === selected.value));
const since = computed(() => task.value?.history.findLast(([at]) => at <= seconds)?.[0] ?? 0);
const award = computed(() =>
  task.value?.state === 'awarded' || task.value?.state === 'done' ? task.value.award : null,
);
</script>

<template>
  <div class="filters row">
    <input v-model="search" class="input grow" type="search" placeholder="Find a task" aria-label="Find a task" />
    <select v-model="state" class="input" aria-label="State">
      <option value="">Any state</option>
      <option v-for="({ label }, value) in TASK_SYMBOLS" :key="value" :value="value">{{ label }}</option>
    </select>
  </div>
  <DataTable
    label="Tasks now"
    :rows="rows"
    :columns="columnsFor(run, COLUMNS)"
    :row-key="({ id }) => id"
    :selected="selected"
    :empty="tasks.length > 0 ? 'No task matches.' : 'The campaign has no tasks at this time.'"
    @select="selected = $event.id"
  >
    <template #task="{ row }"><TaskName :id="row.id" :name="row.name" :among="tasks" /></template>
    <template #state="{ row }"><SymbolLabel :symbol="TASK_SYMBOLS[row.state]" /></template>
  </DataTable>
  <div v-if="task" class="story">
    <h2>{{ taskLabel(task.id, task.name) }}</h2>
    <p class="muted">
      {{ TASK_SYMBOLS[task.state].label }} since {{ clockAt(run.campaign, since, true) }}.
      <template v-if="award">
        {{ award.driver }} won it for {{ formatMoney(award.payment) }} in
        <RouterLink
          :to="linkTo('auctions', { run: run.summary.runId, cycle: award.cycle, driver: award.driver, task: task.id })"
        >
          cycle {{ award.cycle }}</RouterLink
        >.
      </template>
      <template v-else-if="task.outcome === 'by-van' && (task.state === 'by-van' || task.state === 'done')">
        One of your own vans {{ task.state === 'done' ? 'did' : 'is doing' }} it.
      </template>
      <template v-else-if="run.campaign.procurement === 'auction'">{{ whyUnwanted(task, run.campaign) }}</template>
    </p>
  </div>
</template>

<style scoped>
.filters {
  --control: 26px;
  padding: 8px;
  border-bottom: 1px solid var(--border);
}
.story {
  padding: 9px 14px;
  overflow-wrap: anywhere;
  border-top: 1px solid var(--border);
}
</style>
