<script setup lang="ts">
/** Every payment of a run, its totals, and the exports. */
import { Download, FileCog, ShieldCheck, X } from '@lucide/vue';
import { storeToRefs } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import { useRouter, type RouteLocationRaw } from 'vue-router';
import type { LedgerFilter } from '../../../src-shared/calls/runs.ts';
import type { Reproduction } from '../../../src-shared/calls/workspace.ts';
import { EXPORTS } from '../../../src-shared/exports.ts';
import type { LedgerLine } from '../../../src-shared/run.ts';
import { bridge } from '../../bridge/index.ts';
import AsyncState from '../../components/AsyncState.vue';
import CalloutNote from '../../components/CalloutNote.vue';
import DataTable from '../../components/DataTable.vue';
import MenuButton from '../../components/MenuButton.vue';
import PushButton from '../../components/PushButton.vue';
import TabbedPanel from '../../components/TabbedPanel.vue';
import ViewPage from '../../components/ViewPage.vue';
import { fileName, formatCount, formatMoney } from '../../lib/format.ts';
import { linkTo, useFocus } from '../../lib/links.ts';
import { useResource } from '../../lib/resource.ts';
import { useJobs } from '../../stores/jobs.ts';
import { useRuns } from '../../stores/runs.ts';
import { cycleColumns, driverColumns, leftoverColumns, lineColumns, taskColumns, taskLabel } from './columns.ts';
import type { ExportChoice } from './export-choice.ts';
import ExportDialog from './ExportDialog.vue';
import LedgerFilters from './LedgerFilters.vue';
import { useLedgerPlace } from './place.ts';
import ReconciliationRow from './ReconciliationRow.vue';

const runs = useRuns();
const jobs = useJobs();
const focus = useFocus();
const router = useRouter();

const { tab, filter, sort, selected, narrowed } = storeToRefs(useLedgerPlace());
const exporting = ref(false);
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

const whole = useResource(
  () => runs.currentId,
  async (runId) => {
    const [lines, totals] = await Promise.all([runs.read('ledger', runId), bridge.call('exports.totals', { runId })]);
    return { lines, totals };
  },
);
const part = useResource(
  () => (runs.currentId !== null && narrowed.value ? { runId: runs.currentId, filter: filter.value } : null),
  async (input, options) => {
    const calls = [bridge.call('runs.ledger', input, options), bridge.call('exports.totals', input, options)] as const;
    const [lines, totals] = await Promise.all(calls);
    return { lines, totals };
  },
  { keep: true },
);
const shown = computed(() => (narrowed.value ? part : whole));

// New columns would have the table sort its lines again.
const columns = computed(() =>
  shown.value.value ? lineColumns(shown.value.value.lines, shown.value.value.totals.total) : [],
);

const tabs = computed(() => {
  const count = (rows?: unknown[]): string | undefined => rows && formatCount(rows.length);
  return [
    { value: 'lines', label: 'Payments', count: count(shown.value.value?.lines) },
    { value: 'drivers', label: 'By driver' },
    { value: 'tasks', label: 'By task' },
    { value: 'cycles', label: 'By cycle' },
    { value: 'leftover', label: 'Left over', count: count(whole.value?.totals.leftoverTasks) },
  ] as const;
});
const nothing = computed(() =>
  narrowed.value
    ? 'No payment matches these filters.'
    : 'This run awarded no task. The Auctions view says why, cycle by cycle.',
);

function auctionOf({ runId, cycle, driverId, taskId }: LedgerLine): RouteLocationRaw {
  return linkTo('auctions', { run: runId, cycle, driver: driverId, task: taskId });
}

function narrowTo(changes: LedgerFilter): void {
  setFilter({ ...filter.value, ...changes });
  tab.value = 'lines';
}

async function save({ filtered, ...choice }: ExportChoice): Promise<void> {
  if (!runs.current) return;
  const { runId, name } = runs.current.summary;
  const { title, filters } = EXPORTS[choice.kind];
  const partial = filtered && filters && narrowed.value;
  const file = fileName(`${name.slice(0, 24)} run ${runId} ${choice.kind} ${partial ? 'filtered' : ''}`, choice.format);
  const input = { ...choice, runId, filter: partial ? filter.value : {} };
  await jobs.saveFile(`the ${title.toLowerCase()}`, file, (target, options) =>
    bridge.call('exports.write', { ...input, target }, options),
  );
}

async function saveSettings(): Promise<void> {
  const runId = runs.currentId ?? undefined;
  await jobs.saveFile('the run’s settings', fileName(`run ${runId} settings`, 'json'), (target, options) =>
    bridge.call('exports.campaign', { runId, target }, options),
  );
}

const VERIFYING = 'Verifying the run';
async function verify(): Promise<void> {
  const runId = runs.currentId as number;
  verdict.value =
    (await jobs.run(VERIFYING, (options) => bridge.call('workspace.verifyRun', { runId }, options))) ?? null;
}

const exports = [
  {
    label: 'Ledger as Excel workbook',
    detail: 'With totals and the reconciliation.',
    action: () => save({ kind: 'ledger', format: 'xlsx', filtered: true }),
  },
  {
    label: EXPORTS.report.title,
    detail: EXPORTS.report.help,
    action: () => save({ kind: 'report', format: 'html', filtered: true }),
  },
  {
    label: EXPORTS.statements.title,
    detail: EXPORTS.statements.help,
    action: () => save({ kind: 'statements', format: 'html', filtered: true }),
  },
  { label: 'This run’s settings', detail: 'A campaign file that runs it again.', action: saveSettings },
  {
    label: 'All exports and options…',
    detail: 'Totals, trip earnings, GeoJSON and JSON.',
    action: () => (exporting.value = true),
  },
];
</script>

<template>
  <ViewPage title="Ledger" lead="Every payment of the run. Each line opens the auction that set it." needs="run">
    <template #actions>
      <PushButton
        variant="quiet"
        :icon="ShieldCheck"
        :busy="!!jobs.find(VERIFYING)"
        title="Run these settings again and compare the two ledgers, line by line"
        @click="verify"
        >Verify</PushButton
      >
      <MenuButton label="More exports" :icon="FileCog" :items="exports" />
      <PushButton variant="primary" :icon="Download" @click="save({ kind: 'ledger', format: 'csv', filtered: true })">
        {{ narrowed ? 'Export filtered CSV' : 'Export CSV' }}
      </PushButton>
    </template>

    <AsyncState v-slot="{ value: all }" :of="whole" what="the ledger">
      <ReconciliationRow v-if="runs.current" :sums="all.totals.reconciliation" :summary="runs.current.summary" />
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
        <template #actions
          ><LedgerFilters
            v-if="tab !== 'leftover'"
            :model-value="filter"
            :narrowed="narrowed"
            :whole="all.totals"
            @update:model-value="setFilter"
        /></template>
        <template v-for="kind in ['lines', 'drivers', 'tasks', 'cycles']" :key="kind" #[kind]>
          <AsyncState v-slot="{ value: { lines, totals } }" :of="shown" what="the ledger">
            <DataTable
              v-if="kind === 'lines'"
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
            <DataTable
              v-else-if="kind === 'drivers'"
              label="Totals by driver"
              :rows="totals.byDriver"
              :columns="driverColumns(totals.total)"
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
              :columns="taskColumns(totals.total)"
              :empty="nothing"
            >
              <template #taskId="{ row }"
                ><button class="link" @click="narrowTo({ task: row.taskId })">{{ taskLabel(row) }}</button></template
              >
            </DataTable>
            <DataTable
              v-else
              label="Totals by cycle"
              :rows="totals.byCycle"
              :columns="cycleColumns(totals.byCycle, totals.total)"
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
        <template #leftover>
          <DataTable
            label="Tasks left to dedicated vehicles"
            :rows="all.totals.leftoverTasks"
            :columns="leftoverColumns(all.totals.reconciliation.leftoverCost)"
            empty="No task is left over."
          />
        </template>
      </TabbedPanel>
    </AsyncState>
    <ExportDialog
      v-if="exporting && runs.currentId"
      :run-id="runs.currentId"
      :narrowed="narrowed"
      @close="exporting = false"
      @save="save"
    />
  </ViewPage>
</template>
