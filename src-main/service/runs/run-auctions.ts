/** The auctions of a stored run: shown in context, audited, and checked with GLPK. */
import { windowStart } from '../../../src-shared/campaign/campaign-rules.ts';
import type { Campaign } from '../../../src-shared/campaign/campaign.ts';
import { formatCents, toCents, toUnits } from '../../../src-shared/money.ts';
import type { Audit, CycleAuction, CycleBudget, RunAudit, Verification } from '../../../src-shared/results/auction.ts';
import { counted, formatCount } from '../../../src-shared/text.ts';
import { formatDateTime } from '../../../src-shared/time.ts';
import { auditAuction, combineAudits } from '../../auction/checks/audit.ts';
import { loadGlpk } from '../../auction/checks/glpk.ts';
import { verifyAuction } from '../../auction/checks/verify.ts';
import { reportAuction } from '../../auction/report.ts';
import type { HeldAuction } from '../../simulation/events.ts';
import { readLedger } from '../../store/runs/ledger.ts';
import { auctionCycles, getAuction, getRunCity, getTaskPlaces, getRun } from '../../store/runs/runs.ts';
import type { Workspace } from '../../store/workspace.ts';
import type { Context } from '../context.ts';

function explainBudget({ budgetRule }: Campaign, { auction, budgetLeft, outstandingTasks }: HeldAuction): CycleBudget {
  const [left, budget] = [budgetLeft, auction.budget].map(formatCents);
  const share = `${formatCount(auction.tasks.length)} of ${counted(outstandingTasks, 'outstanding task')}`;
  let sentence = `With ${share} offered, the cycle got that share of the ${left} left: ${budget}.`;
  if (budgetRule === 'one-shot') sentence = `The cycle could spend all that was left: ${budget}.`;
  if (budgetLeft < 0)
    sentence = `The campaign was already ${formatCents(-budgetLeft)} in deficit, so the cycle got 0.00.`;
  return {
    rule: budgetRule,
    budgetLeft: toUnits(budgetLeft),
    releasedTasks: auction.tasks.length,
    outstandingTasks,
    cycleBudget: toUnits(auction.budget),
    sentence,
  };
}

export function showAuction(db: Workspace, runId: number, held: HeldAuction): CycleAuction {
  const { campaign } = getRun(db, runId);
  const { lon, lat } = getRunCity(db, runId).roads;
  const { auction, nodes } = held;
  return {
    runId,
    cycle: held.cycle,
    time: formatDateTime(windowStart(campaign) + held.seconds),
    cycleBudget: explainBudget(campaign, held),
    ...reportAuction(auction, held.outcome),
    bidders: auction.drivers.map((driver, at) => {
      return { driver, lon: lon[nodes[at]], lat: lat[nodes[at]], bidPerKm: toUnits(auction.bids[at]) };
    }),
    places: getTaskPlaces(db, runId, held.tasks).map((place, at) => ({ task: auction.tasks[at].id, ...place })),
  };
}

/** The trace with the awards as the ledger has them, because the ledger is what must be defended. */
function asPaid(db: Workspace, runId: number, cycle: number): HeldAuction {
  const held = getAuction(db, runId, cycle);
  const { offers, drivers, tasks } = held.auction;
  const awards = Array.from(readLedger(db, runId, { fromCycle: cycle, toCycle: cycle }), (line, at) => ({
    ...held.outcome.awards[at],
    offer: offers.findIndex(({ driver, task }) => drivers[driver] === line.driverId && tasks[task].id === line.taskId),
    payment: toCents(line.payment),
  }));
  return { ...held, outcome: { ...held.outcome, awards } };
}

export function auditCycle(db: Workspace, runId: number, cycle: number, onDriver: (fraction: number) => void): Audit {
  const { auction, outcome } = asPaid(db, runId, cycle);
  return auditAuction(auction, outcome, onDriver);
}

export function auditRun({ db, progress }: Context, runId: number): RunAudit {
  const audits = auctionCycles(db, runId).map((cycle, done, all) => ({
    cycle,
    audit: auditCycle(db, runId, cycle, (part) => progress(`Auditing cycle ${cycle}`, (done + part) / all.length)),
  }));
  return combineAudits(runId, audits);
}

export async function verifyCycle(
  db: Workspace,
  runId: number,
  cycle: number,
  timeLimitSeconds: number,
  onProgram: () => void,
): Promise<Verification> {
  const { auction, outcome } = asPaid(db, runId, cycle);
  return verifyAuction(await loadGlpk(), auction, outcome, timeLimitSeconds, onProgram);
}
