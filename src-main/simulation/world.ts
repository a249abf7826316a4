/** What the policies of one run share, and what the clock asks of each. */
import type { Cents } from '../../src-shared/money.ts';
import type { Observer } from './events.ts';
import type { Fleet } from './fleet/fleet.ts';
import type { TaskQueue } from './market/task-queue.ts';
import type { Scenario } from './scenario.ts';

export interface World {
  readonly scenario: Scenario;
  readonly observer: Observer;
  readonly fleet: Fleet;
  readonly queue: TaskQueue;
  /** From 1. */
  cycle: number;
  budgetLeft: Cents;
}

/** One behaviour. It is made for one run, so it may hold state. */
export interface Policy {
  /** At every matching step, in the order of `POLICIES`. */
  step(now: number): void;
  /** The clock runs on past the window while any policy says so. */
  unfinished?(): boolean;
  /** Once the clock has stopped. */
  close?(): void;
}

/** Gives nothing for a campaign that does not ask for the behaviour. */
export type PolicyMaker = (world: World) => Policy | null;
