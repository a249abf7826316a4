<script setup lang="ts">
/** Every cycle of a run at a glance, with why some held no auction, and the checks of the whole run. */
import { computed, ref } from 'vue';
import { useRouter, type RouteLocationRaw } from 'vue-router';
import { figureIn } from '../../../src-shared/results/figures.ts';
import { NO_AUCTION_REASONS, type CycleInfo, type Run } from '../../../src-shared/results/run.ts';
import CalloutNote from '../../components/CalloutNote.vue';
import DataTable from '../../components/DataTable.vue';
import PanelCard from '../../components/PanelCard.vue';
import ChartCard from '../../components/chart/ChartCard.vue';
import { sourceOf } from '../../components/chart/chart.ts';
import { cycleChart } from '../../components/chart/cycle-chart.ts';
import { columnsFor } from '../../lib/buying.ts';
import type { Column } from '../../lib/columns.ts';
import { adviceOn, typicalOf } from '../../lib/cycle-words.ts';
import { clockAt, counted, formatCount, formatMoney, spansDays } from '../../lib/format.ts';
import { linkTo } from '../../lib/links.ts';
import { useApp } from '../../stores/app.ts';
import { useTheme } from '../../stores/theme.ts';
import AuctionChecks from './AuctionChecks.vue';

const { run, cycles } = defineProps<{ run: Run; cycles: CycleInfo[] }>();

const app = useApp();
const theme = useTheme();
const router = useRouter();
const selected = ref<number | null>(null);

const linkOf = ({ cycle }: CycleInfo): RouteLocationRaw => linkTo('auctions', { run: run.summary.runId, cycle });
const mechanism = computed(() => app.mechanisms.find(({ name }) => name === run.summary.mechanism));
const byVan = computed(() => figureIn(run.summary, 'tasksByVan'));
const chart = computed(() => cycleChart(run, cycles, theme.palette));
const reasons = computed(() =>
  [...Map.groupBy(cycles, ({ noAuction }) => noAuction)].flatMap(([reason, members]) =>
    reason ? { reason, members } : [],
  ),
);

const ifHeld = (
  key: 'releasedTasks' | 'bidders' | 'awards' | 'cycleBudget' | 'spent' | 'saving',
): Pick<Column<CycleInfo>, 'key' | 'value'> => ({
  key,
  value: (cycle) => (cycle.noAuction ? null : cycle[key]),
});
const columns = computed<Column<CycleInfo>[]>(() => {
  const { auctions, tasksAwarded, spent, socialSurplus } = run.summary;
  return [
    { key: 'cycle', label: 'Cycle', width: 86, total: 'In all' },
    {
      key: 'startSeconds',
      label: 'Starts',
      width: spansDays(run.campaign) ? 108 : 62,
      format: (seconds) => clockAt(run.campaign, seconds),
    },
    {
      key: 'outcome',
      label: 'Outcome',
      total: counted(auctions, 'auction'),
      value: ({ noAuction }) => (noAuction ? NO_AUCTION_REASONS[noAuction] : 'Auction held'),
    },
    {
      key: 'idleDrivers',
      label: 'Idle',
      width: 58,
      format: formatCount,
      hint: 'Type-B vehicles idle when bidding would open',
    },
    { key: 'openTasks', label: 'Open', width: 62, format: formatCount, hint: 'Tasks waiting to be done' },
    { ...ifHeld('releasedTasks'), label: 'Offered', width: 80, format: formatCount, hint: 'Tasks put up for auction' },
    { ...ifHeld('bidders'), label: 'Bidders', width: 72, format: formatCount },
    { ...ifHeld('awards'), label: 'Awards', width: 72, format: formatCount, total: formatCount(tasksAwarded) },
    {
      ...ifHeld('cycleBudget'),
      label: 'Its budget',
      width: 92,
      format: formatMoney,
      hint: 'What this cycle could spend',
    },
    { ...ifHeld('spent'), label: 'Paid', width: 90, format: formatMoney, total: formatMoney(spent) },
    {
      ...ifHeld('saving'),
      label: 'Saving',
      width: 90,
      format: formatMoney,
      total: formatMoney(socialSurplus),
      hint: 'The paper’s measure: against a trip from the depot for each task',
    },
    {
      key: 'budgetLeft',
      label: 'Budget left',
      width: 96,
      format: formatMoney,
      hint: 'The campaign’s, after this cycle',
    },
  ];
});
</script>

<template>
  <CalloutNote v-if="run.summary.auctions === 0" tone="warn"
    ><strong>This run held no auction.</strong> {{ adviceOn(typicalOf(cycles), run.campaign) }}</CalloutNote
  >
  <div class="overview grow">
    <ChartCard
      v-bind="chart"
      :height="130"
      :source="sourceOf(run.summary)"
      @pick="router.push(linkOf(cycles[$event.dataIndex]))"
    />
    <section class="card scroll" aria-label="Mechanism and checks" tabindex="0">
      <div class="mechanism">
        <h2>{{ mechanism?.title ?? run.summary.mechanism }}</h2>
        <p class="muted">{{ mechanism?.summary }}</p>
        <p v-if="byVan !== undefined" class="small">
          Drivers won {{ counted(run.summary.tasksAwarded, 'task') }}, and your own vans did {{ formatCount(byVan) }}.
        </p>
        <p v-for="{ reason, members } in reasons" :key="reason" class="small">
          No auction in {{ counted(members.length, 'cycle') }}:
          {{ NO_AUCTION_REASONS[reason].replace(/^./, (first) => first.toLowerCase()) }}.
        </p>
      </div>
      <AuctionChecks v-if="run.summary.auctions > 0" :key="run.summary.runId" :run="run" />
    </section>
    <PanelCard class="cycles" flush>
      <DataTable
        label="Cycles"
        :rows="cycles"
        :columns="columnsFor(run, columns)"
        :row-key="({ cycle }) => cycle"
        :selected="selected"
        @select="selected = $event.cycle"
        @open="router.push(linkOf($event))"
      >
        <template #cycle="{ row }"
          ><RouterLink :to="linkOf(row)" tabindex="-1">Cycle {{ row.cycle }}</RouterLink></template
        >
        <template #outcome="{ row }">
          <span v-if="row.noAuction" class="muted" :title="adviceOn(row, run.campaign)">{{
            NO_AUCTION_REASONS[row.noAuction]
          }}</span>
          <span v-else-if="row.spent > row.cycleBudget" class="badge warn">Over its budget</span>
          <span v-else-if="row.awards === 0 && row.cycleBudget < run.campaign.sensing.baseReward"
            >Too little budget to sell</span
          >
          <span v-else>{{ row.awards > 0 ? 'Auction held' : 'Auction held; nothing sold' }}</span>
        </template>
        <template #budgetLeft="{ row }"
          ><span :class="{ bad: row.budgetLeft < 0 }">{{ formatMoney(row.budgetLeft) }}</span></template
        >
      </DataTable>
    </PanelCard>
  </div>
</template>

<style scoped>
.overview {
  display: grid;
  grid-template: minmax(0, 4fr) minmax(0, 5fr) / minmax(0, 1fr) clamp(440px, 32vw, 640px);
  gap: var(--gap);
  min-height: 450px;
}
.cycles {
  grid-column: 1 / -1;
}
.mechanism {
  display: grid;
  gap: 2px;
  padding: 10px 14px;
}
.mechanism:not(:last-child) {
  border-bottom: 1px solid var(--border);
}
</style>
