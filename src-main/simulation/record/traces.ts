/**
 * An auction that admits tasks lists every open one, twice. As objects, thousands of them in each of hundreds of cycles
 * would fill memory and disk, so they are kept as columns of numbers, from which the whole trace comes back as it was.
 */
import type { Cents } from '../../../src-shared/money.ts';
import type { Admission, AuctionTask } from '../../auction/auction.ts';
import type { HeldAuction } from '../events.ts';

export interface Trace {
  /** Where there are columns, its three lists of tasks are empty. */
  held: HeldAuction;
  columns: Int32Array[];
}

/** What the run's own list of tasks says of one, and so no trace need. */
export type TaskFacts = Pick<AuctionTask, 'id' | 'dedicatedCost'>;

const NULL = -1;
const NO_VAN = -(2 ** 30);

/** Most reserves are this, and then what is kept of them is 0. */
const likelyReserve = ({ leastCap, dedicatedCost }: AuctionTask): Cents => Math.min(leastCap ?? 0, dedicatedCost);

export function compacted(held: HeldAuction): Trace {
  const { auction, outcome } = held;
  const { tasks } = auction;
  const { admission } = outcome;
  const whole = { held, columns: [] };
  if (admission.length === 0) return whole;
  const withVans = tasks[0].vanCost !== undefined;
  const [positions, leastCaps] = [new Int32Array(tasks.length), new Int32Array(tasks.length)];
  const vanCosts = new Int32Array(withVans ? tasks.length : 0);
  for (let at = 0; at < tasks.length; at++) {
    const { leastCap, vanCost } = tasks[at];
    positions[at] = held.tasks[at] - (at > 0 ? held.tasks[at - 1] : 0);
    leastCaps[at] = leastCap ?? NULL;
    if (withVans) vanCosts[at] = vanCost ?? NO_VAN;
    // An amount too large for a column, or one that looks like none.
    if ((leastCaps[at] === NULL ? null : leastCaps[at]) !== leastCap) return whole;
    if ((withVans ? vanCostOf(vanCosts[at]) : undefined) !== vanCost) return whole;
  }
  const [order, reserves, admitted] = [0, 1, 2].map(() => new Int32Array(admission.length));
  let budgetLeft = auction.budget;
  for (let at = 0; at < admission.length; at++) {
    const step = admission[at];
    const excess = step.reserve - likelyReserve(tasks[step.task]);
    order[at] = step.task;
    reserves[at] = excess;
    admitted[at] = Number(step.admitted);
    if (step.admitted) budgetLeft -= step.reserve;
    if (reserves[at] !== excess || step.budgetLeft !== budgetLeft) return whole;
  }
  return {
    held: { ...held, auction: { ...auction, tasks: [] }, outcome: { ...outcome, admission: [] }, tasks: [] },
    columns: [positions, leastCaps, vanCosts, order, reserves, admitted],
  };
}

function vanCostOf(kept: number): Cents | null {
  return kept === NO_VAN ? null : kept;
}

/** `factsOf` takes tasks by their positions in the run. */
export function expanded({ held, columns }: Trace, factsOf: (positions: number[]) => TaskFacts[]): HeldAuction {
  if (columns.length === 0) return held;
  const [steps, leastCaps, vanCosts, order, reserves, admitted] = columns;
  let position = 0;
  const positions = Array.from(steps, (step) => (position += step));
  const tasks = factsOf(positions).map(({ id, dedicatedCost }, at): AuctionTask => {
    const leastCap = leastCaps[at] === NULL ? null : leastCaps[at];
    // A term that a task gains needs a column, and the compiler says so here.
    const terms = { id, dedicatedCost, leastCap } satisfies Record<Exclude<keyof AuctionTask, 'vanCost'>, unknown>;
    return vanCosts.length > 0 ? { ...terms, vanCost: vanCostOf(vanCosts[at]) } : terms;
  });
  let budgetLeft = held.auction.budget;
  const admission = Array.from(order, (task, at): Admission => {
    const reserve = likelyReserve(tasks[task]) + reserves[at];
    if (admitted[at]) budgetLeft -= reserve;
    return { task, reserve, admitted: admitted[at] === 1, budgetLeft };
  });
  return { ...held, auction: { ...held.auction, tasks }, outcome: { ...held.outcome, admission }, tasks: positions };
}
