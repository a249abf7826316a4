/** What the policies of one run share, and what the clock asks of each. */
import type { Cents } from '../../src-shared/money.ts';
import type { Observer } from './events.ts';
import type { Fleet } from './fleet/fleet.ts';
import type { TaskQueue } from './market/task-queue.ts';
import type { Scenario } from './scenario/scenario.ts';

export interface World {
  readonly scenario: Scenario;
  readonly observer: Observer;
  readonly fleet: Fleet;
  readonly queue: TaskQueue;
  /** From 1. */
  cycle: number;
  budgetLeft: Cents;
  /** Hears from a long search, and may throw to stop it. */
  readonly onSearch?: (fraction: number) => void;
  /**
   * Set by the vans under `mix`: what each task on their plan adds to it, or null where no van can make it.
   * `byDriver` has the most that a driver could ask for each task that is on offer.
   */
  vanPrices?: (now: number, byDriver: ReadonlyMap<number, Cents>) => Map<number, Cents | null>;
  /** Set where drivers may bend a ride. */
  detours?: {
    /** The Type-B vehicles that have a rider or are on the way to one. */
    drivers(): number[];
    /** For those of the vehicles that can pass any of the tasks. */
    offers(vehicles: number[], tasks: number[], now: number): { vehicle: number; detours: Detour[] }[];
    /** Whether a task has time to wait for a passing ride. */
    waits(task: number, now: number): boolean;
  };
}

export interface Detour {
  task: number;
  /** Beyond the way that the driver was going. */
  metres: number;
  delaySeconds: number;
  /** Bends the driver's way, and gives the seconds until the task is done. */
  take(): number;
}

/** One behaviour. It is made for one run, so it may hold state. */
export interface Policy {
  /** Before any policy's step: takes note of what has happened since the last. */
  arrive?(now: number): void;
  /** At every matching step, in the order of `POLICIES`. */
  step?(now: number): void;
  /** The clock runs on past the window while any policy says so. */
  unfinished?(): boolean;
  /** Once the clock has stopped. */
  close?(): void;
}

/** Gives nothing for a campaign that does not ask for the behaviour. */
export type PolicyMaker = (world: World) => Policy | null;
