<script setup lang="ts">
/** Every task of a run with its outcome and the reason for it, and the story of the one selected. */
import { computed, ref } from 'vue';
import { useRoute, useRouter } from 'vue-router';
import type { TaskDoer } from '../../../src-shared/results/rounds.ts';
import type { Run, RunTask } from '../../../src-shared/results/run.ts';
import { UNSOLD_REASONS } from '../../../src-shared/results/unsold.ts';
import { searchFor } from '../../../src-shared/search.ts';
import { bridge } from '../../bridge/index.ts';
import AsyncState from '../../components/AsyncState.vue';
import DataTable from '../../components/DataTable.vue';
import PanelCard from '../../components/PanelCard.vue';
import RemedyButtons from '../../components/RemedyButtons.vue';
import TaskName from '../../components/TaskName.vue';
import SymbolLabel from '../../components/map/SymbolLabel.vue';
import type { Column } from '../../lib/columns.ts';
import { clockAt, counted, formatCount, formatMoney } from '../../lib/format.ts';
import { linkTo, useFocus } from '../../lib/links.ts';
import { useResource } from '../../lib/resource.ts';
import { DOER_SYMBOLS, OUTCOME_SYMBOLS } from '../../lib/symbols.ts';
import { taskLabel } from '../../lib/task-words.ts';
import { useRunData } from '../../stores/runs.ts';
import { useDoers } from './doers.ts';
import { useUnsold } from './unsold.ts';

const { run } = defineProps<{ run: Run }>();

const route = useRoute();
const router = useRouter();
const { task: focused } = useFocus();
const runId = computed(() => run.summary.runId);
const tasks = useRunData('tasks');
const unsold = useUnsold(() => runId.value);
const [doers, doerOf] = useDoers(() => run);

const DONE_BY: Record<TaskDoer['doneBy'], string> = {
  driver: 'By driver',
  van: 'By van',
  nobody: 'Missed',
  withdrawn: 'Withdrawn',
};

const reasons = computed(() => new Map(unsold.value?.tasks.map(({ task, reason }) => [task, reason])));
const choices = computed(() => [
  ...Array.from(
    Map.groupBy(doers.value ?? [], ({ doneBy }) => doneBy),
    ([value, all]) => ({ value, label: DONE_BY[value], count: all.length }),
  ),
  ...(unsold.value?.reasons ?? []).map(({ reason, tasks: count }) => {
    return { value: reason, label: UNSOLD_REASONS[reason], count };
  }),
]);
const search = ref('');
const only = computed({
  get: () => choices.value.find(({ value }) => value === route.query.reason)?.value ?? '',
  set: (reason) => void router.replace({ query: { ...route.query, reason: reason || undefined } }),
});
const rows = computed(() => {
  const holds = searchFor(search.value);
  return (tasks.value ?? []).filter(({ id, name }) => {
    const { doneBy, who, gist = '' } = doerOf.value.get(id) ?? {};
    const isChosen = !only.value || reasons.value.get(id) === only.value || doneBy === only.value;
    return isChosen && (!search.value || holds(taskLabel(id, name), who ?? '', gist));
  });
});
const selected = computed(() => rows.value.find(({ id }) => id === focused.value) ?? rows.value.at(0));
const doer = computed(() => doerOf.value.get(selected.value?.id ?? ''));
const why = computed(() =>
  unsold.value?.reasons.find(({ reason }) => reason === reasons.value.get(selected.value?.id ?? '')),
);
const story = useResource(
  () => selected.value && { runId: runId.value, task: selected.value.id },
  (input, options) => bridge.call('auctions.taskStory', input, options),
);

function reasonOf({ id, award }: RunTask): string {
  const reason = reasons.value.get(id);
  return reason ? UNSOLD_REASONS[reason] : award ? `${award.driver} won in cycle ${award.cycle}` : '';
}

function whoDid(id: string): string {
  const { who, doneBy = 'nobody' } = doerOf.value.get(id) ?? {};
  return who ? `${doneBy === 'van' ? 'Van' : 'Driver'} ${who}` : DONE_BY[doneBy];
}

const COLUMNS: Column<RunTask>[] = [
  { key: 'task', label: 'Task', value: ({ id, name }) => taskLabel(id, name) },
  { key: 'outcome', label: 'Outcome', width: 108 },
  { key: 'reason', label: 'Reason', width: 180, value: reasonOf },
  { key: 'dedicatedCost', label: 'Dedicated', format: formatMoney, width: 88, hint: 'Cost by dedicated vehicle' },
  { key: 'payment', label: 'Paid', format: formatMoney, width: 76, value: ({ award }) => award?.payment },
];
const WITH_VANS: Column<RunTask>[] = [
  COLUMNS[0],
  { key: 'who', label: 'Done by', width: 108, value: ({ id }) => whoDid(id) },
  { key: 'why', label: 'Why', width: 176, value: ({ id }) => doerOf.value.get(id)?.gist },
  {
    ...{ key: 'addedCost', label: 'Added by van', format: formatMoney, width: 112 },
    hint: 'What it added to the vans’ rounds when drivers had their chance',
    value: ({ id }) => doerOf.value.get(id)?.addedCost,
  },
  COLUMNS[4],
];
/** Vans alone neither pay a driver nor price a task for one. */
const COLUMNS_BY_WAY = { auction: COLUMNS, mix: WITH_VANS, vans: WITH_VANS.slice(0, 3) };
</script>

<template>
  <AsyncState v-slot="{ value: all }" :of="tasks" :also="[unsold, doers]" what="the tasks">
    <div class="stories grow">
      <PanelCard title="All tasks" :note="`${formatCount(rows.length)} of ${formatCount(all.length)}`" flush>
        <template #actions>
          <input v-model="search" class="input" type="search" placeholder="Find a task" aria-label="Find a task" />
          <select v-model="only" class="input" aria-label="Reason">
            <option value="">Any outcome</option>
            <option v-for="{ value, label, count } in choices" :key="value" :value="value">
              {{ label }} ({{ formatCount(count) }})
            </option>
          </select>
        </template>
        <DataTable
          label="All tasks"
          :rows="rows"
          :columns="COLUMNS_BY_WAY[run.procurement]"
          :row-key="({ id }) => id"
          :selected="selected?.id ?? null"
          :empty="all.length > 0 ? 'No task matches.' : 'This run has no tasks.'"
          @select="focused = $event.id"
        >
          <template #task="{ row }"><TaskName :id="row.id" :name="row.name" :among="all" /></template>
          <template #outcome="{ row }"><SymbolLabel :symbol="OUTCOME_SYMBOLS[row.outcome]" /></template>
          <template #who="{ row }"
            ><SymbolLabel :symbol="{ ...DOER_SYMBOLS[row.outcome], label: whoDid(row.id) }"
          /></template>
        </DataTable>
      </PanelCard>
      <section v-if="selected" class="story card stack scroll" aria-label="The task’s story" tabindex="0">
        <h2>{{ taskLabel(selected.id, selected.name) }}</h2>
        <p v-if="doer">
          {{ doer.why }}
          <RouterLink v-if="doer.doneBy === 'van'" :to="linkTo('rounds', { run: runId, task: doer.task })"
            >Show its round</RouterLink
          >
        </p>
        <div v-if="why" class="why">
          <p>
            <strong>{{ UNSOLD_REASONS[why.reason] }}</strong>
            <span class="muted">, as for {{ counted(why.tasks, 'task') }} in all</span>
          </p>
          <p class="small">{{ why.advice.text }}</p>
          <RemedyButtons :remedies="why.advice.remedies" />
        </div>
        <AsyncState v-slot="{ value: steps }" :of="story" what="its story">
          <ol class="small">
            <li v-for="({ seconds, cycles, sentence }, at) in steps" :key="at">
              <span class="muted number">{{ clockAt(run.campaign, seconds, true) }}</span>
              <p>
                <template v-if="cycles.length > 0"
                  >Offered in {{ cycles.length > 1 ? `${counted(cycles.length, 'auction')}, last in` : '' }}
                  <RouterLink :to="linkTo('auctions', { run: runId, cycle: cycles.at(-1), task: selected.id })"
                    >cycle {{ cycles.at(-1) }}</RouterLink
                  >.
                </template>
                {{ sentence }}
              </p>
            </li>
          </ol>
          <p v-if="!steps.some(({ cycles }) => cycles.length > 0)" class="muted small">No auction offered it.</p>
        </AsyncState>
      </section>
    </div>
  </AsyncState>
</template>

<style scoped>
.stories {
  display: grid;
  grid-template: minmax(0, 1fr) / minmax(0, 1fr) clamp(320px, 24vw, 460px);
  gap: var(--gap);
  min-height: 400px;
}
.story {
  padding: 12px 14px;
  overflow-wrap: anywhere;
}
.why {
  --control: 26px;
  display: grid;
  gap: 6px;
  padding: 8px 10px;
  border-radius: var(--radius);
  background: var(--sunken);
}
ol {
  display: grid;
  gap: 8px;
  margin: 0;
  padding: 0;
}
li {
  display: grid;
  grid-template-columns: 62px minmax(0, 1fr);
}
li a,
.story > p a {
  text-decoration: underline;
}
</style>
