<script setup lang="ts">
/** Tries other prices for the drivers, and plots what each price would earn one of them. */
import { computed, onScopeDispose, ref, watch } from 'vue';
import { isWholeCents } from '../../../src-shared/money.ts';
import type { Run } from '../../../src-shared/results/run.ts';
import { bridge } from '../../bridge/index.ts';
import AsyncState from '../../components/AsyncState.vue';
import NumberInput from '../../components/NumberInput.vue';
import ChartCard from '../../components/chart/ChartCard.vue';
import { sourceOf } from '../../components/chart/chart.ts';
import { formatMoney } from '../../lib/format.ts';
import { useResource } from '../../lib/resource.ts';
import { useTheme } from '../../stores/theme.ts';
import type { AuctionIndex, Bidder, Selection } from './auction-index.ts';
import type { TrialBid } from './inquiry.ts';
import { awardChanges, utilityChart } from './what-if.ts';

const { run, stored, shown, selection } = defineProps<{
  run: Run;
  stored: AuctionIndex;
  shown: AuctionIndex;
  selection: Selection;
}>();
const bids = defineModel<TrialBid[]>({ required: true });
const emit = defineEmits<{ select: [selection: Selection] }>();

const theme = useTheme();
const range = computed(() => run.campaign.bids);
const bidder = computed<Bidder>(() => stored.bidders.get(selection.driver ?? '') ?? stored.auction.bidders[0]);
const trial = computed(() => bids.value.find(({ driver }) => driver === bidder.value.driver));
const out = computed(() => trial.value?.bidPerKm === null);
const price = computed(() => trial.value?.bidPerKm ?? bidder.value.bidPerKm);

function tryBid(bidPerKm: number | null): void {
  const { driver, bidPerKm: own } = bidder.value;
  const others = bids.value.filter((bid) => bid.driver !== driver);
  bids.value = bidPerKm === own ? others : [...others, { driver, bidPerKm }];
}

const typed = ref<number | string>();
const allowed = (bid: unknown): bid is number =>
  typeof bid === 'number' && bid >= range.value.min && bid <= range.value.max && isWholeCents(bid);
// A slider passes many prices on its way, and each would settle the auction again.
const SETTLE_MS = 120;
let settling: ReturnType<typeof setTimeout> | undefined;

function enter(bid: number | string | undefined): void {
  typed.value = bid;
  clearTimeout(settling);
  if (allowed(bid)) settling = setTimeout(tryBid, SETTLE_MS, bid);
}

watch(
  [price, bidder, out],
  () => {
    clearTimeout(settling);
    typed.value = price.value;
  },
  { immediate: true },
);
onScopeDispose(() => clearTimeout(settling));

const curve = useResource(
  () => ({ runId: run.summary.runId, cycle: stored.auction.cycle, driver: bidder.value.driver }),
  (input, options) => bridge.call('auctions.utility', input, options),
  { keep: true },
);
const chart = computed(() => curve.value && utilityChart(curve.value, trial.value?.bidPerKm ?? null, theme.palette));
const changes = computed(() => awardChanges(stored, shown));
</script>

<template>
  <div class="controls row">
    <select
      class="input"
      aria-label="Driver"
      :value="bidder.driver"
      @change="emit('select', { driver: ($event.target as HTMLSelectElement).value, task: null })"
    >
      <option v-for="driver in stored.bidders.keys()" :key="driver" :value="driver">
        {{ driver }} · {{ stored.awardOfDriver.has(driver) ? 'won' : 'lost' }}
      </option>
    </select>
    <span class="muted">bids</span>
    <NumberInput
      :model-value="typed"
      class="price"
      aria-label="Price per km"
      :aria-invalid="!allowed(typed)"
      :disabled="out"
      @update:model-value="enter"
    />
    <span class="muted">per km</span>
    <input
      class="grow"
      type="range"
      aria-label="Slide the price per km"
      :min="range.min"
      :max="range.max"
      step="0.01"
      :value="allowed(typed) ? typed : price"
      :disabled="out"
      @input="enter(($event.target as HTMLInputElement).valueAsNumber)"
    />
    <label class="check"
      ><input type="checkbox" :checked="out" @change="tryBid(out ? bidder.bidPerKm : null)" />Stays out</label
    >
  </div>
  <p v-if="!allowed(typed)" class="fault bad small" role="alert">
    A bid must be from {{ formatMoney(range.min) }} to {{ formatMoney(range.max) }} per km, with at most two decimals.
  </p>
  <div class="answers grow">
    <div class="curve">
      <AsyncState :of="curve" what="the driver’s utility">
        <ChartCard v-if="chart" class="grow" v-bind="chart" :height="140" :source="sourceOf(run.summary)">
          <p class="small">{{ chart.summary }}</p>
        </ChartCard>
      </AsyncState>
    </div>
    <section class="changes scroll" aria-label="What would change" tabindex="0">
      <h2>What would change</h2>
      <p v-if="bids.length === 0" class="muted">
        Change a price to settle this auction again. Every tab then shows the outcome; the run is not touched.
      </p>
      <p v-else-if="changes.length === 0" class="muted">
        Nothing: the same drivers win the same tasks for the same payments.
      </p>
      <div v-for="{ driver, before, after } in changes" :key="driver" class="small number">
        <strong>{{ driver }}</strong> {{ after }}
        <p class="muted">In the run it {{ before }}</p>
      </div>
    </section>
  </div>
</template>

<style scoped>
.controls {
  --control: 28px;
  padding: 9px 14px;
}
.price {
  width: 64px;
}
.fault {
  padding: 0 14px 8px;
}
.answers {
  display: grid;
  grid-template: minmax(0, 1fr) / minmax(0, 2fr) minmax(0, 1fr);
  min-height: 250px;
  border-top: 1px solid var(--border);
}
.curve {
  display: flex;
}
.curve > .card {
  border: 0;
}
.changes {
  display: grid;
  align-content: start;
  gap: 7px;
  padding: 10px 14px;
  border-left: 1px solid var(--border);
  outline-offset: -2px;
  overflow-wrap: anywhere;
}
</style>
