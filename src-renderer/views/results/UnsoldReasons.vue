<script setup lang="ts">
/** Why drivers left tasks, counted, with the setting that would help the most of them. */
import { UNSOLD_REASONS } from '../../../src-shared/unsold.ts';
import RemedyButtons from '../../components/RemedyButtons.vue';
import { formatCount } from '../../lib/format.ts';
import { useUnsold } from './unsold.ts';

const { runId } = defineProps<{ runId: number }>();

const unsold = useUnsold(() => runId);
</script>

<template>
  <section v-if="unsold.value?.reasons.length" class="reasons card row" aria-label="Why tasks stayed unsold">
    <span class="muted small">Why drivers did not take {{ formatCount(unsold.value.tasks.length) }}</span>
    <div v-for="{ reason, tasks, advice } in unsold.value.reasons" :key="reason" class="row">
      <RouterLink :to="{ query: { run: runId, show: 'tasks', reason } }" :data-whole="advice.text"
        >{{ UNSOLD_REASONS[reason] }}: <strong class="number">{{ formatCount(tasks) }}</strong></RouterLink
      >
      <RemedyButtons :remedies="advice.remedies" />
    </div>
  </section>
  <p v-else-if="unsold.error" class="bad small" role="alert">
    Could not load why tasks stayed unsold. {{ unsold.error }}
  </p>
</template>

<style scoped>
.reasons {
  --control: 24px;
  flex: none;
  flex-wrap: wrap;
  gap: 4px 18px;
  padding: 4px 14px;
  font-size: 12px;
}
</style>
