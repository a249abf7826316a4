<script setup lang="ts">
/** Why drivers left tasks, counted, with the setting that would help the most of them. */
import { computed } from 'vue';
import type { Remedy } from '../../../src-shared/messages.ts';
import { figureIn } from '../../../src-shared/results/figures.ts';
import type { Run } from '../../../src-shared/results/run.ts';
import { UNSOLD_REASONS } from '../../../src-shared/results/unsold.ts';
import RemedyButtons from '../../components/RemedyButtons.vue';
import { formatCount } from '../../lib/format.ts';
import { resultsLink } from '../../lib/links.ts';
import { useUnsold } from './unsold.ts';

const { run } = defineProps<{ run: Run }>();

const unsold = useUnsold(() => run.summary.runId);
const missed = computed(() => figureIn(run.summary, 'tasksMissed'));
/** A remedy that helps with several reasons stands once, by the commonest. */
const reasons = computed(() => {
  const offered = new Set<string>();
  const isNew = ({ setting, value }: Remedy): boolean => offered.size < offered.add(`${setting}=${value}`).size;
  return (unsold.value?.reasons ?? []).map((each) => ({ ...each, remedies: each.advice.remedies.filter(isNew) }));
});
</script>

<template>
  <section v-if="unsold.value?.reasons.length" class="reasons card row" aria-label="Why drivers left tasks">
    <RouterLink v-if="missed" :to="resultsLink(run.summary.runId, 'tasks', { reason: 'nobody' })"
      >Missed by all: <strong class="number">{{ formatCount(missed) }}</strong></RouterLink
    >
    <span class="muted small">Why drivers did not take {{ formatCount(unsold.value.tasks.length) }}</span>
    <div v-for="{ reason, tasks, advice, remedies } in reasons" :key="reason" class="row">
      <RouterLink :to="resultsLink(run.summary.runId, 'tasks', { reason })" :data-whole="advice.text"
        >{{ UNSOLD_REASONS[reason] }}: <strong class="number">{{ formatCount(tasks) }}</strong></RouterLink
      >
      <RemedyButtons :remedies="remedies" />
    </div>
  </section>
  <p v-else-if="unsold.error" class="bad small" role="alert">
    Could not load why drivers left tasks. {{ unsold.error }}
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
