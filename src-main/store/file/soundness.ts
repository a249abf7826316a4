/** The thorough check of a workspace: SQLite's own, and then whether each run's figures agree with one another. */
import { messageOf } from '../../../src-shared/errors.ts';
import { counted } from '../../../src-shared/text.ts';
import { auctionCycles, getAuction, getRunCity, getRun } from '../runs/runs.ts';
import type { Workspace } from '../workspace.ts';

/** Each query counts the rows of a run that disagree with its ledger. */
const AGREEMENTS: Record<string, string> = {
  'its running balance': `SELECT count(*) FROM (
      SELECT budget_left, cycle, sum(payment) OVER (ORDER BY line) paid FROM payments WHERE run_id = @runId) lines
    JOIN (SELECT cycle, sum(budget_change) OVER (ORDER BY cycle) changed FROM cycles WHERE run_id = @runId) USING (cycle)
    WHERE lines.budget_left != round(100 * @budget) + changed - paid`,
  'its cycles': `SELECT count(*) FROM cycles
    LEFT JOIN (SELECT cycle, count(*) lines, sum(payment) paid FROM payments WHERE run_id = @runId GROUP BY cycle) USING (cycle)
    WHERE run_id = @runId AND (awards != coalesce(lines, 0) OR spent != coalesce(paid, 0))`,
  'its drivers': `SELECT count(*) FROM run_drivers
    LEFT JOIN (SELECT driver_id, sum(payment) paid FROM payments WHERE run_id = @runId GROUP BY driver_id) USING (driver_id)
    WHERE run_id = @runId AND sensing_payments != coalesce(paid, 0)`,
  'its tasks': `SELECT count(*) FROM run_tasks LEFT JOIN payments USING (run_id, task_id)
    WHERE run_id = @runId AND (outcome = 'awarded') != (line IS NOT NULL)`,
  'its summary': `SELECT coalesce(sum(payment), 0) != round(100 * @spent) FROM payments WHERE run_id = @runId`,
};

export function fileProblems(db: Workspace): string[] {
  const findings = db.prepare('PRAGMA integrity_check(20)').pluck().all() as string[];
  const broken = (db.pragma('foreign_key_check') as unknown[]).length;
  return [
    ...findings.filter((finding) => finding !== 'ok').map((finding) => `The file is damaged: ${finding}`),
    ...(broken > 0 ? [`${counted(broken, 'row refers', 'rows refer')} to something that is missing.`] : []),
  ];
}

export function runIds(db: Workspace): number[] {
  return db.prepare('SELECT id FROM runs ORDER BY id').pluck().all() as number[];
}

export function runProblems(db: Workspace, runId: number): string[] {
  try {
    const { campaign, summary } = getRun(db, runId);
    getRunCity(db, runId);
    for (const cycle of auctionCycles(db, runId)) getAuction(db, runId, cycle);
    const values = { runId, budget: campaign.budget, spent: summary.spent };
    return Object.entries(AGREEMENTS)
      .filter(([, query]) => db.prepare(query).pluck().get(values) !== 0)
      .map(([what]) => `The ledger of run ${runId} disagrees with ${what}.`);
  } catch (error) {
    return [`Run ${runId} cannot be read: ${messageOf(error)}`];
  }
}
