<script setup lang="ts">
/** Reads a file of points into the open campaign, as tasks or as depots. */
import { computed, ref, watch } from 'vue';
import type { FileRef } from '../../../src-shared/calls/define.ts';
import type { TaskPoint } from '../../../src-shared/campaign/campaign.ts';
import type { ReadOptions } from '../../../src-shared/data/imports.ts';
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
watch(use, () => (replace.value = false));
// Made-up tasks stand in until there are real ones.
const removeMadeUp = ref(true);

const existing = computed(() => (use.value === 'task' ? places.points : places.depots).length);
const USES = [
  { value: 'task', label: 'As tasks' },
  { value: 'depot', label: 'As depots' },
] as const;

function add(points: TaskPoint[]): void {
  if (use.value === 'task') places.addTasks(points, { own: replace.value, madeUp: removeMadeUp.value });
  else places.addDepots(points, replace.value);
  notices.tell(`Added ${counted(points.length, use.value)}`, { detail: `From ${file.name}` });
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
      <label v-if="use === 'task' && places.madeUpCount > 0" class="check"
        ><input v-model="removeMadeUp" type="checkbox" />Remove {{ counted(places.madeUpCount, 'made-up task') }}</label
      >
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
