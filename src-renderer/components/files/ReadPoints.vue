<script setup lang="ts">
/** A dialog that reads a file of points, with the means to correct the reading and to leave out those far from a road. */
import { computed, ref, shallowRef } from 'vue';
import type { FileRef } from '../../../src-shared/calls/define.ts';
import type { TaskPoint } from '../../../src-shared/campaign/campaign.ts';
import type { ReadOptions } from '../../../src-shared/data/imports.ts';
import { listed } from '../../../src-shared/text.ts';
import { bridge } from '../../bridge/index.ts';
import { counted } from '../../lib/format.ts';
import { useResource } from '../../lib/resource.ts';
import AsyncState from '../AsyncState.vue';
import CalloutNote from '../CalloutNote.vue';
import ModalDialog from '../ModalDialog.vue';
import PushButton from '../PushButton.vue';
import FileReading from './FileReading.vue';
import RowReport from './RowReport.vue';

const {
  file,
  city,
  reach,
  keep = () => true,
  ...props
} = defineProps<{
  file: FileRef;
  description: string;
  /** What a point becomes, such as "task". */
  noun: string;
  city?: string;
  /** How far from a road a point may lie, in metres. */
  reach?: number;
  options?: ReadOptions;
  /** Those that it refuses go to the slot as `leftOut`. */
  keep?: (point: TaskPoint) => boolean;
}>();
const emit = defineEmits<{ close: []; add: [points: TaskPoint[]] }>();

const options = shallowRef(props.options ?? {});
const leaveFar = ref(true);

const reading = useResource(
  () => ({ file, options: options.value, city }),
  async (input, call) => {
    const preview = await bridge.call('data.preview', { ...input, kind: 'points' }, call);
    const report = preview.problem
      ? null
      : await bridge.call('data.readPoints', { ...input, maxRoadDistanceMetres: reach }, call);
    return { preview, report };
  },
  { keep: true },
);

const far = computed(() => reading.value?.report?.farFromRoad ?? []);
const points = computed(() => {
  const left = new Set(leaveFar.value ? far.value.map(({ index }) => index) : []);
  return reading.value?.report?.points.filter((point, index) => !left.has(index) && keep(point)) ?? [];
});

function add(): void {
  if (points.value.length === 0) return;
  emit('add', points.value);
  emit('close');
}
</script>

<template>
  <ModalDialog
    :title="`Import ${file.name}`"
    :description="description"
    :width="860"
    @close="emit('close')"
    @submit="add"
  >
    <AsyncState v-slot="{ value }" :of="reading" what="the file">
      <FileReading v-model="options" :preview="{ ...value.preview, notes: value.report?.notes ?? [] }" />
      <RowReport
        v-if="value.report && value.report.imported < value.report.rows"
        :report="{ ...value.report, notes: [], unusedColumns: [] }"
        kept="Usable"
      />
      <CalloutNote v-if="far.length > 0" tone="warn">
        Too far from this city’s roads:
        {{
          listed(
            far.map(({ label }) => label),
            4,
          )
        }}.
        <template #actions>
          <label class="check"
            ><input v-model="leaveFar" type="checkbox" />Leave out {{ counted(far.length, 'point') }}</label
          >
        </template>
      </CalloutNote>
      <slot :left-out="value.report?.points.filter((point) => !keep(point)) ?? []" />
    </AsyncState>
    <template #actions>
      <PushButton type="submit" variant="primary" :busy="reading.loading" :disabled="points.length === 0"
        >Add {{ counted(points.length, noun) }}</PushButton
      >
    </template>
  </ModalDialog>
</template>
