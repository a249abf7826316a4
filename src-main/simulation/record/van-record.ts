/** What a stored run keeps of its vans: their rounds, the tasks' prices by van, and why any task was missed. */
import type { Cents } from '../../../src-shared/money.ts';
import type { DrawnRound, UnreachedTask } from '../../../src-shared/results/rounds.ts';
import { stopOf } from '../vans/problem.ts';
import { roundsDrawn } from '../vans/rounds-driven.ts';
import { whyUnreached } from '../vans/unreached.ts';
import type { Recorder } from './recorder.ts';

export interface TaskByVan {
  position: number;
  addedCost: Cents | null;
  /** Both are null unless the task was missed. */
  cause: UnreachedTask['cause'] | null;
  reason: string | null;
}

export interface VanRecord {
  rounds: DrawnRound[];
  tasks: TaskByVan[];
}

function whyMissed({ scenario, shortHistories }: Recorder, task: number): Pick<UnreachedTask, 'cause' | 'reason'> {
  const history = shortHistories.of(task);
  // No van could set out for it before it was known, or while it was held.
  const [freeFrom, state] = history[history.findLastIndex(([, each]) => each === 'held') + 1] ?? [0, undefined];
  const wasHeld = history.some(([, each]) => each === 'held');
  if (wasHeld && (state === undefined || state === 'expired'))
    return { cause: 'held', reason: 'The operator held it until it was too late.' };
  return whyUnreached(scenario, stopOf(scenario.campaign, scenario.tasks[task]), freeFrom);
}

/** Empty for a run without vans. */
export function vanRecord(record: Recorder): VanRecord {
  const { scenario, outcomes, vanPrices, vanLegs } = record;
  if (scenario.campaign.procurement === 'auction') return { rounds: [], tasks: [] };
  const tasks = outcomes.flatMap((outcome, position): TaskByVan | [] => {
    const addedCost = vanPrices.byTask.get(position) ?? null;
    if (outcome === 'unsold' || outcome === 'expired') return { position, addedCost, ...whyMissed(record, position) };
    return addedCost === null ? [] : { position, addedCost, cause: null, reason: null };
  });
  return { rounds: roundsDrawn(scenario, scenario.city.roads, vanLegs), tasks };
}
