<script setup lang="ts">
import { LoaderCircle } from '@lucide/vue';
import type { Component } from 'vue';

const { type = 'button' } = defineProps<{
  variant?: 'primary' | 'quiet' | 'danger';
  icon?: Component;
  /** The name of a button that shows only its icon. */
  label?: string;
  type?: 'button' | 'submit';
  disabled?: boolean;
  busy?: boolean;
}>();
</script>

<template>
  <button
    class="button"
    :class="[variant, { 'icon-only': label }]"
    :type="type"
    :disabled="disabled || busy"
    :aria-label="label"
    :title="label"
  >
    <LoaderCircle v-if="busy" :size="15" class="spin" />
    <component :is="icon" v-else-if="icon" :size="15" />
    <slot />
  </button>
</template>
