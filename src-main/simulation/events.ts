/** What a simulation tells its observer. Every result is folded from these. Times are seconds from the window's start. */
import type { Cents } from '../../src-shared/money.ts';
import type { NoAuctionReason, TaskState } from '../../src-shared/run.ts';
import type { Outcome } from '../auction/auction.ts';
import type { PricedAuction } from '../auction/bidding.ts';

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

/** Rides pass numbers rather than an object, because a day has hundreds of thousands of them. */
export interface Observer {
  cycleOpened(opening: CycleOpening): void;
  rideStarted(seconds: number, request: number, vehicle: number, node: number, pickupMetres: number, pay: Cents): void;
  riderLeft(seconds: number, request: number): void;
  /** `done` is told at the award, with its time still to come. */
  taskChanged(seconds: number, task: number, state: TaskState): void;
  biddingChecked(check: BiddingCheck): void;
  auctionHeld(held: HeldAuction): void;
}

/** Hears how far a stage of the work has got, and may throw to stop it. */
export type OnProgress = (stage: string, fraction: number) => void;
