/** What a simulation tells its observer. Every result is folded from these. Times are seconds from the window's start. */
import type { Cents } from '../../src-shared/money.ts';
import type { NoAuctionReason, TaskState } from '../../src-shared/results/run.ts';
import type { Outcome } from '../auction/auction.ts';
import type { PricedAuction } from '../auction/bidding.ts';
import type { Leg } from './fleet/legs.ts';

/** One cycle's auction with its whole trace. It is stored as JSON, so its keys are part of the workspace's format. */
export interface HeldAuction {
  cycle: number;
  seconds: number;
  auction: PricedAuction;
  outcome: Outcome;
  /** The terms of the cycle's budget (4.1). */
  budgetLeft: Cents;
  outstandingTasks: number;
  /** For each of the auction's drivers, its vehicle and node; for each of its tasks, its position in the run. */
  vehicles: number[];
  nodes: number[];
  tasks: number[];
}

export interface CycleOpening {
  cycle: number;
  seconds: number;
  budgetChange: Cents;
}

export interface BiddingCheck {
  idleDrivers: number;
  openTasks: number;
  releasedTasks: number;
  noAuction: NoAuctionReason | null;
}

export interface Observer {
  cycleOpened(opening: CycleOpening): void;
  /** Told at the match, with the two legs as they are planned then. Both serve the request. */
  rideStarted(seconds: number, vehicle: number, approach: Leg, ride: Leg, pay: Cents): void;
  riderLeft(seconds: number, request: number): void;
  /** A detour puts off the pick-up of the vehicle's rider by `toPickup`. `inAll` counts every detour of the ride. */
  riderDelayed(vehicle: number, toPickup: number, inAll: number): void;
  /** Told once the leg can no longer change: each vehicle's in order, but not all in order of time. */
  legDriven(vehicle: number, leg: Leg): void;
  /** `done` is told at the award, with its time still to come. */
  taskChanged(seconds: number, task: number, state: TaskState): void;
  /** Told again, in part, if vans take every task on offer before the auction. */
  biddingChecked(check: Partial<BiddingCheck>): void;
  /** What tasks would add to the vans' rounds, or null where no van can make them. */
  vansPriced(prices: ReadonlyMap<number, Cents | null>): void;
  auctionHeld(held: HeldAuction): void;
}

/** Tells each event to those listeners that have a method for it, in their order. */
export function broadcast(listeners: Partial<Observer>[]): Observer {
  const tell = <Event extends keyof Observer>(event: Event): Observer[Event] => {
    type Hear = (a?: unknown, b?: unknown, c?: unknown, d?: unknown, e?: unknown) => void;
    const all = listeners.flatMap((listener) => (listener[event] as Hear | undefined)?.bind(listener) ?? []);
    // Named parameters rather than a rest list, which a day's million events would each have to build.
    const hear: Hear = (a, b, c, d, e) => {
      for (const each of all) each(a, b, c, d, e);
    };
    return hear;
  };
  return {
    cycleOpened: tell('cycleOpened'),
    rideStarted: tell('rideStarted'),
    riderLeft: tell('riderLeft'),
    riderDelayed: tell('riderDelayed'),
    vansPriced: tell('vansPriced'),
    legDriven: tell('legDriven'),
    taskChanged: tell('taskChanged'),
    biddingChecked: tell('biddingChecked'),
    auctionHeld: tell('auctionHeld'),
  };
}

/** Hears how far a stage of the work has got, and may throw to stop it. */
export type OnProgress = (stage: string, fraction: number) => void;
