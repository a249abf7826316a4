<script setup lang="ts">
/** Which streets a run's sensors passed. It is worked out from the run's legs, so every run has it. */
import type { Run } from '../../../../src-shared/results/run.ts';
import { bridge } from '../../../bridge/index.ts';
import AsyncState from '../../../components/AsyncState.vue';
import { useResource } from '../../../lib/resource.ts';
import { useRunData } from '../../../stores/runs.ts';
import StreetCoverage from './StreetCoverage.vue';

const { run } = defineProps<{ run: Run }>();

const city = useRunData('map', () => run.summary.runId);
const streets = useResource(
  () => run.summary.runId,
  (runId, options) => bridge.call('coverage.streets', { runId }, options),
);
</script>

<template>
  <AsyncState v-slot="{ value }" :of="streets" :also="[city]" what="the coverage">
    <StreetCoverage :key="run.summary.runId" :run="run" :streets="value" :city="city.value!" />
  </AsyncState>
</template>
