/** Reads a run's payments: a page at a time, so that a ledger of any length can be streamed, as lines or by columns. */
import type { LedgerFilter } from '../../../src-shared/calls/runs.ts';
import { toUnits, type Cents, type Units } from '../../../src-shared/money.ts';
import type { LeftoverTask } from '../../../src-shared/results/exports.ts';
import {
  lineFilter,
  lineMaker,
  type BudgetChanges,
  type PackedLedger,
  type StoredLine,
} from '../../../src-shared/results/ledger.ts';
import type { LedgerLine } from '../../../src-shared/results/run.ts';
import type { Workspace } from '../workspace.ts';
import { requireRun } from './runs.ts';

const PAGE_LINES = 2000;
const STRETCH_LINES = 20_000;

const COLUMNS = Object.entries({
  line: 'line',
  cycle: 'cycle',
  time: 'time',
  driverId: 'driver_id',
  taskId: 'task_id',
  taskName: 'name',
  metres: 'metres',
  bidPerKm: 'bid_per_km',
  valuation: 'valuation',
  cap: 'cap',
  payment: 'payment',
  dedicatedCost: 'dedicated_cost',
  budgetLeft: 'budget_left',
  delaySeconds: 'delay_seconds',
} satisfies Record<keyof StoredLine, string>);

/** CROSS keeps the payments as the outer loop, and so in the order of their key. */
const LINES = 'FROM payments CROSS JOIN run_tasks USING (run_id, task_id) WHERE run_id = @runId';

/** Each change goes to the first payment that follows it. One after the last payment is on no line. */
export function getBudgetChanges(db: Workspace, runId: number): BudgetChanges {
  const changed = db.prepare('SELECT cycle, budget_change FROM cycles WHERE run_id = ? AND budget_change != 0');
  const changes = changed.raw().all(runId) as [cycle: number, change: Cents][];
  if (changes.length === 0) return {};
  const select = db.prepare('SELECT cycle, min(line) FROM payments WHERE run_id = ? GROUP BY cycle ORDER BY cycle');
  const firsts = select.raw().all(runId) as [cycle: number, line: number][];
  const byLine: BudgetChanges = {};
  for (const [from, change] of changes) {
    const line = firsts.find(([cycle]) => cycle >= from)?.[1];
    if (line !== undefined) byLine[line] = (byLine[line] ?? 0) + change;
  }
  return byLine;
}

/** In the order of payment. */
export function* readLedger(db: Workspace, runId: number, filter: LedgerFilter = {}): Generator<LedgerLine> {
  requireRun(db, runId);
  const currency = db.prepare("SELECT summary ->> 'currency' FROM runs WHERE id = ?").pluck().get(runId) as string;
  const [lineOf, wanted] = [lineMaker(runId, getBudgetChanges(db, runId)), lineFilter(filter, currency)];
  const select = db.prepare(`SELECT ${COLUMNS.map(([key, column]) => `${column} ${key}`).join()} ${LINES}
    AND line > @after AND (@driver IS NULL OR driver_id = @driver)
    AND cycle BETWEEN coalesce(@fromCycle, cycle) AND coalesce(@toCycle, cycle)
    ORDER BY line LIMIT ${PAGE_LINES}`);
  const { driver = null, fromCycle = null, toCycle = null } = filter;
  for (let after = 0; ;) {
    const page = select.all({ runId, after, driver, fromCycle, toCycle }) as StoredLine[];
    yield* page.map(lineOf).filter(wanted);
    if (page.length < PAGE_LINES) return;
    after = page[PAGE_LINES - 1].line;
  }
}

/** SQLite writes each column as JSON much faster than the driver makes an object of each row. */
export function packLedger(db: Workspace, runId: number, fromLine = 1, count = STRETCH_LINES): PackedLedger {
  requireRun(db, runId);
  const select = db.prepare(`SELECT ${COLUMNS.map(([, column]) => `json_group_array(${column})`).join()} ${LINES}
    AND line >= @fromLine AND line < @end`);
  const end = fromLine + count;
  const lists = select.raw().get({ runId, fromLine, end }) as string[];
  const next = db.prepare('SELECT min(line) FROM payments WHERE run_id = ? AND line >= ?').pluck();
  return {
    columns: Object.fromEntries(COLUMNS.map(([key], at) => [key, lists[at]])) as PackedLedger['columns'],
    nextLine: next.get(runId, end) as number | null,
  };
}

export function sumPayments(db: Workspace, runId: number): Units {
  const select = db.prepare('SELECT coalesce(sum(payment), 0) FROM payments WHERE run_id = ?');
  return toUnits(select.pluck().get(runId) as Cents);
}

export function getLeftoverTasks(db: Workspace, runId: number): LeftoverTask[] {
  const select = db.prepare(`SELECT task_id taskId, name taskName, lon, lat, outcome,
    dedicated_cost / 100.0 dedicatedCost
    FROM run_tasks WHERE run_id = ? AND outcome IN ('unsold', 'expired', 'by-van') ORDER BY position`);
  return select.all(runId) as LeftoverTask[];
}
