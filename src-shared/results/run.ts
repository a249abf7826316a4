/** Runs as calls describe them. Money is in units, rates are fractions, and `seconds` count from the window's start. */
import { campaignSchema, type Campaign } from '../campaign/campaign.ts';
import type { DataSource } from '../data/city.ts';
import type { WithMessages } from '../messages.ts';
import type { Units } from '../money.ts';
import type { CoreFigure } from './figures.ts';

/** The figures that every run has. Others go by name, through `figureIn`; simulation/measures declares them all. */
export type Metrics = Record<CoreFigure, number>;

export interface Summary extends Metrics, WithMessages {
  runId: number;
  name: string;
  city: string;
  generated: boolean;
  mechanism: string;
  seed: number;
  currency: string;
  /** The clock, matching and auctions. */
  simulationMs: number;
  /** Before that: reading trips, placing them on the roads, and finding the distances that the run looks up. */
  preparationMs: number;
  warnings: string[];
}

export interface RunListing {
  summary: Summary;
  /** ISO 8601, UTC. */
  createdAt: string;
  campaignId: number | null;
  procurement: Campaign['procurement'];
  /** The run that an operator's actions branched this one from, and the first cycle that may differ. */
  parent: { runId: number; cycle: number } | null;
}

export interface Run extends RunListing {
  campaign: Campaign;
  /** The version of Curbsense that made the run. */
  version: string;
  sources: DataSource[];
  /** Digests of the roads, zones and trips that the run read, and of its learned travel times. */
  fingerprints: { roads: string; zones: string; trips: string; fit?: string };
  /** The depots in use, which is the default one where the campaign names none. */
  depots: { lon: number; lat: number }[];
}

/** With its settings as they were stored, which lack those of later versions. `withDefaults` makes a `Run` of it. */
export interface StoredRun extends Omit<Run, 'campaign'> {
  campaign: Record<string, unknown>;
}

/** A later setting's default is what the run did without it. */
export function withDefaults(run: StoredRun): Run {
  return { ...run, campaign: campaignSchema.parse(run.campaign) };
}

export const NO_AUCTION_REASONS = {
  'no-open-tasks': 'No task was open',
  'too-few-drivers': 'Too few Type-B vehicles were idle',
  'cheaper-by-dedicated': 'Every open task is cheaper by van',
  'window-closed': 'The window closed before the auction',
  'vans-only': 'The campaign buys from its own vans alone',
  'waiting-for-rides': 'The open tasks have time to wait for a passing ride',
} as const;

export type NoAuctionReason = keyof typeof NO_AUCTION_REASONS;

export interface CycleInfo {
  /** From 1. */
  cycle: number;
  startSeconds: number;
  /** Null where the cycle held an auction. */
  noAuction: NoAuctionReason | null;
  /** Type-B vehicles idle when bidding would open. */
  idleDrivers: number;
  openTasks: number;
  releasedTasks: number;
  bidders: number;
  awards: number;
  /** The operator's change at the start of this cycle. */
  budgetChange: Units;
  cycleBudget: Units;
  spent: Units;
  saving: Units;
  /** After this cycle. */
  budgetLeft: Units;
  /** Riders matched or lost in this cycle. The last cycle also has those still waiting when the window closed. */
  requests: number;
  matched: number;
  meanWaitSeconds: number;
}

export type TaskState =
  'scheduled' | 'waiting' | 'held' | 'released' | 'awarded' | 'by-van' | 'done' | 'expired' | 'withdrawn';

/** `unsold` and `expired` tasks are left to a dedicated vehicle, or where vans are simulated, missed. */
export type TaskOutcome = 'awarded' | 'by-van' | 'unsold' | 'expired' | 'withdrawn';

export interface RunTask {
  /** Later visits of a repeating task are `id#2`, `id#3` and so on. */
  id: string;
  name: string;
  lon: number;
  lat: number;
  dedicatedCost: Units;
  outcome: TaskOutcome;
  award: { cycle: number; driver: string; payment: Units } | null;
  /** Each change of state in order. Before the first, the task is not yet part of the campaign. */
  history: [seconds: number, state: TaskState][];
}

export interface DriverEarnings {
  driver: string;
  type: 'A' | 'B';
  trips: number;
  tripEarnings: Units;
  tasks: number;
  sensingPayments: Units;
}

export interface LedgerLine {
  runId: number;
  /** From 1, in the order of payment. */
  line: number;
  /** A cycle holds at most one auction, so run and cycle name it. */
  cycle: number;
  /** Wall-clock time of the auction, `YYYY-MM-DD HH:MM:SS`. */
  time: string;
  driverId: string;
  taskId: string;
  taskName: string;
  distanceKm: number;
  bidPerKm: Units;
  valuation: Units;
  cap: Units;
  payment: Units;
  dedicatedCost: Units;
  saving: Units;
  /** The line before’s, plus `budgetChange`, less `payment`. */
  budgetLeft: Units;
  /** What the operator added or took out since the line before. */
  budgetChange: Units;
  /** Where the driver had a rider, or was on the way to one. `distanceKm` is then the extra distance. */
  detour?: { extraMetres: number; delaySeconds: number };
}

/** A stretch of one vehicle's job. */
export interface Leg {
  /** Type-A vehicles come first; see `driverId`. */
  vehicle: number;
  state: 'to-rider' | 'with-rider' | 'to-task' | 'sensing' | 'repositioning' | 'to-depot' | 'off-duty';
  fromSeconds: number;
  toSeconds: number;
  /** Along the roads, as lon, lat, lon, lat and so on. One point for a vehicle that stands still. */
  path: number[];
  /** The share of the leg's time at which each point is reached. Absent where it is driven at a steady speed. */
  reached?: number[];
}

/** Everything that moves during one cycle. Between legs a vehicle is idle where its last one ended. */
export interface Replay {
  fromSeconds: number;
  toSeconds: number;
  typeA: number;
  /** Vans are numbered after the vehicles of both types. */
  typeB: number;
  /** Where each vehicle stands before its first leg here, as lon, lat pairs. */
  positions: number[];
  /** Every leg that overlaps the cycle, each vehicle's in order. */
  legs: Leg[];
}

export function driverId(vehicle: number, typeA: number): string {
  return vehicle < typeA ? `A${vehicle + 1}` : `B${vehicle - typeA + 1}`;
}

/** Vans count from 0 here, in the order in which they first leave. */
export function vanId(van: number): string {
  return `V${van + 1}`;
}

/** One of a run's warnings. */
export const NO_TASKS = 'The campaign has no tasks.';
export const NO_DEPOT = 'No depot is given, so vans start mid-city.';
