/** Auctions as files and calls describe them. Money is in units. */
import { z } from 'zod';
import { identifier, label, money } from '../fields.ts';
import type { Units } from '../money.ts';

export const auctionFileSchema = z.strictObject({
  name: z.unknown().optional(),
  expected: z.unknown().optional(),
  mechanism: label.default('reserve'),
  budget: money,
  postedPrice: money.optional(),
  tasks: z
    .array(z.strictObject({ id: identifier, dedicatedCost: money, vanCost: money.nullable().optional() }))
    .max(100_000),
  offers: z
    .array(z.strictObject({ driver: identifier, task: identifier, valuation: money.nullable(), cap: money }))
    .max(1_000_000),
});

export type AuctionFile = z.output<typeof auctionFileSchema>;

export interface MechanismInfo {
  name: string;
  title: string;
  /** One line on what it guarantees, and what it does not. */
  summary: string;
  truthful: boolean;
  individuallyRational: boolean;
  withinBudget: boolean;
}

/** What set a payment: a rival's offer, or the bound that held it. */
export type PaymentBound =
  'competition' | 'cap' | 'reserve' | 'dedicated-cost' | 'forced-award' | 'van-cost' | 'highest-cap' | 'posted-price';

export interface TaskCosts {
  dedicatedCost: Units;
  /** Only where vans share the work: what the task would add to their rounds, or null if no van can make it. */
  vanCost?: Units | null;
}

/** An offer to a driver who has a rider. Its distance is the extra distance. */
export interface DetourReport {
  baseReward: Units;
  delaySeconds: number;
}

/** One step of a payment's sum, such as the valuation. */
export interface WorkingLine {
  label: string;
  /** `base reward 15.00 + bid 2.83 × 0.714 km` */
  sum: string;
  amount: Units;
  /** Empty where the sum says it all. */
  note: string;
  /** All of these on one line. */
  text: string;
}

export interface AwardReport extends TaskCosts {
  driver: string;
  task: string;
  payment: Units;
  valuation: Units;
  /** Payment less valuation. Negative only under `vcg-forced`. */
  bonus: Units;
  cap: Units;
  detour?: DetourReport;
  /** Null unless the mechanism sets reserve prices. */
  reserve: Units | null;
  /** The mechanism's objective with this driver and without: the terms of (3.24) and (4.7). */
  objective: Units;
  objectiveWithout: Units;
  bound: PaymentBound;
  /** Who would have had the task without this driver. */
  runnerUp: { driver: string; valuation: Units } | null;
  sentence: string;
  working: WorkingLine[];
}

export type OfferOutcome =
  | 'won'
  | 'declined'
  | 'outbid'
  | 'won-another'
  | 'not-nearest'
  | 'above-van-cost'
  | 'above-posted-price'
  | 'above-reserve'
  | 'above-dedicated-cost'
  | 'struck-for-budget'
  | 'not-admitted';

export interface OfferReport {
  driver: string;
  task: string;
  /** Null for a declined offer. */
  valuation: Units | null;
  cap: Units;
  /** Null in an auction file, which has no distances. */
  distanceKm: number | null;
  detour?: DetourReport;
  outcome: OfferOutcome;
  sentence: string;
}

export type SaleOutcome =
  | 'awarded'
  | 'no-offer'
  | 'bidders-won-others'
  | 'above-van-cost'
  | 'above-posted-price'
  | 'above-reserve'
  | 'above-dedicated-cost'
  | 'struck-for-budget'
  | 'not-admitted';

export interface TaskReport extends TaskCosts {
  task: string;
  reserve: Units | null;
  outcome: SaleOutcome;
  sentence: string;
}

/** One round of `rbc`'s budget loop: the winners' caps exceeded the budget, so this pair was struck. */
export interface TabuStep {
  driver: string;
  task: string;
  valuation: Units;
  winners: number;
  capsTotal: Units;
}

/** One task's turn in `reserve`'s admission, in the order taken. */
export interface AdmissionStep extends TaskCosts {
  task: string;
  reserve: Units;
  admitted: boolean;
  /** After this step. */
  budgetLeft: Units;
}

export interface AuctionReport {
  mechanism: string;
  budget: Units;
  /** Only under `flat`. A task that a van would do for less is posted at that. */
  postedPrice?: Units;
  spent: Units;
  objective: Units;
  awards: AwardReport[];
  offers: OfferReport[];
  tasks: TaskReport[];
  tabu: TabuStep[];
  admission: AdmissionStep[];
}

export interface CycleBudget {
  rule: 'proportional' | 'one-shot';
  budgetLeft: Units;
  releasedTasks: number;
  outstandingTasks: number;
  cycleBudget: Units;
  sentence: string;
}

/** An auction of a stored run, with what places it in time and on the map. */
export interface CycleAuction extends AuctionReport {
  runId: number;
  cycle: number;
  time: string;
  cycleBudget: CycleBudget;
  bidders: { driver: string; lon: number; lat: number; bidPerKm: Units }[];
  places: { task: string; name: string; lon: number; lat: number }[];
}

/** The most gainful false bid of one kind that the search found for one driver. */
export interface Deviation {
  driver: string;
  kind: 'price' | 'decline' | 'price-and-decline';
  gain: Units;
  truthfulUtility: Units;
  utility: Units;
  /** Null in an auction file, and where the driver keeps its true price. */
  bidPerKm: Units | null;
  /** What the driver states for each of its offers; null declines it. */
  bid: { task: string; valuation: Units | null }[];
  /** Null where the gain lies in losing. */
  wins: { task: string; payment: Units } | null;
  sentence: string;
}

export interface Audit {
  withinBudget: boolean;
  overspend: Units;
  individuallyRational: boolean;
  underpaid: { driver: string; task: string; valuation: Units; payment: Units }[];
  /** Only where vans share the work: the winners paid more than their task would add to the rounds. */
  paidAboveVanCost?: number;
  profitableDeviations: Deviation[];
  deviationsTried: number;
  /** Findings in words. A search can say "none found"; it proves nothing. */
  findings: string[];
}

export interface RunAudit {
  runId: number;
  auctions: number;
  /** Every auction kept to its cycle's budget. */
  withinBudget: boolean;
  individuallyRational: boolean;
  paidAboveVanCost?: number;
  profitableDeviations: (Deviation & { cycle: number })[];
  deviationsTried: number;
  findings: string[];
  cycles: { cycle: number; audit: Audit }[];
}

export interface UtilityCurve {
  driver: string;
  /** `bid` is a price per km in a run, and the amount added to every valuation in an auction file. */
  axis: 'per-km' | 'shift';
  truthfulBid: Units;
  points: { bid: Units; utility: Units; task: string | null; payment: Units }[];
}

export interface Verification {
  verified: boolean;
  /** True where GLPK ran out of time, so that the result is neither confirmed nor refuted. */
  timedOut: boolean;
  programsSolved: number;
  mismatches: string[];
  /** For `rbc`: MST-P2 solved exactly with its budget constraint, against what the tabu loop awarded. */
  exactBudget: { awards: number; awardsGivenUp: number; objective: Units } | null;
  sentence: string;
}

export interface RunVerification {
  runId: number;
  verified: boolean;
  cycles: { cycle: number; verification: Verification }[];
  sentence: string;
}

export interface SettledAuction extends AuctionReport {
  audit?: Audit;
  verified?: boolean;
  verification?: Verification;
  utility?: UtilityCurve;
}
