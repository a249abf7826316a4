<script setup lang="ts">
/** A run's cycles at a glance or, where the address names a cycle, that one in full. */
import { ArrowLeft, Banknote, CirclePlay, Gavel } from '@lucide/vue';
import { computed } from 'vue';
import { NO_AUCTION_REASONS, type CycleInfo, type Run } from '../../../src-shared/results/run.ts';
import { bridge } from '../../bridge/index.ts';
import AsyncState from '../../components/AsyncState.vue';
import CalloutNote from '../../components/CalloutNote.vue';
import EmptyState from '../../components/EmptyState.vue';
import ViewPage from '../../components/ViewPage.vue';
import { hasVans } from '../../lib/buying.ts';
import { adviceOn, typicalOf } from '../../lib/cycle-words.ts';
import { clockAt, counted, formatCount, formatMoney } from '../../lib/format.ts';
import { linkTo, useFocus } from '../../lib/links.ts';
import { useResource } from '../../lib/resource.ts';
import { useRunData, useRuns } from '../../stores/runs.ts';
import AuctionDetail from './AuctionDetail.vue';
import CycleOverview from './CycleOverview.vue';
import CycleStrip from './CycleStrip.vue';
import { useInquiry } from './inquiry.ts';

const runs = useRuns();
const focus = useFocus();
// A link to one payment should show it, whichever tab was used last.
if (focus.driver.value !== null && focus.task.value !== null) useInquiry().tab = 'bids';
const run = useRunData('get');
const cycles = useRunData('cycles');
const city = useRunData('map');

const cycle = computed(() => (focus.cycle.value ? cycles.value?.at(focus.cycle.value - 1) : undefined));
const auction = useResource(
  () =>
    run.value && cycle.value?.noAuction === null ? { runId: run.value.summary.runId, cycle: cycle.value.cycle } : null,
  (input, options) => bridge.call('auctions.get', input, options),
  { keep: true },
);
const here = computed(() => ({ run: runs.currentId, cycle: cycle.value?.cycle }));
const firstHeld = computed(() => cycles.value?.find(({ noAuction }) => noAuction === null)?.cycle);

function amountsOf({ cycleBudget, spent, saving }: CycleInfo, of: Run): Record<string, number> {
  return { 'Cycle budget': cycleBudget, Paid: spent, ...(!hasVans(of) && { Saving: saving }) };
}
</script>

<template>
  <ViewPage title="Auctions" lead="Who won each task, why, and how each payment was set." needs="run">
    <template #actions>
      <template v-if="cycle">
        <RouterLink class="button quiet" :to="linkTo('operate', here)"><CirclePlay :size="15" />Replay</RouterLink>
        <RouterLink v-if="cycle.awards > 0" class="button quiet" :to="linkTo('ledger', here)"
          ><Banknote :size="15" />Ledger lines</RouterLink
        >
        <RouterLink class="button" :to="linkTo('auctions', { run: here.run })"
          ><ArrowLeft :size="15" />All cycles</RouterLink
        >
      </template>
      <RouterLink v-else-if="firstHeld" class="button" :to="linkTo('auctions', { ...here, cycle: firstHeld })"
        ><Gavel :size="15" />Open the first auction</RouterLink
      >
    </template>
    <AsyncState v-slot="{ value }" :of="run" :also="[cycles]" what="the auctions">
      <div v-if="value.procurement === 'vans' || (hasVans(value) && !firstHeld && !cycle)" class="card grow">
        <EmptyState :icon="Gavel" title="This run held no auction">
          {{ adviceOn(typicalOf(cycles.value!), value.campaign) }}
          <template #actions>
            <RouterLink class="button" :to="linkTo('rounds', { run: here.run })">Open the stop lists</RouterLink>
            <RouterLink class="button" :to="linkTo('operate', { run: here.run })">Watch the vans</RouterLink>
          </template>
        </EmptyState>
      </div>
      <template v-else-if="cycle">
        <div class="bar card row">
          <div class="name">
            <h2>
              Cycle {{ formatCount(cycle.cycle) }}
              <span class="muted number">{{ clockAt(value.campaign, cycle.startSeconds) }}</span>
            </h2>
            <p class="muted small">
              {{
                cycle.noAuction
                  ? 'No auction'
                  : `${counted(cycle.bidders, 'driver')}, ${counted(cycle.releasedTasks, 'task')}`
              }}
            </p>
          </div>
          <CycleStrip
            class="grow"
            :cycles="cycles.value!"
            :model-value="cycle.cycle"
            @update:model-value="focus.set({ cycle: $event, driver: null, task: null })"
          />
          <dl class="figures number">
            <div v-for="(amount, label) in amountsOf(cycle, value)" :key="label">
              <dt class="muted small">{{ label }}</dt>
              <dd :class="{ bad: label === 'Paid' ? amount > cycle.cycleBudget : amount < 0 }">
                {{ cycle.noAuction ? '–' : formatMoney(amount) }}
              </dd>
            </div>
          </dl>
        </div>
        <div v-if="cycle.noAuction" class="card grow">
          <EmptyState :icon="Gavel" :title="NO_AUCTION_REASONS[cycle.noAuction]">{{
            adviceOn(cycle, value.campaign)
          }}</EmptyState>
        </div>
        <AsyncState v-else v-slot="{ value: held }" :of="auction" :also="[city]" what="the auction">
          <AuctionDetail :run="value" :auction="held" :city="city.value!" :aria-busy="auction.loading" />
        </AsyncState>
      </template>
      <template v-else>
        <CalloutNote v-if="focus.cycle.value" tone="warn"
          >Run {{ value.summary.runId }} has no cycle {{ focus.cycle.value }}. These are its cycles.</CalloutNote
        >
        <CycleOverview :run="value" :cycles="cycles.value!" />
      </template>
    </AsyncState>
  </ViewPage>
</template>

<style scoped>
.bar {
  flex: none;
  gap: 16px;
  padding: 5px 14px;
}
.name {
  flex: none;
  min-width: 136px;
}
.name h2 {
  font-size: 14px;
}
.name span {
  margin-left: 4px;
  font-weight: 450;
}
.figures {
  display: grid;
  grid-template-columns: repeat(3, minmax(80px, auto));
  gap: 6px;
  text-align: right;
}
.figures dd {
  font-size: 14px;
  font-weight: 600;
}
</style>
