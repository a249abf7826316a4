<script setup lang="ts">
/** Where the campaign's tasks and depots lie: a map to place them on, and a table linked to it. */
import { FileUp, House, MapPin, MapPinPlus, MousePointer2, Redo2, SprayCan, Undo2 } from '@lucide/vue';
import { computed, ref, shallowRef, useTemplateRef, watch } from 'vue';
import { useRoute } from 'vue-router';
import type { FileRef } from '../../../src-shared/calls/define.ts';
import { sumUnits } from '../../../src-shared/money.ts';
import { bridge } from '../../bridge/index.ts';
import AsyncState from '../../components/AsyncState.vue';
import EmptyState from '../../components/EmptyState.vue';
import DropArea from '../../components/files/DropArea.vue';
import PointsDialog from '../../components/files/PointsDialog.vue';
import type { MapPointer } from '../../components/map/map-view.ts';
import MapPoints from '../../components/map/MapPoints.vue';
import StreetMap from '../../components/map/StreetMap.vue';
import NextStep from '../../components/NextStep.vue';
import PushButton from '../../components/PushButton.vue';
import SegmentedControl from '../../components/SegmentedControl.vue';
import TabbedPanel from '../../components/TabbedPanel.vue';
import ViewPage from '../../components/ViewPage.vue';
import { counted, formatCount, formatMoney } from '../../lib/format.ts';
import { useResource } from '../../lib/resource.ts';
import { useShortcuts } from '../../lib/shortcuts.ts';
import { useApp } from '../../stores/app.ts';
import { useCampaigns } from '../../stores/campaigns.ts';
import { useJobs } from '../../stores/jobs.ts';
import { usePlaces } from '../../stores/places.ts';
import AreaLayer from './AreaLayer.vue';
import HeatLayer from './HeatLayer.vue';
import type { ScatterArea } from './scatter-area.ts';
import ScatterPanel from './ScatterPanel.vue';
import SiteNotes from './SiteNotes.vue';
import { symbolOf, SYMBOLS, useSites, type Site } from './sites.ts';
import SiteTable from './SiteTable.vue';

const TOOLS = [
  { value: 'select', label: 'Select', icon: MousePointer2, hint: 'Click to select, drag to move' },
  { value: 'task', label: 'Add task', icon: MapPinPlus, hint: 'Click the map to add a task' },
  { value: 'depot', label: 'Add depot', icon: House, hint: 'Click the map to add a depot for your vans' },
  { value: 'scatter', label: 'Scatter', icon: SprayCan, hint: 'Add many tasks in an area or in zones' },
] as const;
const NO_AREA: ScatterArea = { within: 'outline', outline: [], zones: [] };

const app = useApp();
const campaigns = useCampaigns();
const places = usePlaces();
const { tasks, depots, change, remove } = useSites();
const map = useTemplateRef<InstanceType<typeof StreetMap>>('map');

const tool = ref<(typeof TOOLS)[number]['value']>(places.points.length > 0 ? 'select' : 'task');
const tab = ref<Site['kind']>('task');
if (useRoute().query.place === 'depot') tool.value = tab.value = 'depot';
const selected = ref<string | null>(null);
const area = shallowRef(NO_AREA);
const showHeat = ref(true);
const importing = shallowRef<FileRef | null>(null);

const city = useResource(
  () => (campaigns.city?.nodes ? { name: campaigns.city.name, version: app.dataVersion } : null),
  ({ name }) => app.cityMap(name),
);
const demand = computed<{ date: string; start: string; minutes: number } | undefined>(
  // A fault in some other setting leaves the heat as it was.
  (before) => campaigns.campaign?.demand ?? before,
);
const heat = useResource(
  () => {
    if (!showHeat.value || !city.value || !demand.value) return null;
    const { date, start, minutes } = demand.value;
    return { city: city.value.name, date, start, minutes };
  },
  (input, options) => bridge.call('cities.heat', input, options),
);

const sites = computed(() => [...tasks.value, ...depots.value]);
const legend = computed(() => [...new Set(sites.value.map(symbolOf)), ...(heat.value ? [SYMBOLS.heat] : [])]);
const tabs = computed(() => [
  { value: 'task' as const, label: 'Tasks', count: formatCount(tasks.value.length) },
  { value: 'depot' as const, label: 'Depots', count: formatCount(depots.value.length) },
]);
const ownCost = computed(() => formatMoney(sumUnits(tasks.value.map(({ dedicatedCost }) => dedicatedCost ?? 0))));

const withVans = computed(() => (campaigns.settings.procurement ?? 'auction') !== 'auction');

const isSelected = ({ path }: Site): boolean => path === selected.value;

function select(site: Site | undefined): void {
  selected.value = site?.path ?? null;
  if (!site) return;
  tab.value = site.kind;
  map.value?.reveal(site);
}

function pick({ lon, lat }: MapPointer): void {
  if (tool.value === 'task') places.addTasks([{ lon, lat }]);
  if (tool.value === 'depot') places.addDepots([{ lon, lat }]);
  select({ task: tasks.value[places.points.length - 1], depot: depots.value.at(-1) }[tool.value as string]);
}

function discard(unwanted: Site[]): void {
  remove(unwanted);
  selected.value = null;
}

function describe(site: Site): string[] {
  const { id, name, release, deadline, repeatMinutes, dedicatedCost, farFromRoad } = site;
  return [
    name ? `${id} · ${name}` : id,
    symbolOf(site).label,
    release && `Released at ${release}`,
    deadline && `Due by ${deadline}`,
    repeatMinutes && `Every ${repeatMinutes} min`,
    dedicatedCost !== undefined && !farFromRoad && `${formatMoney(dedicatedCost)} by dedicated vehicle`,
  ].filter((line): line is string => !!line);
}

async function chooseFile(): Promise<void> {
  [importing.value = null] = await useJobs().pickFiles({ title: 'Import tasks or depots' });
}

watch([tool, () => campaigns.currentId], () => (area.value = NO_AREA));
watch(
  () => campaigns.currentId,
  () => (selected.value = null),
);
useShortcuts({
  'Ctrl+Z': places.undo,
  'Ctrl+Shift+Z': places.redo,
  'Ctrl+Y': places.redo,
  Delete: () => discard(sites.value.filter(isSelected)),
  Escape: () => (tool.value = 'select'),
});
</script>

<template>
  <ViewPage title="Tasks" lead="The places to sense. Import yours, or add them on the map." needs="campaign">
    <template #actions>
      <PushButton variant="quiet" :icon="Undo2" :disabled="!places.canUndo" title="Ctrl+Z" @click="places.undo"
        >Undo</PushButton
      >
      <PushButton variant="quiet" :icon="Redo2" :disabled="!places.canRedo" title="Ctrl+Shift+Z" @click="places.redo"
        >Redo</PushButton
      >
      <PushButton :variant="places.points.length === 0 ? 'primary' : undefined" :icon="FileUp" @click="chooseFile"
        >Import a file…</PushButton
      >
      <NextStep to="/campaign" :modest="places.points.length === 0">budget and vans</NextStep>
    </template>

    <AsyncState :of="city" what="the map">
      <template #default="{ value: streets }">
        <div class="layout grow" :class="{ named: tasks.some(({ name }) => name) }">
          <div class="map card">
            <StreetMap
              ref="map"
              :city="streets"
              label="Map of the tasks"
              :legend="legend"
              :crosshair="tool !== 'select'"
              @pick="pick"
            >
              <HeatLayer v-if="heat.value" :heat="heat.value" />
              <AreaLayer v-if="tool === 'scatter'" v-model="area" :zones="streets.zones" />
              <MapPoints
                v-for="(points, at) in [tasks, depots]"
                :key="at"
                :points="points"
                :radius="at ? 6.5 : 4.5"
                :symbol="symbolOf"
                :describe="tool === 'scatter' ? undefined : describe"
                :selected="isSelected"
                movable
                @select="select"
                @move="(site, { lon, lat }) => (change(site, { lon, lat }), (selected = site.path), (tab = site.kind))"
              />
              <template #overlay>
                <SegmentedControl v-model="tool" class="tools" label="Map tool" :options="TOOLS" />
                <label
                  class="heat check card small"
                  title="Pick-ups in the campaign’s window. Idle drivers gather where riders are."
                >
                  <input v-model="showHeat" type="checkbox" />Rider demand
                </label>
              </template>
            </StreetMap>
          </div>

          <div class="stack">
            <ScatterPanel v-if="tool === 'scatter'" v-model="area" :city="streets" @done="tool = 'select'" />
            <TabbedPanel v-model="tab" class="grow" label="Places" :tabs="tabs">
              <template #actions>
                <PushButton
                  v-if="tab === 'task' && places.madeUpCount > 0"
                  variant="quiet"
                  @click="places.removeMadeUp"
                >
                  Remove {{ formatCount(places.madeUpCount) }} made up
                </PushButton>
                <PushButton
                  v-if="tab === 'task'"
                  variant="quiet"
                  :disabled="tasks.length + places.urgentCount === 0"
                  @click="campaigns.set({ tasks: {} })"
                  >Remove all</PushButton
                >
              </template>
              <template v-for="{ value: kind } in tabs" :key="kind" #[kind]>
                <SiteTable
                  :kind="kind"
                  :sites="kind === 'task' ? tasks : depots"
                  :selected="selected"
                  @select="select"
                  @change="change"
                  @remove="discard([$event])"
                />
                <p v-if="kind === 'task'" class="foot muted small">
                  <template v-if="!withVans">
                    A separate trip from the depot to each would cost {{ ownCost }} {{ campaigns.settings.currency }}.
                  </template>
                  <template v-else-if="places.depots.length === 0">
                    Your vans start mid-city until you
                    <button class="link" @click="tool = tab = 'depot'">place their depot</button>.
                  </template>
                  <template v-else>Your vans start from {{ counted(places.depots.length, 'depot') }}.</template>
                  <template v-if="places.urgentCount > 0">
                    A run makes up {{ counted(places.urgentCount, 'urgent task') }} at random junctions.
                  </template>
                </p>
                <p v-else class="foot muted small">Your vans leave from a depot and return to it.</p>
              </template>
            </TabbedPanel>
            <SiteNotes :sites="sites" @select="select" @remove="discard" />
          </div>
        </div>
      </template>
      <template #empty>
        <EmptyState :icon="MapPin" title="This campaign’s city has no roads">
          Choose another city under <RouterLink to="/campaign">Campaign</RouterLink>, or import its roads under
          <RouterLink to="/data">Data</RouterLink>.
        </EmptyState>
      </template>
    </AsyncState>
    <DropArea label="Drop a file of tasks or depots" @files="importing = $event[0]" />
    <PointsDialog
      v-if="importing"
      :key="importing.handle"
      :file="importing"
      :as="tab"
      @added="tool = 'select'"
      @close="importing = null"
    />
  </ViewPage>
</template>

<style scoped>
.layout {
  display: grid;
  grid-template: minmax(0, 1fr) / minmax(0, 1fr) clamp(540px, 51vw, 740px);
  gap: var(--gap);
}
.layout.named {
  grid-template-columns: minmax(0, 1fr) clamp(540px, 59vw, 900px);
}
.map {
  overflow: hidden;
}
.layout .tools {
  display: grid;
  grid-auto-rows: 27px;
  height: auto;
}
.tools :deep(.segment) {
  justify-content: start;
  gap: 7px;
}
.tools :deep([aria-checked='true']) {
  background: var(--accent);
  box-shadow: none;
  color: var(--on-accent);
}
.heat {
  display: flex;
  width: fit-content;
  margin-top: 4px;
  padding: 3px 8px;
}
.foot {
  padding: 6px 10px;
  border-top: 1px solid var(--border);
}
</style>
