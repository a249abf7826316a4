<script setup lang="ts">
/** Fills the place of what is not there, and says what to do next. */
import type { Component } from 'vue';

defineProps<{ title: string; icon?: Component; busy?: boolean }>();
</script>

<template>
  <div class="empty">
    <component :is="icon" v-if="icon" :size="24" :stroke-width="1.6" class="muted" :class="{ spin: busy }" />
    <strong>{{ title }}</strong>
    <p class="muted"><slot /></p>
    <div v-if="$slots.actions" class="row"><slot name="actions" /></div>
  </div>
</template>

<style scoped>
.empty {
  display: flex;
  flex: 1;
  flex-direction: column;
  align-items: center;
  justify-content: center;
  gap: 6px;
  height: 100%;
  padding: 24px;
  text-align: center;
}
p {
  max-width: 420px;
  overflow-wrap: anywhere;
  white-space: pre-line;
}
.row {
  margin-top: 8px;
}
</style>
