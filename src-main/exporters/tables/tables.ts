/** The tables of a run. Their column names are a contract with scripts: add to them, never rename. */
import { sumUnits, type Units } from '../../../src-shared/money.ts';
import type { ExportKind, Reconciliation } from '../../../src-shared/results/exports.ts';
import { auctionId } from '../../../src-shared/results/ledger.ts';
import { getDrivers, getTasks } from '../../store/runs/runs.ts';
import { mapped, tableOf, type Fields, type Table } from '../formats/table.ts';
import type { RunExport } from '../run-export.ts';
import { taskDoers } from '../vans/doers.ts';
import { coverageTable } from './coverage.ts';
import { unsoldTasks } from './unsold.ts';

const SUMS = {
  awards: 'count',
  distanceKm: 'km',
  valuation: 'money',
  payment: 'money',
  dedicatedCost: 'money',
  saving: 'money',
} as const;
const TASK = { taskId: 'text', taskName: 'text' } as const;
const WHO_AND_WHY = { doneBy: 'text', vanId: 'text', addedCost: 'money', why: 'text' } as const;
const DETOUR = { detour: 'text', extraMetres: 'count', delaySeconds: 'number' } as const;
const PLACE = { lon: 'degrees', lat: 'degrees' } as const;

/**
 * Every row names its currency and run, so that it can be traced after it has been pasted elsewhere. They come last
 * unless `fields` places them: a new column follows them, for scripts that count columns.
 */
function runTable<Row extends object>(
  { run }: RunExport,
  title: string,
  fields: Fields<Row> & Fields<{ currency: string; runId: number }>,
  read: () => Iterable<Row>,
  total?: Partial<Row>,
): Table {
  const { runId, currency } = run.summary;
  const rows = (): Iterable<Row> => mapped(read(), (row) => ({ ...row, currency, runId }));
  return tableOf<Row>(title, { ...fields, currency: 'text', runId: 'count' }, rows, total);
}

function ledger(source: RunExport): Table {
  return runTable(
    source,
    'Ledger',
    {
      // First, so that a reader which keeps the byte-order mark garbles only the name of the row number.
      line: 'count',
      runId: 'count',
      cycle: 'count',
      auctionId: 'text',
      time: 'time',
      driverId: 'text',
      ...TASK,
      distanceKm: 'km',
      bidPerKm: 'money',
      valuation: 'money',
      cap: 'money',
      payment: 'money',
      dedicatedCost: 'money',
      saving: 'money',
      budgetLeft: 'money',
      currency: 'text',
      budgetChange: 'money',
      ...(source.run.campaign.detours.maxDelaySeconds > 0 && DETOUR),
    },
    () =>
      mapped(source.lines(), (line) => ({
        ...line,
        auctionId: auctionId(line),
        detour: !!line.detour,
        ...line.detour,
      })),
  );
}

function driverTotals(source: RunExport): Table {
  const { byDriver, total } = source.totals;
  return runTable(source, 'By driver', { driverId: 'text', ...SUMS }, () => byDriver, total);
}

function taskTotals(source: RunExport): Table {
  const { byTask, total } = source.totals;
  return runTable(source, 'By task', { ...TASK, ...SUMS }, () => byTask, total);
}

function cycleTotals(source: RunExport): Table {
  const { byCycle, total } = source.totals;
  const fields = { cycle: 'count', start: 'time', ...SUMS, budgetChange: 'money', budgetLeft: 'money' } as const;
  const budgetChange = sumUnits(byCycle.map((cycle) => cycle.budgetChange));
  return runTable(source, 'By cycle', fields, () => byCycle, { ...total, budgetChange });
}

function leftoverTasks(source: RunExport): Table {
  const { leftoverTasks: tasks, reconciliation } = source.totals;
  const fields = { ...TASK, ...PLACE, outcome: 'text', dedicatedCost: 'money' } as const;
  return runTable(source, 'Leftover tasks', fields, () => tasks, { dedicatedCost: reconciliation.leftoverCost });
}

export interface ReconciliationLine {
  item: 'opening-budget' | 'budget-change' | 'payments' | 'budget-left' | 'recorded-budget-left' | 'difference';
  description: string;
  cycle: number | null;
  amount: Units;
}

/** Signed, so that the lines above `budget-left` add up to it. */
export function reconciliationLines(sums: Reconciliation): ReconciliationLine[] {
  const line = (item: ReconciliationLine['item'], description: string, amount: Units): ReconciliationLine => {
    return { item, description, cycle: null, amount };
  };
  return [
    line('opening-budget', 'Opening budget', sums.openingBudget),
    ...sums.changes.map(({ cycle, change }) => ({
      ...line('budget-change', `Budget ${change > 0 ? 'raised' : 'cut'} in cycle ${cycle}`, change),
      cycle,
    })),
    line('payments', 'Less payments to drivers', sumUnits([-sums.payments])),
    line('budget-left', sums.deficit > 0 ? 'Deficit' : 'Budget left', sums.budgetLeft),
    line('recorded-budget-left', 'Balance recorded by the run', sums.recordedBudgetLeft),
    line('difference', sums.balanced ? 'Difference: none' : 'Difference: DOES NOT RECONCILE', sums.difference),
  ];
}

function reconciliation(source: RunExport): Table {
  const fields = { item: 'text', description: 'text', cycle: 'count', amount: 'money' } as const;
  const lines = reconciliationLines(source.totals.reconciliation);
  return runTable(source, 'Reconciliation', fields, () => lines);
}

function tripEarnings(source: RunExport): Table {
  const rows = getDrivers(source.db, source.runId).map(({ driver, type, trips, tripEarnings: earned }) => {
    return { driverId: driver, vehicleType: type, trips, tripEarnings: earned };
  });
  const fields = { driverId: 'text', vehicleType: 'text', trips: 'count', tripEarnings: 'money' } as const;
  return runTable(source, 'Trip earnings', fields, () => rows, {
    trips: rows.reduce((trips, row) => trips + row.trips, 0),
    tripEarnings: sumUnits(rows.map((row) => row.tripEarnings)),
  });
}

function tasks(source: RunExport): Table {
  const all = getTasks(source.db, source.runId);
  const doers = taskDoers(source.db, source.runId);
  const reasons = new Map(unsoldTasks(source.db, source.runId).tasks.map(({ task, reason }) => [task, reason]));
  return runTable(
    source,
    'Tasks',
    {
      ...TASK,
      ...PLACE,
      outcome: 'text',
      dedicatedCost: 'money',
      cycle: 'count',
      driverId: 'text',
      payment: 'money',
      currency: 'text',
      runId: 'count',
      reason: 'text',
      ...(doers.length > 0 && WHO_AND_WHY),
    },
    () =>
      mapped(all.entries(), ([at, { id, name, award, ...task }]) => {
        const doer = doers.at(at);
        const who = { ...doer, driverId: award?.driver, vanId: doer?.doneBy === 'van' ? doer.who : null };
        return { ...task, ...award, ...who, taskId: id, taskName: name, reason: reasons.get(id) };
      }),
  );
}

export type TableKind = Exclude<ExportKind, 'report' | 'statements'>;

export const TABLES: Record<TableKind, (source: RunExport) => Table> = {
  ledger,
  'driver-totals': driverTotals,
  'task-totals': taskTotals,
  'cycle-totals': cycleTotals,
  'leftover-tasks': leftoverTasks,
  reconciliation,
  'trip-earnings': tripEarnings,
  tasks,
  coverage: coverageTable,
};
