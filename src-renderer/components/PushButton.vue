<script setup lang="ts">
import { LoaderCircle } from '@lucide/vue';
import type { Component } from 'vue';

const { type = 'button', busy } = defineProps<{
  variant?: 'primary' | 'quiet' | 'danger';
  icon?: Component;
  /** The name of a button that shows only its icon. */
  label?: string;
  type?: 'button' | 'submit';
  disabled?: boolean;
  busy?: boolean;
}>();

/** Disabling it instead would drop the keyboard's place. */
function ignoreIfBusy(event: Event): void {
  if (!busy) return;
  event.preventDefault();
  event.stopImmediatePropagation();
}
</script>

<template>
  <button
    class="button"
    :class="[variant, { 'icon-only': label }]"
    :type="type"
    :disabled="disabled"
    :aria-disabled="busy || undefined"
    :aria-label="label"
    :title="label"
    @click.capture="ignoreIfBusy"
  >
    <LoaderCircle v-if="busy" :size="15" class="spin" />
    <component :is="icon" v-else-if="icon" :size="15" />
    <slot />
  </button>
</template>
