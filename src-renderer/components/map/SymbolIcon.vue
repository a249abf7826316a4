<script setup lang="ts">
/** A map symbol at the size of text, for legends and tables. Put its label beside it. */
import { computed } from 'vue';
import { cornersOf, type MapSymbol } from '../../lib/symbols.ts';

const { symbol } = defineProps<{ symbol: MapSymbol }>();

const corners = computed(() => cornersOf(symbol.shape));
const paint = computed(() => ({
  fill: symbol.hollow ? 'none' : `var(--${symbol.colour})`,
  stroke: symbol.hollow ? `var(--${symbol.colour})` : 'none',
}));
</script>

<template>
  <svg width="12" height="12" viewBox="-1.4 -1.4 2.8 2.8" stroke-width="0.35" aria-hidden="true" :style="paint">
    <polygon v-if="corners" :points="corners.join(' ')" />
    <circle v-else r="1" />
  </svg>
</template>
