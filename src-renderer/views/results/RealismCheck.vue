<script setup lang="ts">
/** The run beside the trip records that it came from. */
import { computed } from 'vue';
import { messagesOf } from '../../../src-shared/messages.ts';
import { formatGap, measuresIn, RIDE_MEASURES, type RideMeasure } from '../../../src-shared/results/realism.ts';
import type { Run } from '../../../src-shared/results/run.ts';
import { bridge } from '../../bridge/index.ts';
import AsyncState from '../../components/AsyncState.vue';
import CalloutNote from '../../components/CalloutNote.vue';
import FigureTile from '../../components/FigureTile.vue';
import MessageNote from '../../components/MessageNote.vue';
import ChartCard from '../../components/chart/ChartCard.vue';
import { sourceOf } from '../../components/chart/chart.ts';
import { counted } from '../../lib/format.ts';
import { useResource } from '../../lib/resource.ts';
import { useTheme } from '../../stores/theme.ts';
import { realismChart } from './realism-charts.ts';

const { run } = defineProps<{ run: Run }>();

const theme = useTheme();
const realism = useResource(
  () => ({ runId: run.summary.runId }),
  (input, options) => bridge.call('runs.realism', input, options),
);

const measures = computed(() => {
  const { value } = realism;
  if (!value) return [];
  return measuresIn(value).map((key: RideMeasure) => {
    const { label, format } = RIDE_MEASURES[key];
    const { rides, observed, simulated } = value[key];
    const note = `${formatGap(value[key])} against ${format(observed ?? 0)} recorded, over ${counted(rides, 'ride')}`;
    const tile = { label: `Simulated ${label.toLowerCase()}`, value: format(simulated ?? 0), note };
    return { key, tile, chart: realismChart(value, key, theme.palette) };
  });
});
</script>

<template>
  <AsyncState v-slot="{ value }" :of="realism" what="the realism check">
    <CalloutNote>
      {{ value.sentence }}
      <template v-if="measures.length === 0" #actions>
        <RouterLink class="button" to="/data">Import trips with drop-off times</RouterLink>
      </template>
    </CalloutNote>
    <MessageNote v-for="warning in messagesOf(value)" :key="warning.line" :message="warning" />
    <div v-if="measures.length > 0" class="tiles grow">
      <div v-for="{ key, tile, chart } in measures" :key="key" class="stack">
        <FigureTile v-bind="tile" />
        <ChartCard v-bind="chart" class="grow" :height="160" :source="sourceOf(run.summary)" />
      </div>
    </div>
    <p v-if="value.caveats.length > 0" class="muted small">{{ value.caveats.join(' ') }}</p>
  </AsyncState>
</template>

<style scoped>
.tiles {
  min-height: 320px;
  max-height: 560px;
}
</style>
