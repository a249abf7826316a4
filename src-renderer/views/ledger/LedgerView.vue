<script setup lang="ts">
/** Every payment of a run, its totals, and the exports. */
import { ShieldCheck, X } from '@lucide/vue';
import { storeToRefs } from 'pinia';
import { computed, shallowRef, watch } from 'vue';
import { useRouter, type RouteLocationRaw } from 'vue-router';
import type { LedgerFilter } from '../../../src-shared/calls/runs.ts';
import type { Reproduction } from '../../../src-shared/calls/workspace.ts';
import type { LedgerLine } from '../../../src-shared/results/run.ts';
import { bridge } from '../../bridge/index.ts';
import AsyncState from '../../components/AsyncState.vue';
import CalloutNote from '../../components/CalloutNote.vue';
import DataTable from '../../components/DataTable.vue';
import PushButton from '../../components/PushButton.vue';
import TabbedPanel from '../../components/TabbedPanel.vue';
import TaskName from '../../components/TaskName.vue';
import ViewPage from '../../components/ViewPage.vue';
import { withoutThePapers } from '../../lib/buying.ts';
import { formatCount, formatMoney } from '../../lib/format.ts';
import { linkTo, useFocus } from '../../lib/links.ts';
import { useJobs } from '../../stores/jobs.ts';
import { useRuns } from '../../stores/runs.ts';
import CostLines from './CostLines.vue';
import LedgerExports from './LedgerExports.vue';
import LedgerFilters from './LedgerFilters.vue';
import ReconciliationRow from './ReconciliationRow.vue';
import { cycleColumns, driverColumns, leftoverColumns, lineColumns, taskColumns } from './columns.ts';
import { useLedgerPlace } from './place.ts';
import { useLedger } from './use-ledger.ts';

const runs = useRuns();
const jobs = useJobs();
const focus = useFocus();
const router = useRouter();

const { tab, filterable, filter, sort, byThePaper, selected, narrowed } = storeToRefs(useLedgerPlace());
const verdict = shallowRef<Reproduction | null>(null);

watch(
  [focus.driver, focus.task, focus.cycle, () => runs.currentId],
  ([driver, task, cycle]) => {
    if (driver === null && task === null && cycle === null) return;
    const cycles = cycle === null ? {} : { fromCycle: cycle, toCycle: cycle };
    filter.value = { driver: driver ?? undefined, task: task ?? undefined, ...cycles };
    tab.value = 'lines';
  },
  { immediate: true },
);

/** The user's own filter takes over from that of the link that led here. */
function setFilter(chosen: LedgerFilter): void {
  filter.value = chosen;
  focus.set({ driver: null, task: null, cycle: null });
}

const ledger = useLedger();
const { whole, lines, total, breakdown } = ledger;

const asked = <Each extends { key: string }>(all: Each[]): Each[] => (byThePaper.value ? all : withoutThePapers(all));
// New columns would have the table sort its lines again.
const columns = computed(() => asked(lineColumns(lines.value, total.value)));
const costs = computed(() => whole.value?.reconciliation.totalCost);
const leftoverIds = computed(() => whole.value?.leftoverTasks.map(({ taskId }) => taskId) ?? []);

const tabs = computed(
  () =>
    [
      { value: 'lines', label: 'Payments', count: formatCount(lines.value.length) },
      { value: 'drivers', label: 'By driver' },
      { value: 'tasks', label: 'By task' },
      { value: 'cycles', label: 'By cycle' },
      costs.value
        ? ({ value: 'costs', label: 'All costs' } as const)
        : ({ value: 'leftover', label: 'Left over', count: formatCount(leftoverIds.value.length) } as const),
    ] as const,
);
const nothing = computed(() => {
  if (narrowed.value) return 'No payment matches these filters.';
  if (costs.value) return 'No driver was paid. What the vans cost is under All costs.';
  return 'This run awarded no task. The Auctions view says why, cycle by cycle.';
});

function auctionOf({ runId, cycle, driverId, taskId }: LedgerLine): RouteLocationRaw {
  return linkTo('auctions', { run: runId, cycle, driver: driverId, task: taskId });
}

function narrowTo(changes: LedgerFilter): void {
  // One task takes the search's place, which would otherwise act unseen.
  setFilter({ ...filter.value, ...changes, ...(changes.task !== undefined && { search: undefined }) });
  tab.value = 'lines';
}

const VERIFYING = 'Verifying the run';
async function verify(): Promise<void> {
  const runId = runs.currentId as number;
  verdict.value =
    (await jobs.run(VERIFYING, (options) => bridge.call('workspace.verifyRun', { runId }, options))) ?? null;
}
</script>

<template>
  <ViewPage title="Ledger" lead="Every cent. A payment opens its auction." needs="run">
    <template #actions>
      <PushButton
        variant="quiet"
        :icon="ShieldCheck"
        :busy="!!jobs.find(VERIFYING)"
        title="Run these settings again and compare the two ledgers, line by line"
        @click="verify"
        >Verify</PushButton
      >
      <LedgerExports v-if="runs.current" :summary="runs.current.summary" :ledger="ledger" />
    </template>

    <AsyncState v-slot="{ value: all }" :of="whole" what="the ledger">
      <ReconciliationRow v-if="runs.current" :sums="all.reconciliation" :summary="runs.current.summary" />
      <CalloutNote
        v-if="verdict && verdict.runId === runs.currentId"
        :tone="verdict.identical ? 'good' : 'bad'"
        role="status"
      >
        {{ verdict.sentence }}
        <p
          v-for="line in [...verdict.changes, ...verdict.differences].filter(
            (line) => !verdict?.sentence.includes(line),
          )"
          :key="line"
          class="small"
        >
          {{ line }}
        </p>
        <template #actions><PushButton variant="quiet" :icon="X" label="Dismiss" @click="verdict = null" /></template>
      </CalloutNote>
      <TabbedPanel v-model="tab" class="grow" label="Ledger tables" :tabs="tabs">
        <template #actions>
          <label
            v-if="filterable"
            class="check muted small"
            title="The dedicated cost, which is a van’s trip from the depot for one task, and the Saving against it"
            ><input v-model="byThePaper" type="checkbox" />Paper’s measures</label
          >
          <LedgerFilters
            v-if="filterable"
            :model-value="filter"
            :narrowed="narrowed"
            :whole="all"
            @update:model-value="setFilter"
        /></template>
        <template #lines>
          <DataTable
            v-model:sort="sort"
            label="Payments"
            :rows="lines"
            :columns="columns"
            :row-key="({ line }) => line"
            :selected="selected"
            :empty="nothing"
            @select="selected = $event.line"
            @open="router.push(auctionOf($event))"
          >
            <template #cycle="{ row }"
              ><RouterLink :to="auctionOf(row)">Cycle {{ row.cycle }}</RouterLink></template
            >
            <template #taskId="{ row }"
              ><TaskName :id="row.taskId" :name="row.taskName" :among="all.taskIds"
            /></template>
            <template #payment="{ row }"
              ><strong>{{ formatMoney(row.payment) }}</strong></template
            >
            <template #saving="{ row }"
              ><span :class="{ bad: row.saving < 0 }">{{ formatMoney(row.saving) }}</span></template
            >
            <template #budgetLeft="{ row }"
              ><span :class="{ bad: row.budgetLeft < 0 }">{{ formatMoney(row.budgetLeft) }}</span></template
            >
          </DataTable>
        </template>
        <template v-for="kind in ['drivers', 'tasks', 'cycles']" :key="kind" #[kind]>
          <AsyncState v-slot="{ value: totals }" :of="breakdown" what="the totals">
            <DataTable
              v-if="kind === 'drivers'"
              label="Totals by driver"
              :rows="totals.byDriver"
              :columns="asked(driverColumns(totals.total))"
              :empty="nothing"
            >
              <template #driverId="{ row }"
                ><button class="link" @click="narrowTo({ driver: row.driverId })">{{ row.driverId }}</button></template
              >
            </DataTable>
            <DataTable
              v-else-if="kind === 'tasks'"
              label="Totals by task"
              :rows="totals.byTask"
              :columns="asked(taskColumns(totals.total))"
              :empty="nothing"
            >
              <template #taskId="{ row }"
                ><button class="link task" @click="narrowTo({ task: row.taskId })">
                  <TaskName :id="row.taskId" :name="row.taskName" :among="all.taskIds" /></button
              ></template>
            </DataTable>
            <DataTable
              v-else
              label="Totals by cycle"
              :rows="totals.byCycle"
              :columns="asked(cycleColumns(totals.byCycle, totals.total))"
              :empty="nothing"
            >
              <template #cycle="{ row }"
                ><RouterLink :to="linkTo('auctions', { run: totals.runId, cycle: row.cycle })"
                  >Cycle {{ row.cycle }}</RouterLink
                ></template
              >
            </DataTable>
          </AsyncState>
        </template>
        <template #costs><CostLines v-if="costs" :cost="costs" /></template>
        <template #leftover>
          <DataTable
            label="Tasks left to dedicated vehicles"
            :rows="all.leftoverTasks"
            :columns="leftoverColumns(all.reconciliation)"
            empty="No task is left over."
            ><template #taskId="{ row }"
              ><TaskName :id="row.taskId" :name="row.taskName" :among="leftoverIds"
            /></template>
          </DataTable>
        </template>
      </TabbedPanel>
    </AsyncState>
  </ViewPage>
</template>

<style scoped>
.task {
  max-width: 100%;
}
</style>
