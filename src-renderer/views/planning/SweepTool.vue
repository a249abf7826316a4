<script setup lang="ts">
/** The design of a sweep. */
import { Grid3x3, Plus, X } from '@lucide/vue';
import { computed } from 'vue';
import { messageOf } from '../../../src-shared/errors.ts';
import { sweepFigures } from '../../../src-shared/studies/estimates.ts';
import { parseAxis, type Axis } from '../../../src-shared/studies/sweep.ts';
import { bridge } from '../../bridge/index.ts';
import CalloutNote from '../../components/CalloutNote.vue';
import EmptyState from '../../components/EmptyState.vue';
import FormField from '../../components/FormField.vue';
import NumberInput from '../../components/NumberInput.vue';
import PushButton from '../../components/PushButton.vue';
import { counted } from '../../lib/format.ts';
import { useApp } from '../../stores/app.ts';
import { useCampaigns } from '../../stores/campaigns.ts';
import SweepResults from './SweepResults.vue';
import ToolLayout from './ToolLayout.vue';
import { suggestedValues, VARIABLES } from './axes.ts';
import { usePlanning } from './store.ts';
import { seedsProblem } from './typed.ts';

const FIRST_CHOICES = ['budget', 'mechanism', 'fleet.typeB', 'bids.max', ...VARIABLES.map(({ name }) => name)];

const app = useApp();
const campaigns = useCampaigns();
const { design, sweep } = usePlanning();

function suggest(name: string): { name: string; values: string } {
  const mechanisms = app.mechanisms.map((mechanism) => mechanism.name);
  return { name, values: campaigns.campaign ? suggestedValues(name, campaigns.campaign, mechanisms) : '' };
}

function add(): void {
  const unused = FIRST_CHOICES.find((name) => !design.axes.some((axis) => axis.name === name));
  if (unused) design.axes.push(suggest(unused));
}

if (design.axes.length === 0) design.axes.push(suggest('budget'), suggest('mechanism'));

const parsed = computed(() =>
  design.axes.map(({ name, values }): Axis | string => {
    try {
      return parseAxis(`${name}=${values}`);
    } catch (error) {
      return messageOf(error)
        .replace(`${name}: `, '')
        .replace(/^\w/, (first) => first.toUpperCase());
    }
  }),
);
const problems = computed(() => parsed.value.map((axis) => (typeof axis === 'string' ? axis : null)));
const axes = computed(() => parsed.value.filter((axis) => typeof axis !== 'string'));
const valid = computed(() => axes.value.length === design.axes.length && !seedsProblem(design.seeds));
const runs = computed(() => axes.value.reduce((count, { values }) => count * values.length, Number(design.seeds)));

const outdated = computed(() => {
  const essence = (campaign: object | null): string => JSON.stringify({ ...campaign, name: '' });
  return sweep.answer !== null && essence(campaigns.campaign) !== essence(sweep.answer.campaign);
});

function start(): void {
  const asked = { axes: axes.value, seeds: Number(design.seeds) };
  void sweep.start(async (campaign, options) => ({
    ...(await bridge.call('planning.sweep', { campaign, ...asked }, options)),
    axes: asked.axes,
  }));
}
</script>

<template>
  <ToolLayout
    title="What to vary"
    :action="valid ? `Sweep ${counted(runs, 'run')}` : 'Sweep'"
    :inquiry="sweep"
    :valid="valid"
    :result="sweep.answer?.result"
    @submit="start"
  >
    <template #form>
      <fieldset v-for="(axis, at) in design.axes" :key="at" class="axis" :aria-label="`Setting ${at + 1}`">
        <div class="row">
          <select
            class="input grow"
            :aria-label="`Setting ${at + 1}`"
            :value="axis.name"
            @change="design.axes[at] = suggest(($event.target as HTMLSelectElement).value)"
          >
            <option v-for="{ name, label, unit } in VARIABLES" :key="name" :value="name">
              {{ unit ? `${label} (${unit})` : label }}
            </option>
          </select>
          <PushButton
            v-if="design.axes.length > 1"
            variant="quiet"
            :icon="X"
            :label="`Remove setting ${at + 1}`"
            @click="design.axes.splice(at, 1)"
          />
        </div>
        <input
          v-model="axis.values"
          class="input"
          autocomplete="off"
          spellcheck="false"
          :aria-label="`Values of setting ${at + 1}`"
          :aria-invalid="!!problems[at]"
        />
        <p v-if="problems[at]" class="small bad" role="alert">{{ problems[at] }}</p>
      </fieldset>
      <p class="muted small">List values as 600, 1200, 2000 or give from:to:step, as 500:2000:250.</p>
      <PushButton :icon="Plus" @click="add">Add a setting</PushButton>
      <FormField
        v-slot="{ control }"
        label="Seeds"
        help="Every combination runs on the same seeds."
        :error="seedsProblem(design.seeds)"
      >
        <NumberInput v-model="design.seeds" v-bind="control" />
      </FormField>
    </template>

    <CalloutNote v-if="outdated" tone="warn"
      >The campaign has changed since these runs. Sweep again to include that.</CalloutNote
    >
    <SweepResults
      v-if="sweep.answer"
      :key="campaigns.currentId ?? 0"
      :campaign="sweep.answer.campaign"
      :campaign-id="campaigns.currentId ?? undefined"
      :axes="sweep.answer.result.axes"
      :cells="sweep.answer.result.cells"
      :shown="sweepFigures(sweep.answer.result.cells)"
      :roles="[0, 1]"
    />
    <EmptyState v-else class="card" :icon="Grid3x3" title="How much does a setting matter?">
      A sweep runs every combination of the values that you give, and shows means with 95% intervals. If you stop it, it
      resumes where it left off.
    </EmptyState>
  </ToolLayout>
</template>

<style scoped>
.axis {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 4px;
}
</style>
