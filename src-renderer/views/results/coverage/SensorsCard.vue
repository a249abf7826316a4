<script setup lang="ts">
/** How many sensors would rides alone need to cover a share of the streets? */
import { computed } from 'vue';
import { USUAL_COVERAGE_SEEDS } from '../../../../src-shared/calls/coverage.ts';
import { sensorsSentence } from '../../../../src-shared/results/coverage.ts';
import type { Run } from '../../../../src-shared/results/run.ts';
import NumberInput from '../../../components/NumberInput.vue';
import PanelCard from '../../../components/PanelCard.vue';
import PushButton from '../../../components/PushButton.vue';
import ChartCard from '../../../components/chart/ChartCard.vue';
import { sourceOf } from '../../../components/chart/chart.ts';
import { countProblem } from '../../../lib/typed-number.ts';
import { useJobs } from '../../../stores/jobs.ts';
import { useTheme } from '../../../stores/theme.ts';
import { SENSORS_TITLE, sensorsChart } from './coverage-charts.ts';
import { EQUIPPING, useCoverage } from './store.ts';

const { run, enough } = defineProps<{ run: Run; enough: number }>();

const coverage = useCoverage();
const jobs = useJobs();
const theme = useTheme();
const curve = computed(() => coverage.curveOf(run, enough));
const problem = computed(() => countProblem(coverage.percent, 100));
const share = computed(() => (problem.value ? null : Number(coverage.percent) / 100));
</script>

<template>
  <ChartCard
    v-if="curve"
    v-bind="sensorsChart(curve, share, theme.palette)"
    :height="90"
    :source="sourceOf(run.summary)"
  >
    <div class="answer row">
      <NumberInput
        v-model="coverage.percent"
        class="percent"
        aria-label="Percent of the streets"
        :aria-invalid="!!problem"
      />
      <span class="muted">%</span>
      <p class="grow" :class="{ bad: problem }" role="status">
        {{ share === null ? problem : sensorsSentence(curve, share) }}
      </p>
    </div>
  </ChartCard>
  <PanelCard v-else :title="SENSORS_TITLE">
    <div class="offer stack grow">
      <p class="muted">
        Drives this day again on {{ USUAL_COVERAGE_SEEDS }} seeds with no tasks, and equips the fleet’s vehicles one by
        one.
      </p>
      <PushButton :busy="!!jobs.find(EQUIPPING)" @click="coverage.findCurve(run, enough)">
        How many sensors for {{ problem ? 'a share' : `${coverage.percent}%` }} of the streets?
      </PushButton>
    </div>
  </PanelCard>
</template>

<style scoped>
.answer {
  margin-top: 6px;
}
.percent {
  width: 48px;
}
.offer {
  align-items: center;
  justify-content: center;
  text-align: center;
}
</style>
