/**
 * Why each task stayed unsold, and its story. All is worked out from the stored cycles, auctions and histories, so it
 * needs nothing of the engine and serves runs of any age.
 */
import { cycleSeconds } from '../../../src-shared/campaign/campaign-rules.ts';
import type { Campaign } from '../../../src-shared/campaign/campaign.ts';
import { UserError } from '../../../src-shared/errors.ts';
import { remedy, say, setting, toMessage, type Message } from '../../../src-shared/messages.ts';
import { formatMoney, sumUnits, toUnits, type Units } from '../../../src-shared/money.ts';
import type { SaleOutcome } from '../../../src-shared/results/auction.ts';
import type { CycleInfo, RunTask, TaskState } from '../../../src-shared/results/run.ts';
import type { StoryStep, UnsoldReason, UnsoldTasks } from '../../../src-shared/results/unsold.ts';
import { Explainer } from '../../auction/explain.ts';
import { mechanismNamed } from '../../auction/mechanisms/index.ts';
import { getTasksByVan } from '../../store/runs/rounds.ts';
import { getAuction, getCycles, getRun, getTasks } from '../../store/runs/runs.ts';
import type { Workspace } from '../../store/workspace.ts';

interface Attempt {
  outcome: SaleOutcome;
  sentence: string;
  /** What the auction would have had to set aside for the task. */
  price: Units;
  /** A driver could have arrived in time, as far as the auction recorded. */
  inReach: boolean;
}

const REASON_OF: Partial<Record<SaleOutcome, UnsoldReason>> = {
  'no-offer': 'no-driver',
  'bidders-won-others': 'no-driver',
  'struck-for-budget': 'no-budget',
  'not-admitted': 'no-budget',
};

const cycleAt = (campaign: Campaign, seconds: number): number => Math.floor(seconds / cycleSeconds(campaign)) + 1;

/** Whether this entry of a history led into an auction. A van may reach a task, or its deadline pass, during the bidding. */
function isOffer([, state]: RunTask['history'][number], at: number, history: RunTask['history']): boolean {
  return state === 'released' && ['waiting', 'awarded'].includes(history[at + 1]?.[1]);
}

/** How the tasks of one cycle's auction fared, by their position in the run. */
function attemptsIn(db: Workspace, runId: number, cycle: number): (position: number) => Attempt {
  const { auction, outcome, tasks } = getAuction(db, runId, cycle);
  const explain = new Explainer(auction, outcome);
  const places = new Map(tasks.map((position, at) => [position, at]));
  const caps = new Map(auction.offers.map(({ task, cap }) => [task, cap]));
  return (position) => {
    const at = places.get(position) as number;
    const price = toUnits(explain.reserveOf(at) ?? caps.get(at) ?? 0);
    return { ...explain.sale(at), price, inReach: caps.has(at) || auction.tasks[at].leastCap !== null };
  };
}

/** For a task that reached no auction: what kept it from those of the cycles that it waited through. */
function whyNeverOffered(
  campaign: Campaign,
  cycles: CycleInfo[],
  task: RunTask,
  addedCost?: Units | null,
): UnsoldReason {
  const checkedFrom = (seconds: number): number =>
    Math.max(0, Math.ceil((seconds - campaign.phases.tripsSeconds) / cycleSeconds(campaign)));
  const waitedThrough = (wanted: CycleInfo['noAuction']): boolean =>
    task.history.some(([from, state], at) => {
      const end = Math.min(cycles.length, checkedFrom(task.history[at + 1]?.[0] ?? Infinity));
      for (let cycle = checkedFrom(from); state === 'waiting' && cycle < end; cycle++) {
        if (cycles[cycle].noAuction === wanted) return true;
      }
      return false;
    });
  if (campaign.procurement === 'vans') return 'no-auction';
  const seesAll = mechanismNamed(campaign.mechanism).admit !== undefined;
  const passedOver = waitedThrough(null);
  const { baseReward } = campaign.sensing;
  const [isMix, hasDetours] = [campaign.procurement === 'mix', campaign.detours.maxDelaySeconds > 0];
  // In a mix, what the task adds to the rounds stands in for its dedicated cost. One that no van can make has no limit.
  const cheapByVan = (addedCost ?? Infinity) <= baseReward;
  if (!isMix && seesAll && task.dedicatedCost <= baseReward) return 'too-dear';
  if (waitedThrough('cheaper-by-dedicated') || (isMix && passedOver && cheapByVan)) return 'too-dear';
  if (hasDetours && (passedOver || waitedThrough('waiting-for-rides'))) return 'no-ride';
  if (isMix && passedOver && seesAll) return 'too-dear';
  if (passedOver) return campaign.release.tasksPerCycle === undefined ? 'no-driver' : 'queue';
  if (waitedThrough('too-few-drivers')) return 'no-driver';
  if (task.outcome === 'by-van') return 'van-first';
  return task.outcome === 'expired' ? 'deadline' : 'window';
}

function adviceFor(reason: UnsoldReason, campaign: Campaign, cycles: CycleInfo[], prices: Units): Message {
  const { fleet, release, budget } = campaign;
  const moreDrivers = setting('fleet.typeB', Math.max(10, 2 * fleet.typeB));
  switch (reason) {
    case 'no-driver':
      return cycles.some(({ noAuction, idleDrivers }) => noAuction === 'too-few-drivers' && idleDrivers > 0)
        ? say`Drivers stood idle, but fewer than the ${release.minIdleDrivers} that an auction needs${setting('release.minIdleDrivers', 1)}.`
        : say`The idle drivers were too few, or took nearer tasks. More Type-B vehicles${moreDrivers} would help.`;
    case 'too-dear':
      if (campaign.procurement === 'mix')
        return say`They added less to the vans’ rounds than drivers ask. A lower base reward${setting('sensing.baseReward')} lowers every bid.`;
      return say`Drivers asked more than these tasks may cost, which is at most what your own vehicle would. A lower base reward${setting('sensing.baseReward')} lowers every bid.`;
    case 'no-budget':
      return say`Their prices came to ${formatMoney(prices)}, which the budget${remedy('budget', 10 * Math.ceil((budget + prices) / 10))} could not set aside.`;
    case 'deadline':
      return say`No driver could arrive in time. Give later deadlines, or add Type-B vehicles${moreDrivers}.`;
    case 'queue':
      return say`Each auction takes only so many tasks${setting('release.tasksPerCycle', 2 * (release.tasksPerCycle ?? 1))}.`;
    case 'window':
      return say`They were released too late for any auction. A longer window${setting('demand.minutes')} would take them in.`;
    case 'no-ride':
      return say`They waited for a driver to pass with a rider. Stopping that wait sooner${setting('detours.leadMinutes')} offers them to idle drivers.`;
    case 'van-first':
      return toMessage('A van did them before any auction could offer them.');
    case 'no-auction':
      return say`This campaign buys nothing from drivers.${remedy('procurement', 'mix')}`;
    case 'held':
      return toMessage('They were still on hold at the end. Resume them under Operate.');
  }
}

/** A task's reason is that of the last auction that offered it, since no later chance came to undo it. */
export function unsoldTasks(db: Workspace, runId: number): UnsoldTasks {
  const { campaign } = getRun(db, runId);
  const cycles = getCycles(db, runId);
  const left = getTasks(db, runId).flatMap((task, position) =>
    task.outcome === 'awarded' || task.outcome === 'withdrawn' ? [] : { task, position },
  );
  const byLastOffer = Map.groupBy(left, ({ task }) => {
    const offered = task.history.findLast(isOffer);
    return offered ? cycleAt(campaign, offered[0]) : null;
  });
  const priced = campaign.procurement === 'mix' ? getTasksByVan(db, runId) : [];
  const addedCosts = new Map(priced.map(({ task, addedCost }) => [task, addedCost]));
  const found = new Map<RunTask, { reason: UnsoldReason; price: Units }>();
  for (const [cycle, tasks] of byLastOffer) {
    const attemptOf = cycle === null ? null : attemptsIn(db, runId, cycle);
    for (const { task, position } of tasks) {
      const attempt = attemptOf?.(position);
      let reason = attempt
        ? (REASON_OF[attempt.outcome] ?? 'too-dear')
        : whyNeverOffered(campaign, cycles, task, addedCosts.get(task.id));
      if (attempt?.inReach === false && task.outcome === 'expired') reason = 'deadline';
      if (task.history.at(-1)?.[1] === 'held') reason = 'held';
      found.set(task, { reason, price: attempt?.price ?? 0 });
    }
  }
  const reasons = Array.from(
    Map.groupBy(found.values(), ({ reason }) => reason),
    ([reason, all]) => ({
      reason,
      tasks: all.length,
      advice: adviceFor(reason, campaign, cycles, sumUnits(all.map(({ price }) => price))),
    }),
  );
  return {
    tasks: left.map(({ task }) => ({ task: task.id, reason: found.get(task)?.reason as UnsoldReason })),
    reasons: reasons.sort((a, b) => b.tasks - a.tasks),
  };
}

const STEPS: Partial<Record<TaskState, string>> = {
  scheduled: 'Known, and not yet released.',
  waiting: 'Released: it joined the queue.',
  held: 'Held by the operator.',
  'by-van': 'One of your vans arrived.',
  done: 'Done.',
  expired: 'Its deadline passed.',
  withdrawn: 'Withdrawn by the operator.',
};

export function taskStory(db: Workspace, runId: number, id: string): StoryStep[] {
  const { campaign } = getRun(db, runId);
  const tasks = getTasks(db, runId);
  const position = tasks.findIndex((task) => task.id === id);
  if (position < 0) throw new UserError(`Run ${runId} has no task "${id}".`);
  const { history, award } = tasks[position];
  const steps: StoryStep[] = [];
  let lastOutcome: SaleOutcome | null = null;
  history.forEach(([seconds, state], at) => {
    const before = history[at - 1]?.[1];
    if (isOffer([seconds, state], at, history)) {
      const cycle = cycleAt(campaign, seconds);
      const { outcome, sentence } = attemptsIn(db, runId, cycle)(position);
      const earlier = outcome === lastOutcome ? steps.pop() : undefined;
      const told =
        outcome === 'awarded' && award ? `${award.driver} won it for ${formatMoney(award.payment)}.` : sentence;
      steps.push({ seconds: earlier?.seconds ?? seconds, cycles: [...(earlier?.cycles ?? []), cycle], sentence: told });
      lastOutcome = outcome;
    } else if (STEPS[state] && !(state === 'waiting' && before === 'released')) {
      const resumed = before === 'held' && (state === 'waiting' || state === 'scheduled');
      steps.push({ seconds, cycles: [], sentence: resumed ? 'Resumed by the operator.' : STEPS[state] });
      lastOutcome = null;
    }
  });
  return steps;
}
