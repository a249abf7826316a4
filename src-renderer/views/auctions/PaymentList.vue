<script setup lang="ts">
/** Every payment of an auction: valuation plus bonus against its cap, and the sentence that defends it. */
import { computed } from 'vue';
import { sumUnits } from '../../../src-shared/money.ts';
import TaskName from '../../components/TaskName.vue';
import { formatMoney } from '../../lib/format.ts';
import { MEANINGS, paymentRange, type AuctionIndex, type Selection } from './auction-index.ts';
import PaymentBar from './PaymentBar.vue';
import SentenceList from './SentenceList.vue';

const { index } = defineProps<{ index: AuctionIndex; selection: Selection }>();
const emit = defineEmits<{ select: [selection: Selection] }>();

const awards = computed(() => index.auction.awards);
const range = computed(() => paymentRange(awards.value));
const total = (part: 'valuation' | 'bonus'): number => sumUnits(awards.value.map((award) => award[part]));
const sum = (valuation: number, bonus: number): string =>
  `${formatMoney(valuation)} ${bonus < 0 ? '−' : '+'} ${formatMoney(Math.abs(bonus))} =`;
</script>

<template>
  <SentenceList
    v-slot="{ item }"
    label="Payments"
    :items="awards"
    :selected="awards.findIndex(({ driver }) => driver === selection.driver)"
    @select="({ driver, task }) => emit('select', { driver, task })"
  >
    <div class="figures number">
      <strong class="who"
        >{{ item.driver }} →&nbsp;<TaskName
          :id="item.task"
          :name="index.lots.get(item.task)?.name"
          :among="index.taskIds"
      /></strong>
      <PaymentBar :award="item" :range="range" />
      <span :class="{ bad: item.bonus < 0 }"
        >{{ sum(item.valuation, item.bonus) }} <strong>{{ formatMoney(item.payment) }}</strong></span
      >
      <span :class="item.payment > item.cap ? 'warn' : 'muted'"
        >{{ item.payment > item.cap ? 'over cap' : 'cap' }} {{ formatMoney(item.cap) }}</span
      >
    </div>
    <p class="muted small">{{ item.sentence }}</p>
  </SentenceList>
  <div class="key row small number">
    <span :title="MEANINGS.valuation"><i class="payment-valuation" />Valuation</span>
    <span :title="MEANINGS.bonus"><i class="payment-bonus" />Bonus</span>
    <span v-if="awards.some(({ bonus }) => bonus < 0)"><i class="payment-shortfall" />Paid below the valuation</span>
    <span :title="MEANINGS.cap"><i class="payment-cap" />Cap</span>
    <span class="grow" />
    <span
      >In all {{ sum(total('valuation'), total('bonus')) }}
      <strong>{{ formatMoney(index.auction.spent) }}</strong></span
    >
  </div>
</template>

<style scoped>
.figures {
  display: grid;
  grid-template-columns: minmax(0, 3fr) minmax(0, 1fr) minmax(150px, auto) minmax(70px, auto);
  align-items: center;
  gap: 12px;
  white-space: nowrap;
}
.who {
  display: flex;
}
.figures > span {
  text-align: right;
}
.key {
  flex: none;
  gap: 14px;
  height: 39px;
  padding: 0 14px;
  border-top: 1px solid var(--border);
}
i {
  display: inline-block;
  width: 14px;
  height: 10px;
  margin-right: 5px;
}
i.payment-cap {
  width: 2px;
}
</style>
