/** What a run looks like at one moment: its cycle and phase, the budget left, and the state of each task. */
import { cycleCount, cycleSeconds } from '../../../src-shared/campaign/campaign-rules.ts';
import type { Campaign } from '../../../src-shared/campaign/campaign.ts';
import { sumUnits, type Units } from '../../../src-shared/money.ts';
import type { CycleInfo, RunTask, TaskState } from '../../../src-shared/results/run.ts';

export interface Phase {
  name: string;
  title: string;
  meaning: string;
  /** From the start of its cycle. */
  from: number;
  seconds: number;
}

/** Those that take any time. */
export function phasesOf({ phases }: Campaign): Phase[] {
  const { tripsSeconds, biddingSeconds, assignmentSeconds } = phases;
  return [
    { name: 'T1', title: 'Riders', meaning: 'Every vehicle takes riders.', from: 0, seconds: tripsSeconds },
    {
      ...{ name: 'T2', title: 'Bidding', meaning: 'Tasks are offered, and idle Type-B vehicles wait to bid.' },
      ...{ from: tripsSeconds, seconds: biddingSeconds },
    },
    {
      ...{ name: 'T3', title: 'Assignment', meaning: 'The auction settles, and the winners drive to their tasks.' },
      ...{ from: tripsSeconds + biddingSeconds, seconds: assignmentSeconds },
    },
  ].filter(({ seconds }) => seconds > 0);
}

export function cycleAt(campaign: Campaign, seconds: number): number {
  return Math.min(cycleCount(campaign), Math.floor(seconds / cycleSeconds(campaign)) + 1);
}

export function cycleStart(campaign: Campaign, cycle: number): number {
  return (cycle - 1) * cycleSeconds(campaign);
}

export function auctionSeconds({ phases }: Campaign, { startSeconds }: CycleInfo): number {
  return startSeconds + phases.tripsSeconds + phases.biddingSeconds;
}

export function openingBudget({ budgetLeft, spent }: CycleInfo): Units {
  return sumUnits([budgetLeft, spent]);
}

export function budgetAt(campaign: Campaign, cycles: CycleInfo[], seconds: number): Units {
  const cycle = cycles[cycleAt(campaign, seconds) - 1];
  return seconds < auctionSeconds(campaign, cycle) ? openingBudget(cycle) : cycle.budgetLeft;
}

export interface TaskNow extends RunTask {
  state: TaskState;
}

/** The tasks that the campaign knows of by then. */
export function tasksAt(tasks: RunTask[], seconds: number): TaskNow[] {
  return tasks.flatMap((task) => {
    const change = task.history.findLast(([at]) => at <= seconds);
    return change ? { ...task, state: change[1] } : [];
  });
}

/** The moments at which any task changes, latest first. Between two of them nothing need be worked out again. */
export function changeTimes(tasks: RunTask[]): number[] {
  return [...new Set(tasks.flatMap(({ history }) => history.map(([at]) => at)))].sort((a, b) => b - a);
}
