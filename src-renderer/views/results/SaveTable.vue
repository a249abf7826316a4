<script setup lang="ts">
/** Saves a comparison as CSV. */
import { Download } from '@lucide/vue';
import { chartCsv, type ChartData } from '../../components/chart/chart-files.ts';
import PushButton from '../../components/PushButton.vue';
import { fileName } from '../../lib/format.ts';
import { useJobs } from '../../stores/jobs.ts';

const { name, data } = defineProps<{ name: string; data: ChartData }>();

const jobs = useJobs();

async function save(): Promise<void> {
  await jobs.saveBlob('the comparison', fileName(name, 'csv'), await chartCsv(data));
}
</script>

<template>
  <PushButton variant="quiet" :icon="Download" label="Save the table as CSV" @click="save" />
</template>
