<script setup lang="ts">
/** A line that needs noticing where it stands. */
import { CircleAlert, CircleCheck, Info, TriangleAlert } from '@lucide/vue';

const { tone = 'info' } = defineProps<{ tone?: 'info' | 'good' | 'warn' | 'bad' }>();

const ICONS = { info: Info, good: CircleCheck, warn: TriangleAlert, bad: CircleAlert };
</script>

<template>
  <div class="callout" :data-tone="tone" :role="tone === 'bad' ? 'alert' : undefined">
    <component :is="ICONS[tone]" :size="15" :class="tone" />
    <div class="grow"><slot /></div>
    <slot name="actions" />
  </div>
</template>

<style scoped>
.callout {
  --control: 26px;
  display: flex;
  flex: none;
  align-items: center;
  gap: 8px;
  padding: 7px 10px;
  border-radius: var(--radius);
  background: var(--accent-soft);
  overflow-wrap: anywhere;
}
.info {
  color: var(--accent);
}
[data-tone='good'] {
  background: var(--good-soft);
}
[data-tone='warn'] {
  background: var(--warn-soft);
}
[data-tone='bad'] {
  background: var(--bad-soft);
}
</style>
