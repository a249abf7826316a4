<script setup lang="ts" generic="Value extends string">
/** One of a few, side by side. */
import { RadioGroupItem, RadioGroupRoot } from 'reka-ui';
import type { Component } from 'vue';

defineProps<{ label: string; options: readonly { value: Value; label: string; icon?: Component; hint?: string }[] }>();
const model = defineModel<Value>({ required: true });
</script>

<template>
  <RadioGroupRoot v-model="model" class="segments" :aria-label="label">
    <RadioGroupItem
      v-for="option in options"
      :key="option.value"
      :value="option.value"
      class="segment"
      :title="option.hint"
    >
      <component :is="option.icon" v-if="option.icon" :size="14" />{{ option.label }}
    </RadioGroupItem>
  </RadioGroupRoot>
</template>

<style>
.segments {
  display: inline-flex;
  flex: none;
  height: var(--control);
  padding: 2px;
  border-radius: var(--radius);
  background: var(--hover);
  box-shadow: inset 0 0 0 1px var(--border);
}
.segment {
  display: flex;
  flex: auto;
  align-items: center;
  justify-content: center;
  gap: 5px;
  padding: 0 10px;
  border: 0;
  border-radius: 4px;
  background: none;
  color: var(--muted);
  font-weight: 500;
  white-space: nowrap;
  cursor: pointer;
}
.segment[aria-checked='true'] {
  background: var(--surface);
  box-shadow: 0 0 0 1px var(--border-strong);
  color: var(--text);
}
</style>
