<script setup lang="ts">
/** Questions that take many runs: the smallest budget, sweeps of any settings, and the paper's experiments. */
import { RouterLink } from 'vue-router';
import CalloutNote from '../../components/CalloutNote.vue';
import SegmentedControl from '../../components/SegmentedControl.vue';
import ViewPage from '../../components/ViewPage.vue';
import { linkTo } from '../../lib/links.ts';
import { useCampaigns } from '../../stores/campaigns.ts';
import ExperimentsTool from './ExperimentsTool.vue';
import PlannerTool from './PlannerTool.vue';
import { usePlanning } from './store.ts';
import SweepTool from './SweepTool.vue';

const TOOLS = { planner: PlannerTool, sweep: SweepTool, experiments: ExperimentsTool };
const OPTIONS = [
  { value: 'planner', label: 'Planner' },
  { value: 'sweep', label: 'Sweep' },
  { value: 'experiments', label: 'The paper’s experiments' },
] as const;

const planning = usePlanning();
const campaigns = useCampaigns();
</script>

<template>
  <ViewPage title="Planning" lead="One run is an anecdote. These answers rest on many." needs="campaign">
    <template #actions><SegmentedControl v-model="planning.tool" label="Tool" :options="OPTIONS" /></template>
    <CalloutNote v-if="campaigns.problems.length > 0" tone="bad">
      The campaign cannot run yet. {{ campaigns.problems[0].path }}: {{ campaigns.problems[0].message }}
      <RouterLink :to="linkTo('campaign')">Edit the campaign</RouterLink>
    </CalloutNote>
    <component :is="TOOLS[planning.tool]" />
  </ViewPage>
</template>
