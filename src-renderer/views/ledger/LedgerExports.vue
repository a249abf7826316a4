<script setup lang="ts">
/** Exports of the ledger. Each says what it will hold, and the main one follows the open tab. */
import { Download, FileCog } from '@lucide/vue';
import { computed, ref } from 'vue';
import { describeContents, EXPORTS, type ExportKind } from '../../../src-shared/results/exports.ts';
import type { Summary } from '../../../src-shared/results/run.ts';
import { cutText } from '../../../src-shared/text.ts';
import { bridge } from '../../bridge/index.ts';
import MenuButton from '../../components/MenuButton.vue';
import PushButton from '../../components/PushButton.vue';
import { costWords } from '../../lib/buying.ts';
import { fileName } from '../../lib/format.ts';
import { stopListItem } from '../../lib/stop-list-files.ts';
import { useJobs } from '../../stores/jobs.ts';
import ExportDialog from './ExportDialog.vue';
import { WHOLE_RUN_ONLY, type ExportChoice } from './export-choice.ts';
import { TAB_EXPORTS, useLedgerPlace } from './place.ts';
import type { Ledger } from './use-ledger.ts';

const { summary, ledger } = defineProps<{ summary: Summary; ledger: Ledger }>();

const jobs = useJobs();
const place = useLedgerPlace();
const choosing = ref(false);
const kind = computed(() => TAB_EXPORTS[place.tab]);

function holding(what: ExportKind, rows: number, total = ledger.total.value.payment): string {
  const selection = EXPORTS[what].filters ? ledger.selection.value : '';
  return describeContents(what, { rows, total, currency: summary.currency, selection });
}

const onTab = computed(() => {
  const { whole, lines, breakdown } = ledger;
  if (!whole.value) return '';
  if (place.tab === 'lines') return holding('ledger', lines.value.length);
  const { leftoverTasks, reconciliation } = whole.value;
  if (place.tab === 'leftover') return holding('leftover-tasks', leftoverTasks.length, reconciliation.leftoverCost);
  if (place.tab === 'costs') return `Every cost and payment: ${costWords(summary)}.`;
  if (!breakdown.value || breakdown.loading) return '';
  const { byDriver: drivers, byTask: tasks, byCycle: cycles } = breakdown.value;
  return holding(kind.value, { drivers, tasks, cycles }[place.tab].length);
});

async function save({ filtered, ...choice }: ExportChoice): Promise<void> {
  const { runId, name } = summary;
  const { title, filters } = EXPORTS[choice.kind];
  const partial = filtered && filters && place.narrowed;
  const file = fileName(`${cutText(name, 24)} run ${runId} ${choice.kind} ${partial ? 'filtered' : ''}`, choice.format);
  const input = { ...choice, runId, filter: partial ? place.applied : {} };
  await jobs.saveFile(`the ${partial ? 'filtered ' : ''}${title.toLowerCase()}`, file, (target, options) =>
    bridge.call('exports.write', { ...input, target }, options),
  );
}

async function saveSettings(): Promise<void> {
  const { runId } = summary;
  await jobs.saveFile('the run’s settings', fileName(`run ${runId} settings`, 'json'), (target, options) =>
    bridge.call('exports.campaign', { runId, target }, options),
  );
}

const items = computed(() => {
  const lines = ledger.lines.value;
  const drivers = place.applied.driver === undefined ? new Set(lines.map(({ driverId }) => driverId)).size : 1;
  const report = holding('report', ledger.whole.value?.lines.length ?? 0, summary.spent);
  return [
    {
      label: 'Ledger as Excel workbook',
      detail: holding('ledger', lines.length),
      action: () => save({ kind: 'ledger', format: 'xlsx', filtered: true }),
    },
    {
      label: EXPORTS.report.title,
      detail: place.narrowed ? `${report} ${WHOLE_RUN_ONLY}` : report,
      action: () => save({ kind: 'report', format: 'html', filtered: false }),
    },
    {
      label: EXPORTS.statements.title,
      detail: holding('statements', drivers),
      action: () => save({ kind: 'statements', format: 'html', filtered: true }),
    },
    ...(ledger.whole.value?.reconciliation.totalCost ? [stopListItem(summary, 'xlsx')] : []),
    { label: 'This run’s settings', detail: 'A campaign file that runs it again.', action: saveSettings },
    {
      label: 'All exports and options…',
      detail: 'Totals, trip earnings, GeoJSON and JSON.',
      action: () => (choosing.value = true),
    },
  ];
});
</script>

<template>
  <MenuButton label="More exports" :icon="FileCog" :items="items" :disabled="!ledger.whole.value" />
  <span id="export-holds" class="holds muted small number" :data-whole="onTab">{{ onTab }}</span>
  <PushButton
    variant="primary"
    :icon="Download"
    aria-describedby="export-holds"
    @click="save({ kind, format: kind === 'report' ? 'html' : 'csv', filtered: true })"
  >
    {{ kind === 'report' ? 'Export the report' : place.narrowed ? 'Export filtered CSV' : 'Export CSV' }}
  </PushButton>
  <ExportDialog
    v-if="choosing"
    :run-id="summary.runId"
    :first="kind"
    :filter="place.narrowed ? place.applied : null"
    @close="choosing = false"
    @save="save"
  />
</template>

<style scoped>
.holds {
  display: -webkit-box;
  flex: none;
  width: 236px;
  overflow: hidden;
  line-height: 15px;
  text-align: right;
  -webkit-box-orient: vertical;
  -webkit-line-clamp: 2;
}
</style>
