<script setup lang="ts">
/** The outside of every view. Its body is a column that fills the window and scrolls if it must. */
import { CirclePlay } from '@lucide/vue';
import { computed } from 'vue';
import { useCampaigns } from '../stores/campaigns.ts';
import { useRuns } from '../stores/runs.ts';
import EmptyState from './EmptyState.vue';
import NoCampaign from './NoCampaign.vue';
import RunButton from './RunButton.vue';

const { needs } = defineProps<{
  title: string;
  /** One line on what the view is for. */
  lead: string;
  /** Without it, the view says how to get one instead of showing its slots. */
  needs?: 'campaign' | 'run';
}>();

const campaigns = useCampaigns();
const runs = useRuns();
const met = computed(() => !needs || (needs === 'run' ? runs : campaigns).currentId !== null);
</script>

<template>
  <div class="page">
    <div class="head row">
      <h1>{{ title }}</h1>
      <p class="muted grow clip" :title="lead">{{ lead }}</p>
      <slot v-if="met" name="actions" />
    </div>
    <div class="body stack grow scroll">
      <slot v-if="met" />
      <NoCampaign v-else-if="campaigns.currentId === null" />
      <EmptyState v-else :icon="CirclePlay" title="This campaign has not run yet">
        A run simulates the day on the stored trips, and finds what it costs to get your tasks done.
        <template #actions><RunButton label="Run the campaign" /></template>
      </EmptyState>
    </div>
  </div>
</template>

<style scoped>
.page {
  display: flex;
  flex-direction: column;
  height: 100%;
}
.head {
  flex: none;
  height: 50px;
  padding: 0 16px;
}
.head p {
  margin: 2px 0 0 4px;
}
.body {
  padding: 0 16px 16px;
}
</style>
