/** The columns of the ledger and of its breakdowns. */
import type {
  CycleTotals,
  DriverTotals,
  LeftoverTask,
  Reconciliation,
  PaymentTotals,
  TaskTotals,
} from '../../../src-shared/results/exports.ts';
import type { LedgerLine } from '../../../src-shared/results/run.ts';
import type { Column } from '../../lib/columns.ts';
import { formatCount, formatMoney } from '../../lib/format.ts';
import { OUTCOME_SYMBOLS } from '../../lib/symbols.ts';
import { taskLabel as labelOfTask } from '../../lib/task-words.ts';

type Summed = Exclude<keyof PaymentTotals, 'awards'>;

const twoDecimals = (key: string, label: string, width: number, hint?: string): Column<object> => ({
  key,
  label,
  width,
  hint,
  format: formatMoney,
});

const SUMMED: Record<Summed, Column<object>> = {
  distanceKm: twoDecimals('distanceKm', 'Km', 60, 'Driven to the task'),
  valuation: twoDecimals(
    'valuation',
    'Valuation',
    82,
    'What the driver asked: the base reward plus its bid for the distance',
  ),
  payment: twoDecimals('payment', 'Paid', 76, 'The valuation plus the bonus that the auction adds'),
  dedicatedCost: twoDecimals(
    'dedicatedCost',
    'Dedicated',
    86,
    'What the task would cost by dedicated vehicle: your own, from the nearest depot',
  ),
  saving: twoDecimals('saving', 'Saving', 76, 'The paper’s measure: the dedicated cost less what was paid'),
};
const BUDGET_CHANGE: Column<LedgerLine> = {
  ...twoDecimals(
    'budgetChange',
    'Change',
    80,
    'What the operator added to the budget or took out since the line before',
  ),
  value: ({ budgetChange }) => budgetChange || null,
};
const DETOUR: Column<LedgerLine> = {
  key: 'detour',
  label: 'Detour',
  width: 78,
  hint: 'For a task done in passing, the delay to the rider. Km is then the extra distance',
  value: ({ detour }) => detour?.delaySeconds ?? null,
  format: (seconds) => `+${Math.round(seconds)} s`,
};
const BUDGET_LEFT = twoDecimals('budgetLeft', 'Budget left', 98, 'After this line');

/** A task without a name of its own goes by its id. */
function taskLabel({ taskId, taskName }: { taskId: string; taskName: string }): string {
  return labelOfTask(taskId, taskName);
}

const TASK = { key: 'taskId', label: 'Task', value: taskLabel };

/** Amounts of millions need more room than usual. */
function withRoomFor<Row>(amount: number, column: Column<Row>): Column<Row> {
  return { ...column, width: Math.max(column.width ?? 0, 22 + 8 * formatMoney(amount).length) };
}

/** Wide enough for the largest of the rows' amounts, with a minus sign. */
function fitted<Row>(column: Column<Row>, rows: Row[], amount: (row: Row) => number): Column<Row> {
  return withRoomFor(-rows.reduce((most, row) => Math.max(most, Math.abs(amount(row))), 0), column);
}

function summed(key: Summed, total: PaymentTotals, width = SUMMED[key].width): Column<object> {
  return withRoomFor(total[key], { ...SUMMED[key], total: formatMoney(total[key]), width });
}

function sums(total: PaymentTotals): Column<object>[] {
  const awards = { key: 'awards', label: 'Payments', width: 90, format: formatCount, total: formatCount(total.awards) };
  return [awards, ...(Object.keys(SUMMED) as Summed[]).map((key) => summed(key, total, 120))];
}

/** A window that runs past midnight needs its dates. */
function timeColumn<Row>(label: string, rows: Row[], time: (row: Row) => string): Column<Row> {
  const oneDay = rows.length === 0 || time(rows[0]).slice(0, 10) === time(rows[rows.length - 1]).slice(0, 10);
  return { key: 'time', label, width: oneDay ? 82 : 156, value: (row) => time(row).slice(oneDay ? 11 : 0) };
}

export function lineColumns(lines: LedgerLine[], total: PaymentTotals): Column<LedgerLine>[] {
  return [
    { key: 'line', label: 'Line', width: lines.length > 9999 ? 80 : 58, format: formatCount, total: 'Total' },
    { key: 'cycle', label: 'Auction', width: 88, hint: 'The cycle whose auction set this payment' },
    timeColumn('Time', lines, ({ time }) => time),
    { key: 'driverId', label: 'Driver', width: 70 },
    TASK,
    summed('distanceKm', total),
    ...(lines.some(({ detour }) => detour) ? [DETOUR] : []),
    twoDecimals('bidPerKm', 'Bid/km', 74, 'The driver’s price per kilometre'),
    ...(['valuation', 'payment', 'dedicatedCost', 'saving'] as const).map((key) => summed(key, total)),
    ...(lines.some(({ budgetChange }) => budgetChange !== 0)
      ? [fitted(BUDGET_CHANGE, lines, (line) => line.budgetChange)]
      : []),
    fitted<LedgerLine>(BUDGET_LEFT, lines, (line) => line.budgetLeft),
  ];
}

export function driverColumns(total: PaymentTotals): Column<DriverTotals>[] {
  return [{ key: 'driverId', label: 'Driver', total: 'Total' }, ...sums(total)];
}

export function taskColumns(total: PaymentTotals): Column<TaskTotals>[] {
  return [{ ...TASK, total: 'Total' }, ...sums(total)];
}

export function cycleColumns(cycles: CycleTotals[], total: PaymentTotals): Column<CycleTotals>[] {
  const change = twoDecimals('budgetChange', 'Budget change', 120, 'Made by the operator as the cycle started');
  return [
    { key: 'cycle', label: 'Cycle', total: 'Total' },
    timeColumn('Starts', cycles, ({ start }) => start),
    ...sums(total),
    fitted<CycleTotals>(change, cycles, (cycle) => cycle.budgetChange),
    fitted<CycleTotals>({ ...BUDGET_LEFT, hint: 'After this cycle' }, cycles, (cycle) => cycle.budgetLeft),
  ];
}

export function leftoverColumns({ leftoverCost }: Reconciliation): Column<LeftoverTask>[] {
  return [
    { ...TASK, total: 'Total' },
    { key: 'outcome', label: 'Outcome', width: 120, value: ({ outcome }) => OUTCOME_SYMBOLS[outcome].label },
    withRoomFor(leftoverCost, { ...SUMMED.dedicatedCost, width: 140, total: formatMoney(leftoverCost) }),
  ];
}
