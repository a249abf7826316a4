/** Reads a run's payments, a page at a time, so that a ledger of any length can be streamed. */
import type { LedgerFilter } from '../../src-shared/calls/runs.ts';
import { toUnits } from '../../src-shared/money.ts';
import type { LedgerLine } from '../../src-shared/run.ts';
import { formatDateTime } from '../../src-shared/time.ts';
import type { Payment } from '../simulation/recorder.ts';
import { requireRun } from './runs.ts';
import type { Workspace } from './workspace.ts';

const PAGE_LINES = 2000;

export function ledgerLine(runId: number, payment: Payment): LedgerLine {
  return {
    runId,
    line: payment.line,
    cycle: payment.cycle,
    time: formatDateTime(payment.time),
    driverId: payment.driverId,
    taskId: payment.taskId,
    taskName: payment.taskName,
    distanceKm: payment.metres / 1000,
    bidPerKm: toUnits(payment.bidPerKm),
    valuation: toUnits(payment.valuation),
    cap: toUnits(payment.cap),
    payment: toUnits(payment.payment),
    dedicatedCost: toUnits(payment.dedicatedCost),
    saving: toUnits(payment.dedicatedCost - payment.payment),
    budgetLeft: toUnits(payment.budgetLeft),
  };
}

/** In the order of payment. A filter on a repeating task's id takes in all its visits. */
export function* readLedger(db: Workspace, runId: number, filter: LedgerFilter = {}): Generator<LedgerLine> {
  requireRun(db, runId);
  const select = db.prepare(`SELECT line, cycle, time, driver_id driverId, task_id taskId, name taskName, metres,
    bid_per_km bidPerKm, valuation, cap, payment, dedicated_cost dedicatedCost, budget_left budgetLeft
    FROM payments JOIN run_tasks USING (run_id, task_id)
    WHERE run_id = @runId AND line > @after
      AND (@driver IS NULL OR driver_id = @driver)
      AND (@task IS NULL OR task_id = @task OR rtrim(task_id, '0123456789') = @task || '#')
      AND cycle BETWEEN coalesce(@fromCycle, cycle) AND coalesce(@toCycle, cycle)
    ORDER BY line LIMIT ${PAGE_LINES}`);
  const { driver = null, task = null, fromCycle = null, toCycle = null } = filter;
  for (let after = 0; ;) {
    const page = select.all({ runId, after, driver, task, fromCycle, toCycle }) as Payment[];
    for (const payment of page) yield ledgerLine(runId, payment);
    if (page.length < PAGE_LINES) return;
    after = page[PAGE_LINES - 1].line;
  }
}
