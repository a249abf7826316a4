<script setup lang="ts">
/** New tasks for a run under way: from the map, scattered or from a file. */
import { X } from '@lucide/vue';
import { computed, ref } from 'vue';
import type { CampaignPreview } from '../../../src-shared/calls/campaigns.ts';
import type { TaskPoint } from '../../../src-shared/campaign/campaign.ts';
import type { Run, RunTask } from '../../../src-shared/results/run.ts';
import { bridge } from '../../bridge/index.ts';
import CalloutNote from '../../components/CalloutNote.vue';
import DataTable from '../../components/DataTable.vue';
import NumberInput from '../../components/NumberInput.vue';
import PushButton from '../../components/PushButton.vue';
import TaskName from '../../components/TaskName.vue';
import { columnsFor } from '../../lib/buying.ts';
import type { Column } from '../../lib/columns.ts';
import { formatMoney } from '../../lib/format.ts';
import type { Resource } from '../../lib/resource.ts';
import { countProblem } from '../../lib/typed-number.ts';
import { useJobs } from '../../stores/jobs.ts';
import ReleaseFile from './ReleaseFile.vue';
import ToolControls from './ToolControls.vue';
import type { Changes, NewTask } from './changes.ts';

const { run, tasks, preview } = defineProps<{
  shown: boolean;
  run: Run;
  tasks: RunTask[];
  cycle: number;
  /** Of the new tasks, in their order. */
  preview: Resource<CampaignPreview>;
}>();
const changes = defineModel<Changes>('changes', { required: true });
const emit = defineEmits<{ scattered: [] }>();

const jobs = useJobs();

const MOST_SCATTERED = 1000;
const NEW_COLUMNS: Column<NewTask>[] = [
  { key: 'name', label: 'New task' },
  {
    ...{ key: 'dedicatedCost', label: 'Dedicated', width: 104, hint: 'Cost by dedicated vehicle', format: formatMoney },
    value: (task) => (placeOf(task)?.farFromRoad ? undefined : placeOf(task)?.dedicatedCost),
  },
  { key: 'remove', label: 'Remove', width: 44, bare: true },
];

const placeOf = (task: NewTask): { dedicatedCost: number; farFromRoad: boolean } | undefined =>
  preview.value?.tasks[changes.value.added.indexOf(task)];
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
</script>

<template>
  <template v-if="shown">
    <ToolControls>
      <form class="row" @submit.prevent="countValid && scatter()">
        <span class="muted grow">Click the map, or scatter</span>
        <NumberInput v-model="count" class="count" aria-label="Tasks to scatter" :aria-invalid="!countValid" />
        <PushButton type="submit" :disabled="!countValid">Scatter</PushButton>
      </form>
      <ReleaseFile :campaign="run.campaign" :cycle="cycle" :taken-ids="takenIds" @add="addFile" />
      <p v-if="!countValid" class="bad small" role="alert">
        {{ countError }}
      </p>
      <CalloutNote v-if="preview.error" tone="bad">{{ preview.error }}</CalloutNote>
    </ToolControls>
    <DataTable
      label="New tasks"
      :rows="changes.added"
      :columns="columnsFor(run, NEW_COLUMNS)"
      empty="Each click on the map adds a task; drag one to move it. From the keyboard, Enter adds one at the map’s centre."
    >
      <template #name="{ row }">
        <div class="row">
          <TaskName v-if="row.id" :id="row.id" :name="row.name" :among="addedIds" />
          <input
            v-else
            v-model="row.name"
            class="input cell"
            maxlength="500"
            :placeholder="`New task ${numberOf(row)}`"
            :aria-label="`Name of new task ${numberOf(row)}`"
          />
          <span v-if="placeOf(row)?.farFromRoad" class="badge bad">Off the roads</span>
        </div>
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
  </template>
</template>

<style scoped>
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
  min-width: 0;
}
.badge {
  flex: none;
}
</style>
