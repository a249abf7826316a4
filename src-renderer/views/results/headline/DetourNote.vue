<script setup lang="ts">
/** The saving from detours rests on an assumed reward, so the run is shown with the full one too, and with no detours. */
import { computed } from 'vue';
import { figureIn, formatFigure } from '../../../../src-shared/results/figures.ts';
import type { Run } from '../../../../src-shared/results/run.ts';
import { bridge } from '../../../bridge/index.ts';
import CalloutNote from '../../../components/CalloutNote.vue';
import { counted, formatMoney } from '../../../lib/format.ts';
import { useResource } from '../../../lib/resource.ts';

const { run } = defineProps<{ run: Run }>();

const figure = computed(() => (run.campaign.procurement === 'mix' ? 'costPerTaskDone' : 'meanPayment'));
const others = useResource(
  () => run.summary.runId,
  (_, options) => {
    const { campaign } = run;
    const values = [campaign.detours.maxDelaySeconds, 0].map((limit) => [limit, campaign.sensing.baseReward]);
    const axes = [{ paths: ['detours.maxDelaySeconds', 'detours.baseReward'], values }];
    return bridge.call('planning.sweep', { campaign, axes, seeds: 1 }, options);
  },
);
const costIn = (cell: number): string => formatFigure('money', others.value?.cells[cell].metrics[figure.value]?.mean);
</script>

<template>
  <CalloutNote role="group" aria-label="Detours">
    Drivers did {{ counted(figureIn(run.summary, 'tasksByDetour') ?? 0, 'task') }} in passing. What that saves rests on
    an assumption: a task costs <strong>{{ formatFigure('money', figureIn(run.summary, figure)) }}</strong> with a base
    reward of {{ formatMoney(run.campaign.detours.baseReward) }} for a detour<template v-if="others.value"
      >, <strong>{{ costIn(0) }}</strong> with the {{ formatMoney(run.campaign.sensing.baseReward) }} that idle drivers
      get, and <strong>{{ costIn(1) }}</strong> with no detours</template
    >. {{ others.error && `The other cases could not be run. ${others.error}` }}
  </CalloutNote>
</template>
