<script setup lang="ts">
/** How the cycle's budget was set, and then, step by step, how the mechanism kept to it. */
import { ChevronLeft, ChevronRight } from '@lucide/vue';
import { computed, ref } from 'vue';
import CalloutNote from '../../components/CalloutNote.vue';
import DataTable from '../../components/DataTable.vue';
import PushButton from '../../components/PushButton.vue';
import TaskName from '../../components/TaskName.vue';
import { formatCount, formatMoney } from '../../lib/format.ts';
import type { AuctionIndex, Selection } from './auction-index.ts';
import { budgetProcess, type Step } from './budget-steps.ts';

const { index } = defineProps<{ index: AuctionIndex }>();
const emit = defineEmits<{ select: [selection: Selection] }>();

const budget = computed(() => index.auction.cycleBudget);
const process = computed(() => budgetProcess(index));
const chosen = ref(1);
const step = computed(() => process.value?.steps.at(Math.min(chosen.value, process.value.steps.length) - 1));
const scale = computed(
  () => process.value?.steps.reduce((most, { needed }) => Math.max(most, needed), index.auction.budget) || 1,
);
const share = (amount: number): string => `${(100 * amount) / scale.value}%`;
const overspend = computed(() => index.auction.spent - index.auction.budget);

function show({ number, driver, task }: Step): void {
  chosen.value = number;
  if (task !== null) emit('select', { driver, task });
}
</script>

<template>
  <section class="part">
    <div class="row sum number">
      <h2 class="grow">How the budget was set</h2>
      <template v-if="budget.rule === 'proportional' && budget.budgetLeft >= 0">
        <span
          ><strong>{{ formatMoney(budget.budgetLeft) }}</strong> left</span
        >
        ×
        <span
          ><strong>{{ formatCount(budget.releasedTasks) }}</strong> offered</span
        >
        ÷
        <span
          ><strong>{{ formatCount(budget.outstandingTasks) }}</strong> outstanding</span
        >
        =
      </template>
      <span
        ><strong>{{ formatMoney(budget.cycleBudget) }}</strong></span
      >
    </div>
    <p class="muted">{{ budget.sentence }} What it does not spend returns to the campaign.</p>
  </section>
  <template v-if="process && step">
    <section class="part" :aria-label="process.title">
      <div class="row stepper">
        <h2>{{ process.title }}</h2>
        <p class="muted small grow clip" :title="process.rule">{{ process.rule }}</p>
        <PushButton
          :icon="ChevronLeft"
          label="Previous step"
          :disabled="step.number === 1"
          @click="show(process.steps[step.number - 2])"
        />
        <span class="number small">Step {{ formatCount(step.number) }} of {{ formatCount(process.steps.length) }}</span>
        <PushButton
          :icon="ChevronRight"
          label="Next step"
          :disabled="step.number === process.steps.length"
          @click="show(process.steps[step.number])"
        />
      </div>
      <div class="gauge" aria-hidden="true">
        <span class="payment-valuation" :style="{ width: share(Math.min(step.needed, index.auction.budget)) }" />
        <span class="payment-shortfall" :style="{ width: share(Math.max(0, step.needed - index.auction.budget)) }" />
        <span
          class="limit"
          :style="{ left: share(index.auction.budget) }"
          :title="`Budget: ${formatMoney(index.auction.budget)}`"
        />
      </div>
      <p class="sentence" role="status">{{ step.sentence }}</p>
    </section>
    <DataTable
      label="Steps"
      :rows="process.steps"
      :columns="process.columns"
      :row-key="({ number }) => number"
      :selected="step.number"
      @select="show"
    >
      <template #task="{ row }"
        ><TaskName v-if="row.task" :id="row.task" :name="index.lots.get(row.task)?.name" :among="index.taskIds"
      /></template>
      <template #verdict="{ row }"
        ><span class="badge" :class="row.fits ? 'good' : 'bad'">{{ row.verdict }}</span></template
      >
    </DataTable>
  </template>
  <div v-else class="part last">
    <CalloutNote v-if="overspend > 0" tone="warn">
      This mechanism does not look at the budget. It paid {{ formatMoney(index.auction.spent) }}, which is
      {{ formatMoney(overspend) }} more than the cycle had.
    </CalloutNote>
    <CalloutNote v-else>
      No step was taken to keep to the budget. The payments came to {{ formatMoney(index.auction.spent) }}, which is
      within it.
    </CalloutNote>
  </div>
</template>

<style scoped>
.part {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 5px;
  padding: 9px 14px;
  border-bottom: 1px solid var(--border);
}
.last {
  border: 0;
}
.sum > span {
  padding: 1px 8px;
  border-radius: 4px;
  background: var(--hover);
}
.stepper {
  --control: 24px;
}
.gauge {
  position: relative;
  display: flex;
  height: 10px;
  margin: 3px 2px 1px 0;
  background: var(--hover);
}
.limit {
  position: absolute;
  inset-block: -3px;
  width: 2px;
  background: var(--text);
}
.sentence {
  min-height: 2lh;
  overflow-wrap: anywhere;
}
</style>
