<script setup lang="ts">
import { Settings2 } from '@lucide/vue';
import EmptyState from './EmptyState.vue';
</script>

<template>
  <EmptyState :icon="Settings2" title="No campaign yet">
    A campaign holds a budget, a fleet and the places to sense.
    <template #actions><RouterLink class="button primary" to="/campaign">Set up a campaign</RouterLink></template>
  </EmptyState>
</template>
