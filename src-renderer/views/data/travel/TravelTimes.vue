<script setup lang="ts">
/** A city's learned travel times: whether it has them, the way to learn them, and the way to their report. */
import { Gauge } from '@lucide/vue';
import { computed, defineAsyncComponent, ref } from 'vue';
import { formatError } from '../../../../src-shared/data/calibration-words.ts';
import { bridge } from '../../../bridge/index.ts';
import CalloutNote from '../../../components/CalloutNote.vue';
import JobProgress from '../../../components/JobProgress.vue';
import PushButton from '../../../components/PushButton.vue';
import { counted } from '../../../lib/format.ts';
import { useResource } from '../../../lib/resource.ts';
import { useApp } from '../../../stores/app.ts';
import { useJobs } from '../../../stores/jobs.ts';

const CalibrationDialog = defineAsyncComponent(() => import('./CalibrationDialog.vue'));

const { city } = defineProps<{ city: string }>();

const app = useApp();
const jobs = useJobs();
const showing = ref(false);
const title = computed(() => `Calibrating ${city}`);
const job = computed(() => jobs.find(title.value));

const calibration = useResource(
  () => ({ city, version: app.dataVersion }),
  (_, options) => bridge.call('travel.calibration', { city }, options),
  { keep: true },
);

const state = computed(() => {
  if (!calibration.value) return calibration.loading ? '' : 'Not learned yet, so campaigns drive at one speed.';
  const { trips, heldOut } = calibration.value;
  const error = heldOut.trips > 0 ? `, with a median error of ${formatError(heldOut.medianError)}` : '';
  return `Learned from ${counted(trips, 'trip')}${error}.`;
});

async function calibrate(): Promise<void> {
  const learned = await jobs.run(title.value, (options) => bridge.call('travel.calibrate', { city }, options));
  if (!learned) return;
  calibration.value = learned;
  showing.value = true;
  await app.refreshCities();
}
</script>

<template>
  <div class="travel stack" role="group" :aria-label="`Travel times of ${city}`">
    <JobProgress v-if="job" :job="job" />
    <div v-else class="row">
      <p class="grow">
        <strong>Travel times</strong><br /><span class="muted small">{{ calibration.error ?? state }}</span>
      </p>
      <PushButton v-if="calibration.value" @click="showing = true">Speeds and errors</PushButton>
      <PushButton :icon="Gauge" @click="calibrate">{{
        calibration.value ? 'Calibrate again' : 'Calibrate'
      }}</PushButton>
    </div>
    <CalloutNote v-if="calibration.value?.outdated && !job">
      The city’s trips or zones have changed since. Calibrate again to learn from them.
    </CalloutNote>
    <CalibrationDialog v-if="showing && calibration.value" :calibration="calibration.value" @close="showing = false" />
  </div>
</template>

<style scoped>
.travel {
  --control: 26px;
  gap: 8px;
  padding: 8px 8px 8px 14px;
  border-top: 1px solid var(--border);
}
</style>
