<script setup lang="ts">
/** Reads a file of points into the open campaign, as tasks or as depots. */
import { computed, ref, shallowRef, watch } from 'vue';
import type { FileRef } from '../../../src-shared/calls/define.ts';
import type { ReadOptions } from '../../../src-shared/imports.ts';
import { listed } from '../../../src-shared/text.ts';
import { bridge } from '../../bridge/index.ts';
import { counted } from '../../lib/format.ts';
import { useResource } from '../../lib/resource.ts';
import { useCampaigns } from '../../stores/campaigns.ts';
import { useNotices } from '../../stores/notices.ts';
import { usePlaces } from '../../stores/places.ts';
import AsyncState from '../AsyncState.vue';
import CalloutNote from '../CalloutNote.vue';
import ModalDialog from '../ModalDialog.vue';
import PushButton from '../PushButton.vue';
import SegmentedControl from '../SegmentedControl.vue';
import FileReading from './FileReading.vue';
import RowReport from './RowReport.vue';

const { file, ...props } = defineProps<{ file: FileRef; options?: ReadOptions; as?: 'task' | 'depot' }>();
const emit = defineEmits<{ close: []; added: [] }>();

const campaigns = useCampaigns();
const places = usePlaces();
const notices = useNotices();
const options = shallowRef(props.options ?? {});
const use = ref(props.as ?? 'task');
const replace = ref(false);
// Random tasks stand in until there are real ones.
watch(use, (as) => (replace.value = as === 'task' && places.points.length === 0 && places.randomCount > 0), {
  immediate: true,
});
const existing = computed(() =>
  use.value === 'task' ? places.points.length + places.randomCount : places.depots.length,
);
const leaveFar = ref(true);

const USES = [
  { value: 'task', label: 'As tasks' },
  { value: 'depot', label: 'As depots' },
] as const;

const reading = useResource(
  () => ({ file, options: options.value, city: campaigns.city?.name }),
  async (input, call) => {
    const preview = await bridge.call('data.preview', { ...input, kind: 'points' }, call);
    const maxRoadDistanceMetres = campaigns.campaign?.sensing.maxRoadDistanceMetres;
    const report = preview.problem
      ? null
      : await bridge.call('data.readPoints', { ...input, maxRoadDistanceMetres }, call);
    return { preview, report };
  },
  { keep: true },
);

const far = computed(() => reading.value?.report?.farFromRoad ?? []);
const points = computed(() => {
  const left = new Set(leaveFar.value ? far.value.map(({ index }) => index) : []);
  return reading.value?.report?.points.filter((_, index) => !left.has(index)) ?? [];
});

function add(): void {
  (use.value === 'task' ? places.addTasks : places.addDepots)(points.value, replace.value);
  notices.tell(`Added ${counted(points.value.length, use.value)} from ${file.name}`);
  emit('added');
  emit('close');
}
</script>

<template>
  <ModalDialog
    :title="`Import ${file.name}`"
    :description="`Its points are copied into “${campaigns.current?.name}”. Undo takes them out again.`"
    :width="860"
    @close="emit('close')"
    @submit="add"
  >
    <AsyncState v-slot="{ value }" :of="reading" what="the file">
      <FileReading v-model="options" :preview="{ ...value.preview, notes: value.report?.notes ?? [] }" />
      <RowReport
        v-if="value.report && value.report.imported < value.report.rows"
        :report="{ ...value.report, notes: [] }"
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
      <div class="row choices">
        <SegmentedControl v-model="use" label="Use the points" :options="USES" />
        <label v-if="existing > 0" class="check"
          ><input v-model="replace" type="checkbox" />Replace the campaign’s {{ counted(existing, use) }}</label
        >
      </div>
    </AsyncState>
    <template #actions>
      <PushButton type="submit" variant="primary" :busy="reading.loading" :disabled="points.length === 0"
        >Add {{ counted(points.length, use) }}</PushButton
      >
    </template>
  </ModalDialog>
</template>

<style scoped>
.choices {
  gap: 16px;
}
</style>
