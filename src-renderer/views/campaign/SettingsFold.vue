<script setup lang="ts">
/** Settings that stay folded behind a line on how they stand. It opens by itself for an error, or for a remedy's link. */
import { computed, ref, watch } from 'vue';
import { useRoute } from 'vue-router';
import { counted } from '../../lib/format.ts';
import { useCampaigns } from '../../stores/campaigns.ts';

const { paths } = defineProps<{ title: string; gist: string; paths: readonly string[] }>();

const campaigns = useCampaigns();
const route = useRoute();
const open = ref(false);

const among = (problems: { path: string }[]): number =>
  problems.filter((problem) => paths.some((path) => `${problem.path}.`.startsWith(`${path}.`))).length;
const faults = computed(() => among(campaigns.problems));
const warnings = computed(() => among(campaigns.warnings));
const asked = computed(() => among([{ path: String(route.query.setting) }]));

watch([faults, asked], (counts) => (open.value ||= counts.some(Boolean)), { immediate: true });
</script>

<template>
  <details class="card" :open="open" @toggle="open = ($event.target as HTMLDetailsElement).open">
    <summary>
      <h2>{{ title }}</h2>
      <span class="muted small">{{ gist }}</span>
      <span v-if="warnings > 0" class="badge warn">{{ counted(warnings, 'warning') }}</span>
      <span v-if="faults > 0" class="badge bad">{{ counted(faults, 'error') }}</span>
    </summary>
    <div v-if="open" class="body stack"><slot /></div>
  </details>
</template>

<style scoped>
summary {
  padding: 8px 14px;
  border-radius: 8px;
  outline-offset: -2px;
  cursor: pointer;
}
summary > * {
  display: inline;
  margin: 0 4px;
}
summary h2 {
  display: inline-block;
  min-width: 128px;
}
.body {
  padding: 14px;
  border-top: 1px solid var(--border);
}
</style>
