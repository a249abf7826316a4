<script setup lang="ts">
/** What a finance team asks first: what the same tasks would have cost by the analyst's own vans, on rounds. */
import { computed } from 'vue';
import type { AgainstVans } from '../../../../src-shared/studies/ways.ts';
import CalloutNote from '../../../components/CalloutNote.vue';
import { useRunData } from '../../../stores/runs.ts';

const { runId } = defineProps<{ runId: number }>();

const TONES: Partial<Record<NonNullable<AgainstVans['verdict']>, 'good' | 'warn'>> = {
  cheaper: 'good',
  dearer: 'warn',
  fewer: 'warn',
};

const against = useRunData('againstVans', () => runId);
const tone = computed(() => (against.error ? 'warn' : against.value?.verdict && TONES[against.value.verdict]));
</script>

<template>
  <CalloutNote :tone="tone ?? 'info'" class="verdict" role="group" aria-label="Against vans on rounds">
    <template v-if="against.value">
      <h2>{{ against.value.heading }}</h2>
      <p>{{ against.value.sentence }}</p>
    </template>
    <p v-else-if="against.error">The vans could not be planned. {{ against.error }}</p>
    <p v-else class="muted">Planning the same tasks on your own vans, to compare…</p>
  </CalloutNote>
</template>

<style scoped>
.verdict {
  min-height: 54px;
}
</style>
