<script setup lang="ts">
/** What a run came to. The parts that answer the analyst's question are in sight, and the others come on asking. */
import { Trash2 } from '@lucide/vue';
import { computed, type Component } from 'vue';
import { useRoute, useRouter } from 'vue-router';
import { wayOf, WAYS } from '../../../src-shared/studies/ways.ts';
import AsyncState from '../../components/AsyncState.vue';
import MenuButton, { type MenuItem } from '../../components/MenuButton.vue';
import SegmentedControl from '../../components/SegmentedControl.vue';
import ViewPage from '../../components/ViewPage.vue';
import { clockAt, formatDay, timeOfDayAt } from '../../lib/format.ts';
import { useRunData, useRuns } from '../../stores/runs.ts';
import FleetResults from './FleetResults.vue';
import PaperMeasures from './PaperMeasures.vue';
import RealismCheck from './RealismCheck.vue';
import RunComparison from './RunComparison.vue';
import RunResults from './RunResults.vue';
import StepAfterResults from './StepAfterResults.vue';
import TaskStories from './TaskStories.vue';
import RunCoverage from './coverage/RunCoverage.vue';
import CheapestWay from './ways/CheapestWay.vue';

interface Part {
  value: string;
  label: string;
  component: Component;
  detail?: string;
}

const IN_SIGHT: Part[] = [
  { value: 'run', label: 'This run', component: RunResults },
  { value: 'cheapest', label: 'Cheapest way', component: CheapestWay },
  { value: 'tasks', label: 'All tasks', component: TaskStories },
];
const ON_ASKING: Part[] = [
  { value: 'runs', label: 'Compare runs', component: RunComparison, detail: 'What differs, and what it changed.' },
  { value: 'coverage', label: 'Coverage', component: RunCoverage, detail: 'The streets that sensors passed.' },
  { value: 'fleet', label: 'Riders and drivers', component: FleetResults, detail: 'Waits, earnings and spending.' },
  { value: 'realism', label: 'Realism', component: RealismCheck, detail: 'The rides beside their records.' },
  {
    ...{ value: 'mechanisms', label: 'The paper’s measures', component: PaperMeasures },
    detail: 'Campaign cost, Saving, and the mechanisms compared.',
  },
];

const route = useRoute();
const router = useRouter();
const runs = useRuns();
const run = useRunData('get');

const part = computed(() => [...IN_SIGHT, ...ON_ASKING].find(({ value }) => value === route.query.show) ?? IN_SIGHT[0]);
const tabs = computed(() => [...new Set([...IN_SIGHT, part.value])]);
const show = (value: string): unknown => router.replace({ query: { ...route.query, show: value } });
const more = computed((): MenuItem[] => [
  ...ON_ASKING.map(({ value, label, detail }) => ({ label, detail, action: () => show(value) })),
  {
    ...{ heading: `Run ${runs.currentId}`, label: 'Remove this run…', icon: Trash2 },
    action: () => runs.current && runs.remove(runs.current),
  },
]);
const lead = computed(() => {
  if (!run.value) return 'What a run cost, and what it bought.';
  const { campaign } = run.value;
  const hours = `${timeOfDayAt(campaign, 0)} to ${clockAt(campaign, 60 * campaign.demand.minutes)}`;
  return `${WAYS[wayOf(campaign)]} · ${campaign.city} · ${formatDay(campaign.demand.date)}, ${hours}`;
});
</script>

<template>
  <ViewPage title="Results" :lead="lead" needs="run">
    <template #actions>
      <SegmentedControl label="What to show" :options="tabs" :model-value="part.value" @update:model-value="show" />
      <MenuButton variant="quiet" label="More" :items="more" />
      <StepAfterResults v-if="run.value" :run="run.value" :part="part.value" />
    </template>
    <AsyncState v-slot="{ value }" :of="run" what="the results"
      ><component :is="part.component" :run="value"
    /></AsyncState>
  </ViewPage>
</template>
