<script setup lang="ts">
/** Which tasks were done and which were left over, on the map or as a table. */
import { Table2 } from '@lucide/vue';
import { computed, ref } from 'vue';
import { useRouter, type RouteLocationRaw } from 'vue-router';
import type { Run, RunTask } from '../../../src-shared/results/run.ts';
import AsyncState from '../../components/AsyncState.vue';
import DataTable from '../../components/DataTable.vue';
import PanelCard from '../../components/PanelCard.vue';
import PushButton from '../../components/PushButton.vue';
import TaskName from '../../components/TaskName.vue';
import MapPoints from '../../components/map/MapPoints.vue';
import StreetMap from '../../components/map/StreetMap.vue';
import SymbolLabel from '../../components/map/SymbolLabel.vue';
import { columnsFor, hasVans } from '../../lib/buying.ts';
import type { Column } from '../../lib/columns.ts';
import { formatCount, formatMoney } from '../../lib/format.ts';
import { linkTo, resultsLink } from '../../lib/links.ts';
import { DEPOT_SYMBOL, DOER_SYMBOLS, OUTCOME_SYMBOLS, type MapSymbol } from '../../lib/symbols.ts';
import { taskLabel, whyUnwanted } from '../../lib/task-words.ts';
import { useRunData } from '../../stores/runs.ts';
import { useDoers } from './doers.ts';

const { run } = defineProps<{ run: Run }>();

const COLUMNS: Column<RunTask>[] = [
  { key: 'task', label: 'Task', width: 90, value: ({ id, name }) => taskLabel(id, name) },
  { key: 'outcome', label: 'Outcome', width: 104 },
  { key: 'dedicatedCost', label: 'Dedicated', format: formatMoney, width: 84 },
  { key: 'payment', label: 'Paid', format: formatMoney, width: 70, value: ({ award }) => award?.payment },
];

const router = useRouter();
const tasks = useRunData('tasks');
const city = useRunData('map');
const [, doerOf] = useDoers(() => run);
const asTable = ref(false);

const symbols = computed(() => (hasVans(run) ? DOER_SYMBOLS : OUTCOME_SYMBOLS));
const legend = computed(() => {
  const bySymbol = Map.groupBy(tasks.value ?? [], ({ outcome }) => symbols.value[outcome]);
  const counts = [...new Set(Object.values(symbols.value))].flatMap((symbol) => {
    const count = bySymbol.get(symbol)?.length;
    return count ? { ...symbol, label: `${formatCount(count)} ${symbol.label.toLowerCase()}` } : [];
  });
  return [...counts, DEPOT_SYMBOL];
});

const symbolOf = ({ outcome }: RunTask): MapSymbol => symbols.value[outcome];

function describe(task: RunTask): string[] {
  const { id, name, outcome, award, dedicatedCost } = task;
  const doer = doerOf.value.get(id);
  if (doer) return [taskLabel(id, name), doer.why];
  const why = award ? null : whyUnwanted(task, run.campaign);
  const fate = award
    ? `${award.driver} was paid ${formatMoney(award.payment)} in cycle ${award.cycle}`
    : OUTCOME_SYMBOLS[outcome].label;
  return [taskLabel(id, name), fate, `${formatMoney(dedicatedCost)} by dedicated vehicle`, ...(why ? [why] : [])];
}

function linkOf({ id, award }: RunTask): RouteLocationRaw {
  const { runId } = run.summary;
  if (!award) return resultsLink(runId, 'tasks', { task: id });
  return linkTo('auctions', { run: runId, cycle: award.cycle, driver: award.driver, task: id });
}
</script>

<template>
  <PanelCard title="Task outcomes" note="A task opens its auction or story" flush>
    <template #actions>
      <PushButton
        variant="quiet"
        :icon="Table2"
        label="Show as a table: Task outcomes"
        :aria-pressed="asTable"
        @click="asTable = !asTable"
      />
    </template>
    <AsyncState v-slot="{ value }" :of="tasks" :also="[city]" what="the tasks">
      <DataTable
        v-if="asTable"
        label="Task outcomes"
        :rows="value"
        :columns="columnsFor(run, COLUMNS)"
        empty="This run has no tasks."
      >
        <template #task="{ row }"><TaskName :id="row.id" :name="row.name" :among="value" /></template>
        <template #outcome="{ row }"><SymbolLabel :symbol="symbolOf(row)" /></template>
        <template #payment="{ row }"
          ><RouterLink v-if="row.award" :to="linkOf(row)">{{ formatMoney(row.award.payment) }}</RouterLink></template
        >
      </DataTable>
      <StreetMap
        v-else
        :city="city.value!"
        label="Map of task outcomes"
        :legend="legend"
        :frame="[...value, ...run.depots]"
      >
        <MapPoints
          :points="value"
          :symbol="symbolOf"
          :describe="describe"
          :radius="value.length > 400 ? 2.8 : 4"
          @select="router.push(linkOf($event))"
        />
        <MapPoints :points="run.depots" :symbol="() => DEPOT_SYMBOL" :radius="6" />
      </StreetMap>
    </AsyncState>
  </PanelCard>
</template>
