<script setup lang="ts">
/** Where the operator releases, holds and withdraws tasks and changes the budget, and then goes on. */
import { Play, X } from '@lucide/vue';
import { computed, ref } from 'vue';
import type { TaskPoint } from '../../../src-shared/campaign/campaign.ts';
import { sumUnits } from '../../../src-shared/money.ts';
import type { CycleInfo, Run, RunTask } from '../../../src-shared/results/run.ts';
import { listed } from '../../../src-shared/text.ts';
import { bridge } from '../../bridge/index.ts';
import CalloutNote from '../../components/CalloutNote.vue';
import DataTable from '../../components/DataTable.vue';
import FormField from '../../components/FormField.vue';
import MenuButton from '../../components/MenuButton.vue';
import NumberInput from '../../components/NumberInput.vue';
import PushButton from '../../components/PushButton.vue';
import SegmentedControl from '../../components/SegmentedControl.vue';
import TaskName from '../../components/TaskName.vue';
import SymbolLabel from '../../components/map/SymbolLabel.vue';
import { describeAction } from '../../lib/action-words.ts';
import { columnsFor } from '../../lib/buying.ts';
import type { Column } from '../../lib/columns.ts';
import { clockAt, counted, formatCount, formatMoney } from '../../lib/format.ts';
import { useResource } from '../../lib/resource.ts';
import { TASK_SYMBOLS } from '../../lib/symbols.ts';
import { matching, taskLabel } from '../../lib/task-words.ts';
import { countProblem } from '../../lib/typed-number.ts';
import { useJobs } from '../../stores/jobs.ts';
import { useRuns } from '../../stores/runs.ts';
import ReleaseFile from './ReleaseFile.vue';
import { LATER_VISIT, ORDERS, ordersFor, type Changes, type ChangeTool, type NewTask, type Order } from './changes.ts';
import { openingBudget, type TaskNow } from './moment.ts';

const { run, tasks, cycle } = defineProps<{ run: Run; tasks: RunTask[]; cycle: CycleInfo }>();
const changes = defineModel<Changes>('changes', { required: true });
const tool = defineModel<ChangeTool>('tool', { required: true });
const selected = defineModel<string | null>('task', { required: true });
const emit = defineEmits<{ apply: []; cancel: []; scattered: [] }>();

const runs = useRuns();
const jobs = useJobs();

const MOST_SCATTERED = 1000;
const TOOLS = [
  { value: 'release', label: 'Release' },
  { value: 'orders', label: 'Hold, withdraw' },
  { value: 'budget', label: 'Budget' },
] as const;
const NEW_COLUMNS: Column<NewTask>[] = [
  { key: 'name', label: 'New task' },
  {
    ...{ key: 'dedicatedCost', label: 'Dedicated', width: 104, hint: 'Cost by dedicated vehicle', format: formatMoney },
    value: (task) => placeOf(task)?.dedicatedCost,
  },
  { key: 'remove', label: 'Remove', width: 44, bare: true },
];
const OPEN_COLUMNS: Column<TaskNow>[] = [
  { key: 'task', label: 'Open task', value: ({ id, name }) => taskLabel(id, name) },
  { key: 'state', label: 'State', width: 96 },
  { key: 'order', label: 'Change', width: 104, value: (task) => changes.value.orderOf(task) },
];

const preview = useResource(
  () => (changes.value.added.length > 0 ? changes.value.added.map(({ lon, lat }) => ({ lon, lat })) : null),
  (points, options) =>
    bridge.call('campaigns.preview', { campaign: { ...run.campaign, tasks: { points }, actions: [] } }, options),
);
const placeOf = (task: NewTask): { dedicatedCost: number; farFromRoad: boolean } | undefined =>
  preview.value?.tasks[changes.value.added.indexOf(task)];
const offRoad = computed(() => preview.value?.tasks.filter(({ farFromRoad }) => farFromRoad).length ?? 0);
const numberOf = (task: NewTask): number => changes.value.added.indexOf(task) + 1;

const count = ref<number | string | undefined>(10);
const countError = computed(() => countProblem(count.value, MOST_SCATTERED));
const countValid = computed(() => countError.value === null);
let scatters = 0;

async function scatter(): Promise<void> {
  const seed = 1000 * run.summary.runId + scatters++;
  const input = { city: run.campaign.city, count: Number(count.value), seed };
  const points = await jobs.run('Scattering tasks', (options) => bridge.call('cities.scatter', input, options));
  changes.value.added.push(...(points ?? []).map(([lon, lat]) => ({ lon, lat, name: '' })));
  if (points) emit('scattered');
}

const takenIds = computed(() => new Set([...tasks, ...changes.value.added].map(({ id }) => id)));
const addedIds = computed(() => changes.value.added.flatMap(({ id }) => id ?? []));

function addFile(points: TaskPoint[]): void {
  changes.value.added = changes.value.added.concat(points.map((point) => ({ ...point, name: point.name ?? '' })));
  emit('scattered');
}

const search = ref('');
const rows = computed(() => matching(changes.value.open, search.value));
const forAll = computed(() => [
  ...(Object.keys(ORDERS) as Order[]).map((order) => {
    const able = rows.value.filter(({ state }) => ordersFor(state).includes(order));
    const action = (): void => able.forEach((task) => changes.value.order(task, order));
    return { label: `${ORDERS[order].label} ${counted(able.length, 'task')}`, disabled: able.length === 0, action };
  }),
  { label: 'Leave them as they are', action: () => rows.value.forEach((task) => changes.value.order(task, undefined)) },
]);

function orderFrom(task: TaskNow, { target }: Event): void {
  changes.value.order(task, ((target as HTMLSelectElement).value || undefined) as Order | undefined);
}

const budgetAfter = computed(() =>
  sumUnits([openingBudget(cycle), changes.value.budgetError ? 0 : Number(changes.value.budgetChange ?? 0)]),
);
const later = computed(() =>
  run.campaign.actions
    .filter((action) => action.cycle > cycle.cycle)
    .map((action) => `${describeAction(action)} in cycle ${action.cycle}`),
);
const obstacle = computed(() => {
  if (offRoad.value > 0) return `${counted(offRoad.value, 'new task is', 'new tasks are')} too far from a road.`;
  return changes.value.budgetError ? 'Correct the change of budget.' : null;
});
</script>

<template>
  <section class="changes card" aria-label="Intervene">
    <div class="part">
      <h2>
        Change the campaign from cycle {{ formatCount(cycle.cycle) }}, {{ clockAt(run.campaign, cycle.startSeconds) }}
      </h2>
      <SegmentedControl v-model="tool" label="Kind of change" :options="TOOLS" />
      <template v-if="tool === 'release'">
        <form class="row" @submit.prevent="countValid && scatter()">
          <span class="muted grow">Click the map, or scatter</span>
          <NumberInput v-model="count" class="count" aria-label="Tasks to scatter" :aria-invalid="!countValid" />
          <PushButton type="submit" :disabled="!countValid">Scatter</PushButton>
        </form>
        <ReleaseFile :campaign="run.campaign" :cycle="cycle.cycle" :taken-ids="takenIds" @add="addFile" />
        <p v-if="!countValid" class="bad small" role="alert">
          {{ countError }}
        </p>
        <CalloutNote v-if="preview.error" tone="bad">{{ preview.error }}</CalloutNote>
      </template>
      <template v-else-if="tool === 'orders'"
        ><div class="row">
          <input v-model="search" class="input grow" type="search" placeholder="Find a task" aria-label="Find a task" />
          <MenuButton label="All listed" :items="forAll" />
        </div>
        <p class="muted small">
          A held task waits until resumed; a withdrawn one is dropped.
          <template v-if="changes.open.some(({ id }) => LATER_VISIT.test(id))"
            >A change to a first visit covers its repeats.</template
          >
        </p></template
      >
    </div>

    <DataTable
      v-if="tool === 'release'"
      label="New tasks"
      :rows="changes.added"
      :columns="columnsFor(run, NEW_COLUMNS)"
      empty="Each click on the map adds a task; drag one to move it. From the keyboard, Enter adds one at the map’s centre."
    >
      <template #name="{ row }">
        <TaskName v-if="row.id" :id="row.id" :name="row.name" :among="addedIds" />
        <input
          v-else
          v-model="row.name"
          class="input cell"
          maxlength="500"
          :placeholder="`New task ${numberOf(row)}`"
          :aria-label="`Name of new task ${numberOf(row)}`"
        />
      </template>
      <template #cost="{ row }">
        <span v-if="placeOf(row)?.farFromRoad" class="badge bad">Off the roads</span>
        <template v-else-if="placeOf(row)">{{ formatMoney(placeOf(row)?.dedicatedCost ?? 0) }}</template>
      </template>
      <template #remove="{ row }">
        <PushButton
          class="remove"
          variant="quiet"
          :icon="X"
          :label="`Remove new task ${numberOf(row)}`"
          @click="changes.added.splice(numberOf(row) - 1, 1)"
        />
      </template>
    </DataTable>
    <DataTable
      v-else-if="tool === 'orders'"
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
    <div v-else class="part budget grow scroll">
      <FormField
        v-slot="{ control }"
        label="Change of budget"
        :unit="run.campaign.currency"
        help="A negative amount takes money out."
        :error="changes.budgetError"
      >
        <NumberInput v-bind="control" v-model="changes.budgetChange" placeholder="0.00" />
      </FormField>
      <dl class="facts">
        <dt>Left at this cycle</dt>
        <dd>{{ formatMoney(openingBudget(cycle)) }}</dd>
        <dt>With the change</dt>
        <dd>
          <strong>{{ formatMoney(budgetAfter) }}</strong>
        </dd>
      </dl>
    </div>

    <div class="part foot">
      <p class="small" role="status">
        <span v-if="obstacle" class="bad">{{ obstacle }}</span>
        <strong v-else-if="changes.actions.length > 0"
          >Planned: {{ changes.actions.map(describeAction).join(', ') }}.</strong
        >
        <span class="muted">
          Earlier cycles stay as they were, and run {{ run.summary.runId }} is kept.
          <template v-if="later.length > 0">Its later changes are made too: {{ listed(later, 3) }}.</template>
        </span>
      </p>
      <div class="row">
        <PushButton @click="emit('cancel')">Cancel</PushButton>
        <PushButton
          class="go"
          variant="primary"
          :icon="Play"
          :busy="runs.running"
          :disabled="changes.actions.length === 0 || !!obstacle"
          @click="emit('apply')"
        >
          Go on as a new run
        </PushButton>
      </div>
    </div>
  </section>
</template>

<style scoped>
.changes {
  display: flex;
  flex-direction: column;
  min-height: 0;
  overflow: hidden;
  border-color: var(--accent);
}
.part {
  --control: 28px;
  display: grid;
  align-content: start;
  gap: 8px;
  padding: 10px 12px;
}
.part:first-child {
  border-bottom: 1px solid var(--border);
}
.budget {
  gap: 16px;
}
.foot {
  border-top: 1px solid var(--border);
}
.foot p > * {
  display: block;
}
.go {
  flex: 1;
}
.count {
  width: 60px;
}
.cell,
.remove {
  --control: 24px;
  vertical-align: middle;
}
.cell {
  width: 100%;
}
.unset {
  border-color: var(--border);
  color: var(--muted);
}
</style>
