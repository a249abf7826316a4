<script setup lang="ts">
/** The selected bid, driver or task, explained. */
import { computed } from 'vue';
import { formatKm, formatMoney } from '../../lib/format.ts';
import {
  formatVanCost,
  MEANINGS,
  OUTCOME_WORDS,
  whyNoOffer,
  type AuctionIndex,
  type Selection,
} from './auction-index.ts';
import PaymentWorking from './PaymentWorking.vue';

const { index, selection } = defineProps<{ index: AuctionIndex; selection: Selection }>();

const bidder = computed(() => index.bidders.get(selection.driver ?? ''));
const lot = computed(() => index.lots.get(selection.task ?? ''));
const offers = computed(() => index.offersOfDriver.get(selection.driver ?? '') ?? []);
const offer = computed(() => offers.value.find(({ task }) => task === selection.task));
const award = computed(() =>
  offer.value?.outcome === 'won' ? index.awardOfDriver.get(offer.value.driver) : undefined,
);

const outcome = computed(() => offer.value?.outcome ?? lot.value?.outcome);
const title = computed(() =>
  offer.value ? `${offer.value.driver} → ${lot.value?.label}` : (lot.value?.label ?? `Driver ${selection.driver}`),
);
const sentences = computed(() => {
  const subject = award.value ?? offer.value ?? lot.value;
  if (subject) return [subject.sentence];
  return offers.value.length > 0
    ? offers.value.map(({ sentence }) => sentence)
    : [whyNoOffer(index, selection.driver ?? '')];
});

const facts = computed(() => {
  const amount = (value: number | null | undefined): string | undefined =>
    typeof value === 'number' ? formatMoney(value) : undefined;
  const distance = offer.value?.distanceKm;
  const detour = offer.value?.detour;
  const all = [
    { label: 'Valuation', value: amount(offer.value?.valuation), meaning: MEANINGS.valuation },
    { label: 'Price per km', value: offer.value || !lot.value ? amount(bidder.value?.bidPerKm) : undefined },
    { label: 'Distance', value: typeof distance === 'number' ? formatKm(distance) : undefined },
    { label: 'Dedicated', value: amount(lot.value?.dedicatedCost), meaning: MEANINGS.dedicatedCost },
    { label: 'By van', value: formatVanCost(lot.value?.vanCost) || undefined, meaning: MEANINGS.vanCost },
    { label: 'Detour', value: detour && `${Math.round(detour.delaySeconds)} s`, meaning: MEANINGS.detour },
    { label: 'Cap', value: amount(offer.value?.cap), meaning: MEANINGS.cap },
    { label: 'Reserve', value: amount(lot.value?.reserve), meaning: MEANINGS.reserve },
  ];
  return all.filter(({ value }) => value !== undefined);
});
</script>

<template>
  <section class="selection card scroll" aria-label="Selection" tabindex="0">
    <div class="row">
      <h2 class="grow">{{ title }}</h2>
      <span class="badge" :class="{ good: award || outcome === 'awarded' }">{{
        outcome ? OUTCOME_WORDS[outcome] : 'Won nothing'
      }}</span>
    </div>
    <PaymentWorking v-if="award" :working="award.working" />
    <dl v-else class="small number">
      <div v-for="{ label, value, meaning } in facts" :key="label" class="row" :title="meaning">
        <dt class="muted grow">{{ label }}</dt>
        <dd>{{ value }}</dd>
      </div>
    </dl>
    <p v-for="sentence in sentences" :key="sentence" class="small">{{ sentence }}</p>
  </section>
</template>

<style scoped>
.selection {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  align-content: start;
  gap: 5px;
  padding: 9px 12px;
  overflow-wrap: anywhere;
}
dl {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: 0 24px;
}
</style>
