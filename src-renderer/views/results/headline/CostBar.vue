<script setup lang="ts">
/** A cost in its parts, as a bar and its key. A mark may stand at a cost to compare with. */
import { computed } from 'vue';
import { formatMoney } from '../../../lib/format.ts';

export interface CostPart {
  amount: number;
  words: string;
  look: 'paid' | 'vans' | 'sensors' | 'left-over';
}

const { parts, mark } = defineProps<{ parts: CostPart[]; mark?: { amount: number; title: string } }>();

const whole = computed(
  () =>
    Math.max(
      parts.reduce((sum, { amount }) => sum + amount, 0),
      mark?.amount ?? 0,
    ) || 1,
);
const width = (amount: number): string => `${(100 * Math.max(0, amount)) / whole.value}%`;
</script>

<template>
  <div class="bar" aria-hidden="true">
    <span v-for="{ look, amount } in parts" :key="look" :class="look" :style="{ width: width(amount) }" />
    <span v-if="mark" class="mark" :style="{ left: width(mark.amount) }" :title="mark.title" />
  </div>
  <p class="muted small number">
    <template v-for="{ look, amount, words } in parts" :key="look"
      ><i :class="look" />{{ `${formatMoney(amount)} ${words} ` }}</template
    >
  </p>
</template>

<style scoped>
.bar {
  position: relative;
  display: flex;
  height: 10px;
  margin: 4px 2px 5px 0;
  background: var(--hover);
}
.paid {
  background: var(--green);
}
.vans {
  background: var(--violet);
}
.sensors {
  background: var(--grey);
}
.left-over {
  background: repeating-linear-gradient(135deg, var(--grey) 0 3px, var(--surface) 0 4px);
}
.mark {
  position: absolute;
  inset-block: -3px;
  width: 2px;
  background: var(--text);
}
i {
  display: inline-block;
  width: 9px;
  height: 9px;
  margin-right: 5px;
}
i + i {
  margin-left: 10px;
}
</style>
