<script setup lang="ts">
/** One auction from every side. All its parts follow one selection, which the address holds. */
import { Gavel } from '@lucide/vue';
import { computed } from 'vue';
import type { CityMap } from '../../../src-shared/data/city.ts';
import type { CycleAuction } from '../../../src-shared/results/auction.ts';
import type { Run } from '../../../src-shared/results/run.ts';
import { listed } from '../../../src-shared/text.ts';
import { bridge } from '../../bridge/index.ts';
import CalloutNote from '../../components/CalloutNote.vue';
import DataTable from '../../components/DataTable.vue';
import EmptyState from '../../components/EmptyState.vue';
import PushButton from '../../components/PushButton.vue';
import TabbedPanel from '../../components/TabbedPanel.vue';
import type { Column } from '../../lib/columns.ts';
import { counted, formatCount, formatMoney } from '../../lib/format.ts';
import { useFocus } from '../../lib/links.ts';
import { useResource } from '../../lib/resource.ts';

import TaskName from '../../components/TaskName.vue';
import AuctionChecks from './AuctionChecks.vue';
import AuctionMap from './AuctionMap.vue';
import BidMatrix from './BidMatrix.vue';
import BudgetSteps from './BudgetSteps.vue';
import PaymentList from './PaymentList.vue';
import SelectionCard from './SelectionCard.vue';
import SentenceList from './SentenceList.vue';
import WhatIfPanel from './WhatIfPanel.vue';
import {
  costColumn,
  indexAuction,
  MEANINGS,
  OUTCOME_WORDS,
  resolveSelection,
  whyNoOffer,
  type Lot,
} from './auction-index.ts';
import { subjectKey, useInquiry, type AuctionTab } from './inquiry.ts';

const { auction } = defineProps<{ run: Run; auction: CycleAuction; city: CityMap }>();

const MOST_REASONS = 5;
const inquiry = useInquiry();
const focus = useFocus();

const subject = computed(() => subjectKey(auction.runId, auction.cycle));
const bids = computed({
  get: () => inquiry.bidsOf(subject.value),
  set: (tried) => inquiry.setBids(subject.value, tried),
});
const whatIf = useResource(
  () => (bids.value.length > 0 ? { runId: auction.runId, cycle: auction.cycle, bids: bids.value } : null),
  (input, options) => bridge.call('auctions.whatIf', input, options),
  { keep: true },
);
const supposition = computed(() =>
  listed(
    bids.value.map(
      ({ driver, bidPerKm }) => `${driver} ${bidPerKm === null ? 'stays out' : `bids ${formatMoney(bidPerKm)}`}`,
    ),
    3,
  ),
);

const stored = computed(() => indexAuction(auction));
const index = computed(() => (whatIf.value?.cycle === auction.cycle ? indexAuction(whatIf.value) : stored.value));
const selection = computed(() => {
  // The default comes from the run, so that it stays put while a bid is being tried.
  const named = { driver: focus.driver.value, task: focus.task.value };
  const { driver, task } = resolveSelection(stored.value, named);
  return resolveSelection(index.value, named.task === task ? named : { driver, task: driver === null ? task : null });
});

const tabs = computed<{ value: AuctionTab; label: string; count?: string }[]>(() => [
  { value: 'bids', label: 'Bids' },
  { value: 'payments', label: 'Payments', count: formatCount(index.value.auction.awards.length) },
  { value: 'losers', label: 'Losers', count: formatCount(index.value.losers.length) },
  { value: 'tasks', label: 'Tasks', count: formatCount(auction.tasks.length) },
  { value: 'budget', label: 'Budget' },
  { value: 'what-if', label: 'What if' },
  { value: 'checks', label: 'Checks' },
]);

const lots = computed(() => [...index.value.lots.values()]);
const lotColumns = computed<Column<Lot>[]>(() => [
  { key: 'label', label: 'Task' },
  { key: 'outcome', label: 'Outcome', width: 164, value: ({ outcome }) => OUTCOME_WORDS[outcome] },
  {
    key: 'bids',
    label: 'Bids',
    width: 60,
    format: formatCount,
    value: ({ task }) => index.value.offersOfTask.get(task)?.length ?? 0,
  },
  costColumn(auction),
  ...(auction.admission.length > 0
    ? [{ key: 'reserve', label: 'Reserve', width: 84, format: formatMoney, hint: MEANINGS.reserve }]
    : []),
  { key: 'winner', label: 'Winner', width: 76, value: ({ task }) => index.value.awardOfTask.get(task)?.driver },
  {
    key: 'payment',
    label: 'Payment',
    width: 88,
    format: formatMoney,
    value: ({ task }) => index.value.awardOfTask.get(task)?.payment,
  },
]);

function reasonsOf(driver: string): string[] {
  const sentences = index.value.offersOfDriver.get(driver)?.map(({ sentence }) => sentence) ?? [
    whyNoOffer(index.value, driver),
  ];
  const more = sentences.length - MOST_REASONS;
  return more > 0
    ? [...sentences.slice(0, MOST_REASONS), `Select it to read of ${counted(more, 'more bid')}.`]
    : sentences;
}
</script>

<template>
  <div class="detail grow">
    <div class="main">
      <TabbedPanel v-model="inquiry.tab" class="grow" label="Sides of the auction" :tabs="tabs">
        <template #bids>
          <BidMatrix v-if="auction.offers.length > 0" :index="index" :selection="selection" @select="focus.set" />
          <EmptyState v-else :icon="Gavel" title="No task was offered to any driver">
            <template v-if="run.campaign.procurement === 'mix'">
              Each task was cheaper on the vans’ rounds, did not fit the cycle’s budget, or was beyond the drivers’
              reach.
            </template>
            <template v-else
              >No task on offer both fitted the cycle’s budget and could be reached before its deadline.</template
            >
            <template #actions><PushButton @click="inquiry.tab = 'budget'">See the budget</PushButton></template>
          </EmptyState>
        </template>
        <template #payments>
          <PaymentList
            v-if="index.auction.awards.length > 0"
            :index="index"
            :selection="selection"
            @select="focus.set"
          />
          <EmptyState v-else :icon="Gavel" title="Nothing was awarded, so nothing was paid">
            <template #actions
              ><PushButton @click="inquiry.tab = 'tasks'">See why each task went unsold</PushButton></template
            >
          </EmptyState>
        </template>
        <template #losers>
          <SentenceList
            v-if="index.losers.length > 0"
            v-slot="{ item }"
            label="Losers"
            :items="index.losers"
            :selected="index.losers.findIndex(({ driver }) => driver === selection.driver)"
            @select="({ driver }) => focus.set({ driver, task: null })"
          >
            <p>
              <strong>{{ item.driver }}</strong>
              <span class="muted number">at {{ formatMoney(item.bidPerKm) }} per km</span>
            </p>
            <p v-for="reason in reasonsOf(item.driver)" :key="reason" class="muted small">{{ reason }}</p>
          </SentenceList>
          <EmptyState v-else :icon="Gavel" title="Every driver won a task"
            >Select any bid under Bids to read why it won or lost.</EmptyState
          >
        </template>
        <template #tasks>
          <DataTable
            label="Tasks of this auction"
            :rows="lots"
            :columns="lotColumns"
            :row-key="({ task }) => task"
            :selected="selection.task"
            @select="({ task }) => focus.set({ driver: null, task })"
          >
            <template #label="{ row }"><TaskName :id="row.task" :name="row.name" :among="index.taskIds" /></template>
            <template #outcome="{ row }"
              ><span class="badge" :class="{ good: row.outcome === 'awarded' }">{{
                OUTCOME_WORDS[row.outcome]
              }}</span></template
            >
          </DataTable>
        </template>
        <template #budget><BudgetSteps :key="subject" :index="index" @select="focus.set" /></template>
        <template #what-if>
          <WhatIfPanel
            v-model="bids"
            :run="run"
            :stored="stored"
            :shown="index"
            :selection="selection"
            @select="focus.set"
          />
        </template>
        <template #checks><AuctionChecks :key="subject" :run="run" :cycle="auction.cycle" /></template>
      </TabbedPanel>
      <CalloutNote v-if="bids.length > 0" :tone="whatIf.error ? 'bad' : 'warn'" role="status">
        <strong>What if {{ supposition }}: </strong>
        <template v-if="whatIf.error">{{ whatIf.error }}</template>
        <template v-else-if="whatIf.value">
          {{ counted(whatIf.value.awards.length, 'award') }} for {{ formatMoney(whatIf.value.spent) }}, against
          {{ formatCount(auction.awards.length) }} for {{ formatMoney(auction.spent) }} in the run.
        </template>
        <template #actions><PushButton @click="bids = []">Back to the run</PushButton></template>
      </CalloutNote>
    </div>
    <AuctionMap :key="subject" :index="index" :city="city" :selection="selection" @select="focus.set" />
    <SelectionCard :index="index" :selection="selection" />
  </div>
</template>

<style scoped>
.detail {
  display: grid;
  grid-template: minmax(0, 1fr) clamp(270px, 34vh, 340px) / minmax(0, 1fr) clamp(400px, 28vw, 600px);
  gap: var(--gap);
  min-height: 450px;
}
.main {
  display: flex;
  grid-row: 1 / -1;
  flex-direction: column;
  gap: 8px;
}
</style>
