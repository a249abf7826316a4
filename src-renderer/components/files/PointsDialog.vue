<script setup lang="ts">
/** Reads a file of points into the open campaign, as tasks or as depots. */
import { computed, ref, watch } from 'vue';
import type { FileRef } from '../../../src-shared/calls/define.ts';
import type { TaskPoint } from '../../../src-shared/campaign.ts';
import type { ReadOptions } from '../../../src-shared/imports.ts';
import { counted } from '../../lib/format.ts';
import { useCampaigns } from '../../stores/campaigns.ts';
import { useNotices } from '../../stores/notices.ts';
import { usePlaces } from '../../stores/places.ts';
import SegmentedControl from '../SegmentedControl.vue';
import ReadPoints from './ReadPoints.vue';

const { file, ...props } = defineProps<{ file: FileRef; options?: ReadOptions; as?: 'task' | 'depot' }>();
const emit = defineEmits<{ close: []; added: [] }>();

const campaigns = useCampaigns();
const places = usePlaces();
const notices = useNotices();
const use = ref(props.as ?? 'task');
const replace = ref(false);
// Random tasks stand in until there are real ones.
watch(use, (as) => (replace.value = as === 'task' && places.points.length === 0 && places.randomCount > 0), {
  immediate: true,
});
const existing = computed(() =>
  use.value === 'task' ? places.points.length + places.randomCount : places.depots.length,
);

const USES = [
  { value: 'task', label: 'As tasks' },
  { value: 'depot', label: 'As depots' },
] as const;

function add(points: TaskPoint[]): void {
  (use.value === 'task' ? places.addTasks : places.addDepots)(points, replace.value);
  notices.tell(`Added ${counted(points.length, use.value)} from ${file.name}`);
  emit('added');
}
</script>

<template>
  <ReadPoints
    :file="file"
    :description="`Its points are copied into “${campaigns.current?.name}”. Undo takes them out again.`"
    :noun="use"
    :city="campaigns.city?.name"
    :reach="campaigns.campaign?.sensing.maxRoadDistanceMetres"
    :options="props.options"
    @close="emit('close')"
    @add="add"
  >
    <div class="row choices">
      <SegmentedControl v-model="use" label="Use the points" :options="USES" />
      <label v-if="existing > 0" class="check"
        ><input v-model="replace" type="checkbox" />Replace the campaign’s {{ counted(existing, use) }}</label
      >
    </div>
  </ReadPoints>
</template>

<style scoped>
.choices {
  gap: 16px;
}
</style>
