<script setup lang="ts">
/** The way on from a view. It stands last among the view's actions, so that it is always in the same place. */
import { ArrowRight } from '@lucide/vue';
import type { RouteLocationRaw } from 'vue-router';

/** `modest` gives way to a better step that the view itself offers. */
defineProps<{ to: RouteLocationRaw; modest?: boolean }>();
</script>

<template>
  <RouterLink class="button" :class="{ primary: !modest }" :to="to"
    ><span>Next: <slot /></span><ArrowRight :size="15"
  /></RouterLink>
</template>
