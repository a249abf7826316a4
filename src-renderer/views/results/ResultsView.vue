<script setup lang="ts">
/** What a run came to, alone or against other runs and mechanisms. */
import { Trash2 } from '@lucide/vue';
import { computed } from 'vue';
import { useRoute, useRouter } from 'vue-router';
import AsyncState from '../../components/AsyncState.vue';
import PushButton from '../../components/PushButton.vue';
import SegmentedControl from '../../components/SegmentedControl.vue';
import ViewPage from '../../components/ViewPage.vue';
import { clockAt, formatDay, timeOfDayAt } from '../../lib/format.ts';
import { useApp } from '../../stores/app.ts';
import { useRunData, useRuns } from '../../stores/runs.ts';
import RunCoverage from './coverage/RunCoverage.vue';
import MechanismComparison from './MechanismComparison.vue';
import RealismCheck from './RealismCheck.vue';
import VanRounds from './rounds/VanRounds.vue';
import RunComparison from './RunComparison.vue';
import RunResults from './RunResults.vue';
import TaskStories from './TaskStories.vue';
import CheapestWay from './ways/CheapestWay.vue';

const PARTS = [
  { value: 'run', label: 'This run', component: RunResults },
  { value: 'cheapest', label: 'Cheapest way', component: CheapestWay },
  { value: 'rounds', label: 'Rounds', component: VanRounds },
  { value: 'tasks', label: 'All tasks', component: TaskStories },
  { value: 'coverage', label: 'Coverage', component: RunCoverage },
  { value: 'realism', label: 'Realism', component: RealismCheck },
  { value: 'runs', label: 'Compare runs', component: RunComparison },
  { value: 'mechanisms', label: 'Compare mechanisms', component: MechanismComparison },
];

const app = useApp();
const route = useRoute();
const router = useRouter();
const runs = useRuns();
const run = useRunData('get');

const parts = computed(() => {
  const hasVans = run.value && run.value.campaign.procurement !== 'auction';
  return PARTS.filter(({ value }) => value !== 'rounds' || hasVans);
});
const part = computed(() => parts.value.find(({ value }) => value === route.query.show) ?? PARTS[0]);
const lead = computed(() => {
  if (!run.value) return 'What a run cost, and what it bought.';
  const { campaign } = run.value;
  const hours = `${timeOfDayAt(campaign, 0)} to ${clockAt(campaign, 60 * campaign.demand.minutes)}`;
  const mechanism = app.mechanismTitle(campaign.mechanism);
  const way = { auction: mechanism, vans: 'Vans alone', mix: `Vans and ${mechanism}` }[campaign.procurement];
  return `${way} · ${campaign.city} · ${formatDay(campaign.demand.date)}, ${hours} · seed ${campaign.seed}`;
});
</script>

<template>
  <ViewPage title="Results" :lead="lead" needs="run">
    <template #actions>
      <SegmentedControl
        label="What to show"
        :options="parts"
        :model-value="part.value"
        @update:model-value="router.replace({ query: { ...route.query, show: $event } })"
      />
      <RouterLink class="button" to="/ledger">Open the ledger</RouterLink>
      <PushButton v-if="runs.current" :icon="Trash2" label="Remove this run" @click="runs.remove(runs.current)" />
    </template>
    <AsyncState v-slot="{ value }" :of="run" what="the results"
      ><component :is="part.component" :run="value"
    /></AsyncState>
  </ViewPage>
</template>
