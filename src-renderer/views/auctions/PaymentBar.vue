<script setup lang="ts">
/** A payment as valuation plus bonus, against its cap. Say the figures in words beside it. */
import { computed } from 'vue';
import type { AwardReport } from '../../../src-shared/results/auction.ts';

/** `range` is the least and most that the bar spans. It includes 0, because a forced award can pay below nothing. */
const { award, range } = defineProps<{ award: AwardReport; range: [least: number, most: number] }>();

const place = (amount: number): number => (100 * (amount - range[0])) / (range[1] - range[0] || 1);
const span = (a: number, b: number): Record<string, string> => ({
  left: `${place(Math.min(a, b))}%`,
  width: `${Math.abs(place(a) - place(b))}%`,
});
const parts = computed(() => ({
  valuation: span(0, award.valuation),
  [award.bonus < 0 ? 'shortfall' : 'bonus']: span(award.valuation, award.payment),
  cap: { left: `${place(award.cap)}%` },
}));
</script>

<template>
  <div class="payment-bar" aria-hidden="true">
    <span v-for="(style, part) in parts" :key="part" :class="`payment-${part}`" :style="style" />
  </div>
</template>

<style>
.payment-bar {
  position: relative;
  height: 10px;
  margin: 3px 2px 3px 0;
  background: var(--hover);
}
.payment-bar span {
  position: absolute;
  inset-block: 0;
}
.payment-valuation {
  background: var(--blue);
}
.payment-bonus {
  background: repeating-linear-gradient(135deg, var(--orange) 0 3px, var(--surface) 0 4px);
}
.payment-shortfall {
  background: repeating-linear-gradient(45deg, var(--bad) 0 2px, var(--surface) 0 4px);
}
.payment-bar .payment-cap {
  inset-block: -3px;
  width: 2px;
}
.payment-cap {
  background: var(--text);
}
</style>
