<script setup lang="ts">
/** The chosen cell of a sweep. A sweep keeps only figures, so opening one of its seeds makes that run again in full. */
import { computed, ref } from 'vue';
import { useRouter } from 'vue-router';
import type { Campaign } from '../../../src-shared/campaign/campaign.ts';
import { withSettings } from '../../../src-shared/campaign/settings.ts';
import { formatFigure, type Figure } from '../../../src-shared/results/figures.ts';
import type { Axis, SweepCell } from '../../../src-shared/studies/sweep.ts';
import { bridge } from '../../bridge/index.ts';
import PushButton from '../../components/PushButton.vue';
import { linkTo } from '../../lib/links.ts';
import { useRuns } from '../../stores/runs.ts';
import { axisLabel, stepLabel } from './axes.ts';

const props = defineProps<{
  campaign: Campaign;
  campaignId?: number;
  axes: Axis[];
  cell: SweepCell;
  figure: Figure;
}>();

const router = useRouter();
const runs = useRuns();
const nth = ref(0);

const title = computed(() =>
  props.axes
    .map((axis) => `${axisLabel(axis)} ${stepLabel(axis.paths.map((path) => props.cell.settings[path]))}`)
    .join(' · '),
);

async function open(): Promise<void> {
  const { settings, samples } = props.cell;
  const campaign = withSettings(props.campaign, { ...settings, seed: samples[nth.value].seed }) as Campaign;
  const run = await runs.make((options) =>
    bridge.call('runs.start', { campaign, campaignId: props.campaignId }, options),
  );
  if (run) await router.push(linkTo('results', { run: run.runId }));
}
</script>

<template>
  <div class="cell card row" role="group" aria-label="The chosen combination">
    <div class="grow">
      <p class="clip" :title="title">
        <strong>{{ title }}</strong>
      </p>
      <p class="muted small clip">Click a point, a square or a row to choose another.</p>
    </div>
    <select v-model="nth" class="input" aria-label="Seed">
      <option v-for="(sample, at) in cell.samples" :key="sample.seed" :value="at">
        Seed {{ sample.seed }} · {{ figure.label }} {{ formatFigure(figure.kind, sample[figure.name]) }}
      </option>
    </select>
    <PushButton :busy="runs.running" @click="open">Open as a full run</PushButton>
  </div>
</template>

<style scoped>
.cell {
  padding: 6px 12px;
}
</style>
