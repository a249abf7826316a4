/** Adds up a run's ledger, in cents, and reconciles it with the budget. */
import type { LedgerFilter } from '../../../src-shared/calls/runs.ts';
import { windowStart } from '../../../src-shared/campaign/campaign-rules.ts';
import { sumUnits } from '../../../src-shared/money.ts';
import type { LedgerSheet, LedgerTotals, LeftoverTask, Reconciliation } from '../../../src-shared/results/exports.ts';
import { Sum } from '../../../src-shared/results/ledger.ts';
import type { CycleInfo, Run, RunTask } from '../../../src-shared/results/run.ts';
import { formatDateTime } from '../../../src-shared/time.ts';
import { getBudgetChanges, getLeftoverTasks, packLedger, readLedger, sumPayments } from '../../store/runs/ledger.ts';
import { getRounds } from '../../store/runs/rounds.ts';
import { getCycles, getTasks } from '../../store/runs/runs.ts';
import type { Workspace } from '../../store/workspace.ts';
import { totalCostOf } from '../vans/total-cost.ts';

function sumFor<Key>(sums: Map<Key, Sum>, key: Key): Sum {
  if (!sums.has(key)) sums.set(key, new Sum());
  return sums.get(key) as Sum;
}

/** For each task, its first visit. An id such as `Gate#2` is a visit only if `Gate` lies at the same place. */
function firstVisits(tasks: RunTask[]): Map<string, RunTask> {
  const firsts = new Map<string, RunTask>();
  for (const task of tasks) {
    const first = firsts.get(task.id.replace(/#\d+$/, ''));
    const isVisit = first?.lon === task.lon && first.lat === task.lat && first.name === task.name;
    firsts.set(task.id, isVisit ? first : task);
  }
  return firsts;
}

function startOf({ campaign }: Run, { startSeconds }: CycleInfo): string {
  return formatDateTime(windowStart(campaign) + startSeconds);
}

/** Adds the lines afresh, so that it can disagree with the balance that the simulator kept. */
function reconcile(db: Workspace, run: Run, cycles: CycleInfo[], leftover: LeftoverTask[]): Reconciliation {
  const openingBudget = run.campaign.budget;
  const changes = cycles
    .filter((cycle) => cycle.budgetChange !== 0)
    .map((cycle) => ({ cycle: cycle.cycle, time: startOf(run, cycle), change: cycle.budgetChange }));
  const budgetChanges = sumUnits(changes.map(({ change }) => change));
  const payments = sumPayments(db, run.summary.runId);
  const budgetLeft = sumUnits([openingBudget, budgetChanges, -payments]);
  const recordedBudgetLeft = run.summary.remainingBudget;
  const difference = sumUnits([budgetLeft, -recordedBudgetLeft]);
  const leftoverCost = sumUnits(leftover.map((task) => task.dedicatedCost));
  return {
    openingBudget,
    changes,
    budgetChanges,
    payments,
    budgetLeft,
    deficit: Math.max(0, -budgetLeft),
    recordedBudgetLeft,
    difference,
    balanced: difference === 0,
    leftoverCost,
    campaignCost: sumUnits([payments, leftoverCost]),
    ...(run.campaign.procurement !== 'auction' && {
      totalCost: totalCostOf(run, payments, getRounds(db, run.summary.runId)),
    }),
  };
}

export function ledgerTotals(db: Workspace, run: Run, filter: LedgerFilter = {}): LedgerTotals {
  const { runId, currency } = run.summary;
  const tasks = getTasks(db, runId);
  const cycles = getCycles(db, runId);
  const firsts = firstVisits(tasks);
  const total = new Sum();
  const byDriver = new Map<string, Sum>();
  const byTask = new Map<RunTask, Sum>();
  const byCycle = new Map<number, Sum>();
  for (const line of readLedger(db, runId, filter)) {
    total.add(line);
    sumFor(byDriver, line.driverId).add(line);
    sumFor(byTask, firsts.get(line.taskId) as RunTask).add(line);
    sumFor(byCycle, line.cycle).add(line);
  }
  const leftoverTasks = getLeftoverTasks(db, runId);
  return {
    runId,
    currency,
    total: total.totals,
    byDriver: Array.from(byDriver, ([driverId, sum]) => ({ driverId, ...sum.totals })).sort(
      (a, b) => Number(a.driverId.slice(1)) - Number(b.driverId.slice(1)),
    ),
    byTask: Array.from(byTask, ([task, sum]) => ({ taskId: task.id, taskName: task.name, ...sum.totals })),
    byCycle: cycles.slice((filter.fromCycle ?? 1) - 1, filter.toCycle).map((cycle) => ({
      cycle: cycle.cycle,
      start: startOf(run, cycle),
      ...sumFor(byCycle, cycle.cycle).totals,
      budgetChange: cycle.budgetChange,
      budgetLeft: cycle.budgetLeft,
    })),
    leftoverTasks,
    reconciliation: reconcile(db, run, cycles, leftoverTasks),
  };
}

export function ledgerSheet(db: Workspace, run: Run): LedgerSheet {
  const { runId, currency } = run.summary;
  const [cycles, leftoverTasks] = [getCycles(db, runId), getLeftoverTasks(db, runId)];
  const reconciliation = reconcile(db, run, cycles, leftoverTasks);
  const [ledger, budgetChanges] = [packLedger(db, runId), getBudgetChanges(db, runId)];
  return { ledger, budgetChanges, currency, cycles: cycles.length, leftoverTasks, reconciliation };
}
