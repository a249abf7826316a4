<script setup lang="ts">
import SymbolIcon from './SymbolIcon.vue';
import type { MapSymbol } from '../../lib/symbols.ts';

defineProps<{ symbol: MapSymbol }>();
</script>

<template>
  <span class="row"
    ><SymbolIcon :symbol="symbol" /><span class="clip">{{ symbol.label }}</span></span
  >
</template>

<style scoped>
.row {
  gap: 6px;
}
</style>
