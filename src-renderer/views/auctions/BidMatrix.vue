<script setup lang="ts">
/** Drivers by tasks, each cell a valuation. Only the bids in sight are in the page, so its size costs nothing. */
import { useVirtualizer } from '@tanstack/vue-virtual';
import { storeToRefs } from 'pinia';
import { computed, onMounted, onScopeDispose, ref, useId, useTemplateRef, watch } from 'vue';
import type { OfferOutcome, OfferReport } from '../../../src-shared/results/auction.ts';
import SegmentedControl from '../../components/SegmentedControl.vue';
import { counted, formatMoney } from '../../lib/format.ts';
import MatrixOverview from './MatrixOverview.vue';
import type { AuctionIndex, Selection } from './auction-index.ts';
import { useInquiry } from './inquiry.ts';
import { headsOf } from './matrix-heads.ts';
import { layOut } from './matrix-layout.ts';

const { index, selection } = defineProps<{ index: AuctionIndex; selection: Selection }>();
const emit = defineEmits<{ select: [selection: Selection] }>();

const [SIDE, SCROLLBAR, DIGIT] = [88, 12, 7];
/** Room for a street’s name on two lines. */
const NAME_WIDTH = 68;
const [NARROWEST, WIDEST, LOWEST, TALLEST] = [20, 84, 22, 32];
/** A little scrolling is worth the amounts. */
const NEARLY = 0.85;
const ORDERS = [
  { value: 'near', label: 'Rivals together', hint: 'Drivers who bid on the same tasks stand side by side' },
  { value: 'name', label: 'By id' },
] as const;
const MARKS: Partial<Record<OfferOutcome, 'won' | 'struck' | 'dear'>> = {
  won: 'won',
  'struck-for-budget': 'struck',
  'not-admitted': 'struck',
  'above-reserve': 'dear',
  'above-van-cost': 'dear',
  'above-posted-price': 'dear',
  'above-dedicated-cost': 'dear',
};

const id = useId();
const scroller = useTemplateRef<HTMLElement>('scroller');
const { order, amounts } = storeToRefs(useInquiry());
const layout = computed(() => layOut(index, order.value));
const heads = computed(() => headsOf(index));
const marks = computed(() => new Set(index.auction.offers.map(({ outcome }) => MARKS[outcome])));
const unbid = computed(() => index.lots.size - layout.value.tasks.length);
const columnOf = ({ task }: { task: string | null }): number => layout.value.columnOf.get(task ?? '') ?? -1;
const at = computed(() => ({ row: layout.value.rowOf.get(selection.driver ?? '') ?? -1, column: columnOf(selection) }));

const room = ref({ width: 0, height: 0 });
const resizing = new ResizeObserver(([{ contentRect }]) => {
  room.value = { width: contentRect.width - SIDE - SCROLLBAR, height: contentRect.height };
});
onMounted(() => resizing.observe(scroller.value?.parentElement as HTMLElement));
onScopeDispose(() => resizing.disconnect());

/** Columns share the width. Where that leaves no room for amounts, marks stand in, so that the whole can be seen. */
const evenWidth = computed(() => Math.min(WIDEST, Math.floor(room.value.width / layout.value.tasks.length)));
const amountWidth = computed(() => {
  const dearest = index.auction.offers.reduce((most, { valuation }) => Math.max(most, valuation ?? 0), 10);
  const { longestId, named } = heads.value;
  return Math.max(5 + DIGIT * formatMoney(dearest).length, 8 + (DIGIT + 1) * longestId, named ? NAME_WIDTH : 0);
});
const spelled = computed({
  get: () => amounts.value ?? evenWidth.value >= NEARLY * amountWidth.value,
  set: (wanted) => (amounts.value = wanted),
});
const width = computed(() => Math.max(evenWidth.value, spelled.value ? amountWidth.value : NARROWEST));
/** Over marks, the headings stand upright. */
const head = computed(() => {
  const { longestId, named } = heads.value;
  if (spelled.value) return named ? 64 : 44;
  return Math.max(44, 12 + (DIGIT + 1) * longestId + (named ? NAME_WIDTH : 0));
});
const height = computed(() =>
  Math.max(
    LOWEST,
    Math.min(TALLEST, Math.floor((room.value.height - head.value - SCROLLBAR) / layout.value.drivers.length)),
  ),
);
const large = computed(
  () =>
    layout.value.tasks.length * width.value > 2 * room.value.width ||
    layout.value.drivers.length * height.value > 2 * room.value.height,
);

const common = { getScrollElement: () => scroller.value, overscan: 2 };
const down = useVirtualizer(
  computed(() => ({
    ...common,
    count: layout.value.drivers.length,
    estimateSize: () => height.value,
    paddingStart: head.value,
  })),
);
const across = useVirtualizer(
  computed(() => ({
    ...common,
    count: layout.value.tasks.length,
    estimateSize: () => width.value,
    paddingStart: SIDE,
    horizontal: true,
  })),
);
watch(width, () => across.value.measure());
watch([height, head], () => down.value.measure());
const columns = computed(() =>
  across.value.getVirtualItems().map((item) => ({ ...item, task: layout.value.tasks[item.index] })),
);
const rows = computed(() => {
  const [first, last] = [columns.value.at(0)?.index ?? 0, columns.value.at(-1)?.index ?? 0];
  return down.value.getVirtualItems().map((item) => {
    const driver = layout.value.drivers[item.index];
    const offers = offersOf(driver).filter((offer) => columnOf(offer) >= first && columnOf(offer) <= last);
    return { ...item, driver, offers };
  });
});
const sight = computed(() => {
  const { drivers, tasks } = layout.value;
  return {
    ...{ left: (columns.value.at(0)?.index ?? 0) / tasks.length, width: columns.value.length / tasks.length },
    ...{ top: (rows.value.at(0)?.index ?? 0) / drivers.length, height: rows.value.length / drivers.length },
  };
});

function offersOf(driver: string): OfferReport[] {
  return (index.offersOfDriver.get(driver) ?? []).toSorted((a, b) => columnOf(a) - columnOf(b));
}

const isSelected = ({ driver, task }: OfferReport): boolean => driver === selection.driver && task === selection.task;
const active = computed(() =>
  rows.value.some(({ offers }) => offers.some(isSelected)) ? `${id}-${at.value.row}-${at.value.column}` : undefined,
);

/** Up and down go from driver to driver, landing on its award; left and right go through that driver's bids. */
function onKey(event: KeyboardEvent): void {
  const { drivers } = layout.value;
  const page = Math.max(1, rows.value.length - 5);
  const rowStep = { ArrowDown: 1, ArrowUp: -1, PageDown: page, PageUp: -page, Home: -Infinity, End: Infinity }[
    event.key
  ];
  const bidStep = { ArrowRight: 1, ArrowLeft: -1 }[event.key];
  if ((rowStep ?? bidStep) === undefined || event.altKey) return;
  event.preventDefault();
  const driver = drivers[Math.max(0, Math.min(drivers.length - 1, at.value.row + (rowStep ?? 0)))];
  const offers = offersOf(driver);
  const next = Math.max(0, Math.min(offers.length - 1, offers.findIndex(isSelected) + (bidStep ?? 0)));
  const target = (bidStep ? undefined : index.awardOfDriver.get(driver)) ?? offers.at(bidStep ? next : 0);
  emit('select', { driver, task: target?.task ?? null });
}

/** Where to scroll so that a row or column is clear of the headings. One that is far off comes to the middle. */
function offsetShowing(position: number, size: number, offset: number, room: number): number {
  const start = position * size;
  if (position < 0) return offset;
  if (start < offset - 3 * size || start > offset + room + 2 * size) return start + (size - room) / 2;
  return Math.min(start, Math.max(offset, start + size - room));
}

watch(
  [scroller, order, width, height, () => at.value.row, () => at.value.column],
  ([element]) =>
    element?.scrollTo(
      offsetShowing(at.value.column, width.value, element.scrollLeft, element.clientWidth - SIDE),
      offsetShowing(at.value.row, height.value, element.scrollTop, element.clientHeight - head.value),
    ),
  { flush: 'post' },
);

function centre(x: number, y: number): void {
  const element = scroller.value as HTMLElement;
  element.scrollTo(
    x * element.scrollWidth - element.clientWidth / 2,
    y * element.scrollHeight - element.clientHeight / 2,
  );
}
</script>

<template>
  <div
    class="frame grow"
    :style="{ '--row': `${height}px`, '--column': `${width}px`, '--head': `${head}px`, '--side': `${SIDE}px` }"
  >
    <div
      ref="scroller"
      class="matrix scroll number"
      :class="{ marks: !spelled, ticks: width >= amountWidth + 16 }"
      role="grid"
      tabindex="0"
      aria-label="Bids by driver and task"
      :aria-rowcount="layout.drivers.length + 1"
      :aria-colcount="layout.tasks.length + 1"
      :aria-activedescendant="active"
      @keydown="onKey"
    >
      <div
        class="sheet"
        role="rowgroup"
        :style="{ width: `${across.getTotalSize()}px`, height: `${down.getTotalSize()}px` }"
      >
        <div class="heads" role="row" aria-rowindex="1">
          <div class="side corner muted" role="columnheader" aria-colindex="1">
            <small v-if="spelled" class="price" :title="heads.meaning">{{ heads.label }} →</small>
            <span>Driver</span><small title="The driver’s price per km">/km</small>
          </div>
          <div
            v-for="{ index: column, start, task } in columns"
            :key="task"
            class="head"
            :class="{ current: column === at.column }"
            role="columnheader"
            :aria-colindex="column + 2"
            :style="{ left: `${start}px` }"
            :data-whole="heads.of.get(task)?.whole"
            @click="emit('select', { driver: null, task })"
          >
            <small v-if="spelled" class="muted">{{ heads.of.get(task)?.amount }}</small>
            <strong>{{ heads.of.get(task)?.id }}</strong>
            <span v-if="heads.named" class="name">{{ heads.of.get(task)?.name }}</span>
          </div>
        </div>
        <div v-if="at.column >= 0" class="band" :style="{ left: `${SIDE + at.column * width}px` }" />
        <div
          v-for="{ index: row, start, driver, offers } in rows"
          :key="driver"
          class="line"
          :class="{ current: row === at.row }"
          role="row"
          :aria-rowindex="row + 2"
          :style="{ top: `${start}px` }"
        >
          <div class="side" role="rowheader" aria-colindex="1" @click="emit('select', { driver, task: null })">
            <strong>{{ driver }}</strong>
            <small class="muted">{{ formatMoney(index.bidders.get(driver)?.bidPerKm ?? 0) }}</small>
          </div>
          <div
            v-for="offer in offers"
            :id="`${id}-${row}-${columnOf(offer)}`"
            :key="offer.task"
            class="bid"
            :class="MARKS[offer.outcome]"
            role="gridcell"
            :aria-colindex="columnOf(offer) + 2"
            :aria-selected="isSelected(offer)"
            :aria-label="offer.sentence"
            :title="offer.sentence"
            :style="{ left: `${SIDE + columnOf(offer) * width}px` }"
            @click="emit('select', { driver, task: offer.task })"
          >
            <template v-if="spelled">{{ offer.valuation === null ? 'out' : formatMoney(offer.valuation) }}</template>
          </div>
        </div>
      </div>
    </div>
    <MatrixOverview
      v-if="large"
      class="corner-map"
      :offers="index.auction.offers"
      :layout="layout"
      :sight="sight"
      @centre="centre"
    />
  </div>
  <div class="key ticks row small">
    <span class="sample won">Won</span>
    <span class="sample">• Lost</span>
    <span v-if="marks.has('struck')" class="sample struck" title="Struck to keep within the budget">Struck</span>
    <span v-if="marks.has('dear')" class="sample dear" title="Above the reserve price or the dedicated cost"
      >Too dear</span
    >
    <span class="muted grow clip">{{ unbid > 0 ? `Not shown: ${counted(unbid, 'task')} with no offer` : '' }}</span>
    <label class="check" title="Show what each driver asks, and the price over each task"
      ><input v-model="spelled" type="checkbox" />Amounts</label
    >
    <SegmentedControl v-model="order" label="Order" :options="ORDERS" />
  </div>
</template>

<style scoped src="./matrix.css"></style>
