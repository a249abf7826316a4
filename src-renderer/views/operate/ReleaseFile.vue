<script setup lang="ts">
/** Reads a file of tasks to be released in mid-campaign. */
import { shallowRef } from 'vue';
import type { FileRef } from '../../../src-shared/calls/define.ts';
import type { Campaign, TaskPoint } from '../../../src-shared/campaign/campaign.ts';
import { listed } from '../../../src-shared/text.ts';
import CalloutNote from '../../components/CalloutNote.vue';
import PushButton from '../../components/PushButton.vue';
import ReadPoints from '../../components/files/ReadPoints.vue';
import { counted } from '../../lib/format.ts';
import { useJobs } from '../../stores/jobs.ts';

const { takenIds } = defineProps<{ campaign: Campaign; cycle: number; takenIds: Set<string | undefined> }>();
const emit = defineEmits<{ add: [points: TaskPoint[]] }>();

const jobs = useJobs();
const file = shallowRef<FileRef>();

const isNew = ({ id }: TaskPoint): boolean => id === undefined || !takenIds.has(id);

async function choose(): Promise<void> {
  [file.value] = await jobs.pickFiles({ title: 'Release a file of tasks' });
}
</script>

<template>
  <PushButton @click="choose">Release a file…</PushButton>
  <ReadPoints
    v-if="file"
    v-slot="{ leftOut }"
    :file="file"
    :description="`Its tasks are released at the start of cycle ${cycle}, or at their own release times if those are later.`"
    noun="task"
    :city="campaign.city"
    :reach="campaign.sensing.maxRoadDistanceMetres"
    :keep="isNew"
    @add="emit('add', $event)"
    @close="file = undefined"
  >
    <CalloutNote v-if="leftOut.length > 0" tone="warn">
      Left out, because the run has their ids already: {{ counted(leftOut.length, 'task') }} ({{
        listed(
          leftOut.map(({ id }) => id ?? ''),
          3,
        )
      }}).
    </CalloutNote>
  </ReadPoints>
</template>
