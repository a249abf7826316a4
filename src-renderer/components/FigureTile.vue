<script setup lang="ts">
/** One headline figure. Put several in a `.tiles` row. */
defineProps<{ label: string; value: string; unit?: string; note?: string; tone?: 'good' | 'warn' | 'bad' }>();
</script>

<template>
  <div class="tile card" role="group" :aria-label="label">
    <p class="muted small clip">{{ label }}</p>
    <p class="clip" :title="value">
      <span class="figure number" :class="tone">{{ value }}</span>
      <span v-if="unit" class="unit muted small">{{ unit }}</span>
    </p>
    <p v-if="note" class="muted small">{{ note }}</p>
    <slot />
  </div>
</template>

<style scoped>
.tile {
  padding: 9px 14px 10px;
}
.figure {
  font-size: 21px;
  font-weight: 600;
  letter-spacing: -0.02em;
  line-height: 1.35;
}
.unit {
  margin-left: 5px;
}
</style>
