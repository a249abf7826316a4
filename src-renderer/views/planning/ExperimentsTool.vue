<script setup lang="ts">
/** The paper's experiments on this campaign's city, beside what the paper reports. */
import { BookOpen } from '@lucide/vue';
import { computed } from 'vue';
import type { Campaign } from '../../../src-shared/campaign/campaign.ts';
import { withSettings } from '../../../src-shared/campaign/settings.ts';
import { EXPERIMENTS } from '../../../src-shared/studies/experiments.ts';
import { bridge } from '../../bridge/index.ts';
import EmptyState from '../../components/EmptyState.vue';
import FormField from '../../components/FormField.vue';
import NumberInput from '../../components/NumberInput.vue';
import { counted } from '../../lib/format.ts';
import { useCampaigns } from '../../stores/campaigns.ts';
import SweepResults from './SweepResults.vue';
import ToolLayout from './ToolLayout.vue';
import { usePlanning } from './store.ts';
import { seedsProblem } from './typed.ts';

const campaigns = useCampaigns();
const { preset, reproduction } = usePlanning();

const chosen = computed(() => EXPERIMENTS[preset.name]);
const valid = computed(() => !seedsProblem(preset.seeds));
const runs = computed(() =>
  chosen.value.axes.reduce((count, { values }) => count * values.length, Number(preset.seeds)),
);
const result = computed(() => {
  const { experiments = [], paper } = reproduction.answer?.result ?? {};
  const experiment = experiments.find(({ name }) => name === preset.name);
  return experiment && { ...experiment, campaign: withSettings(paper, experiment.fixed) as Campaign };
});

function start(): void {
  const asked = { experiments: [preset.name], seeds: Number(preset.seeds) };
  void reproduction.start(async (like, options) => {
    const paper = await bridge.call('planning.paperCampaign', { city: like.city, like }, options);
    return { ...(await bridge.call('planning.reproduce', { campaign: paper, ...asked }, options)), paper };
  });
}
</script>

<template>
  <ToolLayout
    title="The paper’s experiments"
    :action="valid ? `Start ${counted(runs, 'run')}` : 'Start'"
    :inquiry="reproduction"
    :valid="valid"
    :result="result && reproduction.answer?.result"
    @submit="start"
  >
    <template #form>
      <fieldset class="stack" aria-label="Experiment">
        <label v-for="{ name, title, source } in EXPERIMENTS" :key="name" class="choice">
          <input v-model="preset.name" type="radio" name="experiment" :value="name" />
          <span
            >{{ title }} <span class="source muted small">{{ source }}</span></span
          >
        </label>
      </fieldset>
      <FormField v-slot="{ control }" label="Seeds" help="The paper uses 5." :error="seedsProblem(preset.seeds)">
        <NumberInput v-model="preset.seeds" v-bind="control" />
      </FormField>
      <p class="muted small">
        The city, days, start, depots and seed are this campaign’s; every other setting is the paper’s.
        {{ chosen.assumption }}
      </p>
      <p class="muted small">Liu, Ge, Han, Fukuda and Dantsuji, arXiv 2407.01363, on Manhattan in January 2022.</p>
    </template>

    <SweepResults
      v-if="result"
      :key="`${campaigns.currentId} ${result.name}`"
      :campaign="result.campaign"
      :axes="result.axes"
      :cells="result.cells"
      :shown="result.shown"
      :roles="[2, 1]"
      :findings="result.findings"
    />
    <EmptyState v-else class="card" :icon="BookOpen" title="Do the paper’s results hold on your city?">
      Run an experiment to see its results beside the values in the paper’s tables, and which statements of its text
      hold.
    </EmptyState>
  </ToolLayout>
</template>

<style scoped>
.choice {
  display: flex;
  align-items: baseline;
  gap: 8px;
  cursor: pointer;
}
.choice input {
  flex: none;
  margin: 0;
  translate: 0 2px;
}
.source {
  display: block;
}
</style>
