<script setup lang="ts">
/** What is to be done, with the analyst's own tasks kept apart from made-up ones, and the budget for drivers. */
import { computed } from 'vue';
import PanelCard from '../../components/PanelCard.vue';
import { counted } from '../../lib/format.ts';
import { useCampaigns } from '../../stores/campaigns.ts';
import { usePlaces } from '../../stores/places.ts';
import SettingField from './SettingField.vue';

const campaigns = useCampaigns();
const places = usePlaces();

const budgetHelp = computed(() =>
  campaigns.settings.procurement === 'vans'
    ? 'Unused: it pays drivers, not vans.'
    : 'For drivers. Vans and sensors come on top.',
);
</script>

<template>
  <PanelCard title="Tasks and budget">
    <template #actions>
      <RouterLink to="/tasks">{{
        places.points.length > 0 ? `${counted(places.points.length, 'task')} of your own` : 'Add your own tasks'
      }}</RouterLink>
    </template>
    <div class="basics">
      <SettingField path="tasks.random" help="Made up" placeholder="0" />
      <SettingField path="tasks.urgent.count" help="Made up" title="They appear unannounced, at random junctions." />
      <SettingField path="tasks.urgent.minutes" help="If urgent" title="From when an urgent task appears." />
      <SettingField class="wide" path="budget" :unit="String(campaigns.settings.currency ?? '')" :help="budgetHelp" />
    </div>
  </PanelCard>
</template>

<style scoped>
.basics {
  display: grid;
  grid-template-columns: repeat(3, minmax(0, 1fr));
  gap: 8px;
  margin-bottom: -4px;
  white-space: nowrap;
}
.wide {
  grid-column: 1 / -1;
  white-space: normal;
}
</style>
