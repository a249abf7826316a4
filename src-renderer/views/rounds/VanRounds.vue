<script setup lang="ts">
/** A run's rounds: each with its cost and its stop list, and all on the map. */
import { Download } from '@lucide/vue';
import { computed, ref, watch } from 'vue';
import { useRouter } from 'vue-router';
import { sumUnits } from '../../../src-shared/money.ts';
import { figureIn } from '../../../src-shared/results/figures.ts';
import { BUDGET_COVERS, roundNames, stopLines, type StopLine } from '../../../src-shared/results/rounds.ts';
import type { Run } from '../../../src-shared/results/run.ts';
import { bridge } from '../../bridge/index.ts';
import AsyncState from '../../components/AsyncState.vue';
import DataTable from '../../components/DataTable.vue';
import MenuButton, { type MenuItem } from '../../components/MenuButton.vue';
import PanelCard from '../../components/PanelCard.vue';
import SymbolLabel from '../../components/map/SymbolLabel.vue';
import type { Column } from '../../lib/columns.ts';
import { clockAt, counted, formatCount, formatDuration, formatMoney } from '../../lib/format.ts';
import { resultsLink, useFocus } from '../../lib/links.ts';
import { useResource } from '../../lib/resource.ts';
import { stopListItems } from '../../lib/stop-list-files.ts';
import { vehicleSymbol } from '../../lib/symbols.ts';
import { taskLabel } from '../../lib/task-words.ts';
import { useRunData } from '../../stores/runs.ts';
import RoundsMap from './RoundsMap.vue';

const { run } = defineProps<{ run: Run }>();

const router = useRouter();
const { task: focused } = useFocus();
const tasks = useRunData('tasks');
const city = useRunData('map');
const lists = useResource(
  () => run.summary.runId,
  (runId, options) => bridge.call('vans.ofRun', { runId }, options),
);

const rounds = computed(() => {
  const all = lists.value?.rounds ?? [];
  return roundNames(all).map((name, at) => ({ ...all[at], name, at }));
});
type Row = (typeof rounds.value)[number];

const roundOf = (id: string | null): Row | undefined =>
  rounds.value.find(({ stops }) => stops.some(({ task }) => task === id));
const picked = ref(0);
watch([rounds, focused], () => (picked.value = roundOf(focused.value)?.at ?? picked.value), { immediate: true });
const chosen = computed<Row | undefined>(() => rounds.value[picked.value] ?? rounds.value[0]);
const lines = computed(() => (chosen.value ? stopLines(chosen.value) : []));
const line = computed(() => lines.value.find(({ taskId }) => taskId !== null && taskId === focused.value));

const money = (name: string): string => formatMoney(figureIn(run.summary, name) ?? 0);
const km = (value: number): string => value.toFixed(1);
const sum = (part: (round: Row) => number): number => rounds.value.reduce((total, round) => total + part(round), 0);
const clock = (key: 'departSeconds' | 'returnSeconds', label: string): Column<Row> => {
  return { key, label, width: 92, text: (round) => clockAt(run.campaign, Math.ceil(round[key])) };
};

const roundColumns = computed((): Column<Row>[] => [
  { key: 'name', label: 'Van', total: counted(rounds.value.length, 'round') },
  { key: 'depot', label: 'Depot', value: ({ depot }) => depot.name || depot.id },
  clock('departSeconds', 'Leaves'),
  clock('returnSeconds', 'Is back'),
  {
    ...{ key: 'stops', label: 'Stops', width: 68, format: formatCount, value: ({ stops }) => stops.length },
    total: formatCount(sum(({ stops }) => stops.length)),
  },
  { key: 'km', label: 'km', width: 72, format: km, total: km(sum((round) => round.km)) },
  {
    ...{ key: 'cost', label: 'Cost', width: 92, format: formatMoney, hint: 'Distance, hours and the cost per van' },
    total: formatMoney(sumUnits(rounds.value.map(({ cost }) => cost))),
  },
]);

const STOP_COLUMNS: Column<StopLine>[] = [
  { key: 'stop', label: 'Stop', width: 60, text: ({ kind, stop }) => (kind === 'task' ? String(stop) : '') },
  { key: 'task', label: 'Task', value: ({ taskId, name }) => (taskId ? taskLabel(taskId, name) : `Depot ${name}`) },
  { key: 'arrive', label: 'Arrive', width: 84, text: ({ arrive }) => arrive?.slice(11) ?? '' },
  {
    ...{ key: 'waitSeconds', label: 'Wait', width: 92, hint: 'For the task’s release' },
    format: (seconds) => (seconds > 0 ? formatDuration(seconds) : ''),
  },
  { key: 'leave', label: 'Leave', width: 84, text: ({ leave }) => leave?.slice(11) ?? '' },
  { key: 'km', label: 'km', width: 64, format: (value) => value.toFixed(2), hint: 'From the line before' },
];

const exports = computed(() => {
  const headed = (heading: string, [first, ...others]: MenuItem[]): MenuItem[] => [{ ...first, heading }, ...others];
  const one = chosen.value ? headed('One van', stopListItems(run.summary, chosen.value.van)) : [];
  return [...headed('All vans', stopListItems(run.summary)), ...one];
});

/** A task that is on no round has its story in the list of all tasks. */
function open(task: string | null): void {
  if (task === null || roundOf(task)) focused.value = task;
  else void router.push(resultsLink(run.summary.runId, 'tasks', { task }));
}
</script>

<template>
  <AsyncState v-slot="{ value }" :of="lists" :also="[tasks, city]" what="the rounds">
    <section class="total card row" aria-label="Total cost">
      <p class="grow">
        <span class="number">
          Drivers {{ money('spent') }} + vans {{ money('vanCost') }} + sensors {{ money('sensorCost') }} =
          <strong>{{ money('totalCost') }} {{ run.summary.currency }}</strong>
        </span>
        <span class="muted small">{{ BUDGET_COVERS }}</span>
      </p>
      <RouterLink v-if="value.unreached.length > 0" :to="resultsLink(run.summary.runId, 'tasks', { reason: 'nobody' })">
        {{ counted(value.unreached.length, 'task') }} missed
      </RouterLink>
      <MenuButton label="Export stop lists" :icon="Download" :items="exports" :disabled="!chosen" />
    </section>
    <div class="rounds grow">
      <PanelCard flush>
        <DataTable
          label="Rounds"
          :rows="rounds"
          :columns="roundColumns"
          :row-key="({ at }) => at"
          :selected="chosen?.at ?? null"
          empty="No van went out."
          @select="picked = $event.at"
        >
          <template #name="{ row }">
            <SymbolLabel :symbol="{ ...vehicleSymbol('van', 'sensing'), label: row.name }" />
          </template>
        </DataTable>
      </PanelCard>
      <PanelCard :title="chosen ? `Stop list of ${chosen.name}` : 'Stop list'" flush>
        <template #actions>
          <RouterLink v-if="line" class="small" :to="resultsLink(run.summary.runId, 'tasks', { task: line.taskId })">
            Why a van did stop {{ line.stop }}
          </RouterLink>
        </template>
        <DataTable
          label="Stop list"
          :rows="lines"
          :columns="STOP_COLUMNS"
          :row-key="({ stop }) => stop"
          :selected="line?.stop ?? null"
          empty="There are no stops."
          @select="open($event.taskId)"
        />
      </PanelCard>
      <PanelCard class="map" flush>
        <RoundsMap
          :run="run"
          :city="city.value!"
          :lists="value"
          :tasks="tasks.value!"
          :chosen="chosen?.at ?? 0"
          :stop="focused"
          @select="open"
        />
      </PanelCard>
    </div>
  </AsyncState>
</template>

<style scoped>
.total {
  flex: none;
  gap: 18px;
  padding: 6px 14px;
}
.total span {
  display: block;
}
.rounds {
  display: grid;
  grid-template: minmax(0, 2fr) minmax(0, 3fr) / minmax(0, 1.7fr) minmax(0, 1fr);
  gap: var(--gap);
  min-height: 400px;
}
.map {
  grid-area: 1 / 2 / 3;
}
</style>
