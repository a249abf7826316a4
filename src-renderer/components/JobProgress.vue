<script setup lang="ts">
import type { Job } from '../stores/jobs.ts';
import PushButton from './PushButton.vue';

defineProps<{ job: Job }>();
</script>

<template>
  <div class="row">
    <div class="words">
      <p>
        <strong>{{ job.title }}</strong>
      </p>
      <progress v-if="job.fraction === null" :aria-label="job.title" />
      <progress v-else :aria-label="job.title" :value="job.fraction" />
      <p class="clip muted small" :title="job.message">{{ job.message || 'Starting' }}</p>
    </div>
    <PushButton @click="job.cancel()">Cancel</PushButton>
  </div>
</template>

<style scoped>
.words {
  flex: auto;
  min-width: 0;
}
</style>
