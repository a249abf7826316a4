<script setup lang="ts">
/** One run being replayed: the map, the panel beside it and the playback controls. */
import { computed, ref, shallowRef, useTemplateRef, watch } from 'vue';
import { onBeforeRouteLeave } from 'vue-router';
import type { CityMap } from '../../../src-shared/data/city.ts';
import type { CycleInfo, Run, RunTask } from '../../../src-shared/results/run.ts';
import CalloutNote from '../../components/CalloutNote.vue';
import DataTable from '../../components/DataTable.vue';
import PushButton from '../../components/PushButton.vue';
import SegmentedControl from '../../components/SegmentedControl.vue';
import TabbedPanel from '../../components/TabbedPanel.vue';
import MapPoints from '../../components/map/MapPoints.vue';
import StreetMap from '../../components/map/StreetMap.vue';
import SymbolLabel from '../../components/map/SymbolLabel.vue';
import type { Column } from '../../lib/columns.ts';
import { clockAt, formatMoney, spansDays } from '../../lib/format.ts';
import { useFocus } from '../../lib/links.ts';
import { DEPOT_SYMBOL, TASK_SYMBOLS, vehicleSymbol, type MapSymbol } from '../../lib/symbols.ts';
import { taskLabel } from '../../lib/task-words.ts';
import { useNotices } from '../../stores/notices.ts';
import { useRuns } from '../../stores/runs.ts';
import ChangePanel from './ChangePanel.vue';
import KeptSight from './KeptSight.vue';
import NowPanel from './NowPanel.vue';
import TaskStates from './TaskStates.vue';
import TransportBar from './TransportBar.vue';
import VehicleLayer from './VehicleLayer.vue';
import { ORDERS, useChanges, type ChangeTool } from './changes.ts';
import { changeTimes, cycleStart, openingBudget, tasksAt, type TaskNow } from './moment.ts';
import type { VehicleNow } from './motion.ts';
import { usePlayback, useStage } from './playback.ts';

const { run, cycles, tasks, city } = defineProps<{ run: Run; cycles: CycleInfo[]; tasks: RunTask[]; city: CityMap }>();
const intervening = defineModel<boolean>('intervening', { required: true });

const NEW_TASK: MapSymbol = { label: 'New task', colour: 'accent', shape: 'diamond' };
const CHANGE_LEGEND = [
  NEW_TASK,
  ...(['waiting', 'held', 'withdrawn', 'awarded', 'done'] as const).map((state) => TASK_SYMBOLS[state]),
  DEPOT_SYMBOL,
];
const AREAS = [
  { value: 'busy', label: 'Busy area', hint: 'Where most of the fleet is' },
  { value: 'city', label: 'Whole city' },
] as const;
const TABS = [
  { value: 'now', label: 'Now' },
  { value: 'tasks', label: 'Tasks' },
  { value: 'vehicles', label: 'Vehicles' },
] as const;
const VEHICLE_COLUMNS: Column<VehicleNow>[] = [
  { key: 'driver', label: 'Vehicle', width: 84 },
  { key: 'state', label: 'State' },
  {
    key: 'untilSeconds',
    label: 'Until',
    width: spansDays(run.campaign) ? 135 : 90,
    format: (seconds) => clockAt(run.campaign, seconds, true),
  },
];

const runs = useRuns();
const focus = useFocus();
const map = useTemplateRef('map');
const playback = usePlayback(run);
const { readout, motion, cycle, error, waiting } = playback;
const { task: selectedTask, driver: selectedDriver } = focus;
const tab = ref<(typeof TABS)[number]['value']>(selectedTask.value ? 'tasks' : 'now');
const tool = ref<ChangeTool>('release');
const showTypeA = ref(true);

const stage = useStage();
const busyArea = shallowRef<{ lon: number; lat: number }[]>([]);
const frame = computed(() => (stage.area === 'busy' ? busyArea.value : []));
const sightKept = stage.sight?.city === city.name;
watch(
  motion,
  (first) => {
    busyArea.value = first?.busyArea() ?? [];
    if (!sightKept) map.value?.fit(frame.value);
  },
  { once: true },
);
watch(
  () => stage.area,
  () => map.value?.fit(frame.value),
);

const times = changeTimes(tasks);
const lastChange = computed(() => times.find((at) => at <= readout.value) ?? -1);
const tasksNow = computed(() => tasksAt(tasks, lastChange.value));
const vehicles = computed(() => {
  const moving = motion.value;
  return moving ? Array.from({ length: moving.size }, (_, n) => moving.describe(n, moving.clamp(readout.value))) : [];
});
const selectedVehicle = computed(
  () => vehicles.value.find(({ driver }) => driver === selectedDriver.value)?.vehicle ?? null,
);

const changes = useChanges(run.campaign.actions, () => ({
  cycle: cycle.value,
  tasks: tasksNow.value,
  budgetLeft: openingBudget(cycles[cycle.value - 1]),
}));

function taskSymbol(task: TaskNow): MapSymbol {
  const order = intervening.value ? changes.orderOf(task) : undefined;
  return TASK_SYMBOLS[order ? ORDERS[order].becomes : task.state];
}

function describeTask(task: TaskNow): string[] {
  const lines = [taskLabel(task.id, task.name), taskSymbol(task).label];
  if (task.state === 'done') lines[1] += task.award ? ` by ${task.award.driver}` : ' by van';
  return [...lines, `${formatMoney(task.dedicatedCost)} by dedicated vehicle`];
}

const isSelected = ({ id }: TaskNow): boolean => id === selectedTask.value;

function pickTask({ id }: TaskNow): void {
  [selectedTask.value, tab.value, tool.value] = [id, 'tasks', 'orders'];
}

function pickDriver(driver: string): void {
  [selectedDriver.value, tab.value] = [driver, 'vehicles'];
}

const releasing = computed(() => intervening.value && tool.value === 'release');

function pickPlace({ lon, lat }: { lon: number; lat: number }): void {
  if (releasing.value) changes.added.push({ lon, lat, name: '' });
  else focus.set({ task: null, driver: null });
}

async function apply(): Promise<void> {
  if (await runs.branch(run.summary.runId, changes.actions)) playback.playing.value = true;
}

onBeforeRouteLeave(
  () =>
    changes.actions.length === 0 ||
    runs.running ||
    useNotices().confirm({
      title: 'Leave the planned changes?',
      detail: 'They are kept only once you go on with them as a new run.',
      action: 'Leave',
      danger: true,
    }),
);
watch(selectedTask, (id) => {
  const task = tasks.find((candidate) => candidate.id === id);
  if (task) map.value?.reveal(task);
});
// A link names the cycle to open at. From then on the clock rules, so the address lets go of it.
watch(
  focus.cycle,
  (linked) => {
    if (linked === null) return;
    playback.seek(cycleStart(run.campaign, Math.min(linked, cycles.length)));
    focus.cycle.value = null;
  },
  { immediate: true },
);
// What the operator has watched cannot be undone, so changes start with the next cycle to begin.
watch(intervening, (on) => {
  changes.clear();
  if (!on) return;
  const next = cycles.find(({ startSeconds }) => startSeconds >= Math.floor(playback.seconds.value));
  playback.playing.value = false;
  playback.seek((next ?? cycles[cycles.length - 1]).startSeconds);
});
</script>

<template>
  <div class="stage grow">
    <div class="map card" :aria-busy="waiting && !error">
      <StreetMap
        ref="map"
        :city="city"
        :frame="frame"
        label="Map of vehicles and tasks"
        :crosshair="releasing"
        :legend="intervening ? CHANGE_LEGEND : [DEPOT_SYMBOL]"
        @pick="pickPlace"
      >
        <KeptSight :city="city.name" />
        <VehicleLayer
          v-if="motion && !intervening"
          :motion="motion"
          :clock="playback"
          :show-type-a="showTypeA"
          :selected="selectedVehicle"
          @select="pickDriver"
        />
        <MapPoints
          :points="tasksNow"
          :symbol="taskSymbol"
          :describe="releasing ? undefined : describeTask"
          :selected="isSelected"
          :radius="tasks.length > 400 ? 3.2 : 4.5"
          @select="pickTask"
        />
        <MapPoints :points="run.depots" :symbol="() => DEPOT_SYMBOL" :radius="6" />
        <MapPoints
          v-if="intervening"
          :points="changes.added"
          :symbol="() => NEW_TASK"
          :describe="(task) => [task.name || `New task ${changes.added.indexOf(task) + 1}`, 'Drag to move it']"
          :radius="6"
          movable
          @move="(task, { lon, lat }) => Object.assign(task, { lon, lat })"
        />
        <template #overlay>
          <CalloutNote v-if="error" tone="bad">
            The vehicles could not be loaded. {{ error }}
            <template #actions><PushButton @click="playback.retry">Try again</PushButton></template>
          </CalloutNote>
          <div v-else class="tools row">
            <SegmentedControl v-model="stage.area" label="Area to show" :options="AREAS" />
            <label v-if="!intervening" class="layers check card"
              ><input v-model="showTypeA" type="checkbox" />Type-A vehicles</label
            >
            <span v-if="waiting" class="loading badge">Loading cycle {{ cycle }}</span>
          </div>
        </template>
      </StreetMap>
    </div>
    <ChangePanel
      v-if="intervening"
      v-model:tool="tool"
      v-model:task="selectedTask"
      :changes="changes"
      :tasks="tasks"
      :run="run"
      :cycle="cycles[cycle - 1]"
      @scattered="stage.area = 'city'"
      @apply="apply"
      @cancel="intervening = false"
    />
    <TabbedPanel v-else v-model="tab" label="At this moment" :tabs="TABS">
      <template #now>
        <NowPanel :run="run" :cycles="cycles" :tasks="tasksNow" :vehicles="vehicles" :seconds="readout" />
      </template>
      <template #tasks
        ><TaskStates v-model="selectedTask" :run="run" :tasks="tasksNow" :seconds="lastChange"
      /></template>
      <template #vehicles>
        <DataTable
          label="Vehicles now"
          :rows="vehicles"
          :columns="VEHICLE_COLUMNS"
          :row-key="({ driver }) => driver"
          :selected="selectedDriver"
          :empty="motion ? 'This run has no vehicles.' : 'Loading the vehicles'"
          @select="selectedDriver = $event.driver"
        >
          <template #state="{ row }"><SymbolLabel :symbol="vehicleSymbol(row.type, row.state)" /></template>
        </DataTable>
      </template>
    </TabbedPanel>
    <TransportBar class="across" :run="run" :cycles="cycles" :playback="playback" :whole-cycles="intervening" />
  </div>
</template>

<style scoped>
.stage {
  display: grid;
  grid-template: minmax(0, 1fr) auto / minmax(0, 1fr) clamp(400px, 26vw, 500px);
  gap: var(--gap);
  min-height: 480px;
}
.across {
  grid-column: 1 / -1;
}
.map {
  display: flex;
  overflow: hidden;
}
.tools {
  --control: 28px;
  font-size: 12px;
}
.layers {
  height: var(--control);
  padding: 0 9px;
  border-radius: var(--radius);
}
/* A quick load ends before it would show. */
.loading {
  animation: appear 0s 0.3s backwards;
}
@keyframes appear {
  from {
    visibility: hidden;
  }
}
</style>
