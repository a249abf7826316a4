/**
 * The terms of one auction, in cents. Offers name drivers and tasks by position, and outcomes name offers by position.
 * A valuation is what a driver asks for a task; a cap is the most that it could ask.
 */
import type { Cents } from '../../src-shared/money.ts';
import type { MechanismInfo, PaymentBound } from '../../src-shared/results/auction.ts';

export interface AuctionTask {
  id: string;
  dedicatedCost: Cents;
  /** The smallest cap among the drivers who could be offered the task, or null. No bid can move it. */
  leastCap: Cents | null;
  /**
   * Only where vans share the work: what the task would add to their rounds, fixed before any bid is read, or null if
   * no van can make it. Mechanisms then go by this, and the dedicated cost only measures the paper's saving.
   */
  vanCost?: Cents | null;
}

/** The most that any mechanism pays for a task. */
export function vanLimit({ vanCost }: AuctionTask): Cents {
  return Math.max(0, vanCost ?? Infinity);
}

/** What the task costs if no driver takes it: Infinity if it then goes undone. */
export function costUnsold(task: AuctionTask): Cents {
  return task.vanCost === undefined ? task.dedicatedCost : vanLimit(task);
}

export interface Offer {
  driver: number;
  task: number;
  /** Null where the driver declines. */
  valuation: Cents | null;
  cap: Cents;
}

export interface Auction {
  mechanism: string;
  budget: Cents;
  drivers: string[];
  tasks: AuctionTask[];
  offers: Offer[];
  /** What `flat` pays for a task. */
  postedPrice?: Cents;
}

/** An offer that the driver took up. */
export interface Bid extends Offer {
  offer: number;
  valuation: Cents;
}

export function bidsOf({ offers }: Auction): Bid[] {
  const bids: Bid[] = [];
  offers.forEach(({ driver, task, valuation, cap }, offer) => {
    if (valuation !== null) bids.push({ offer, driver, task, valuation, cap });
  });
  return bids;
}

/** The bids that ask no more than a van would cost, with their caps lowered to that. */
export function bidsWithinVanCost(auction: Auction): Bid[] {
  return bidsOf(auction).filter((bid) => {
    const limit = vanLimit(auction.tasks[bid.task]);
    bid.cap = Math.min(bid.cap, limit);
    return bid.valuation <= limit;
  });
}

export interface Award {
  offer: number;
  payment: Cents;
  bound: PaymentBound;
  /** The best objective that the others could reach without this driver, and the offer that would then get its task. */
  objectiveWithout: Cents;
  runnerUp: number | null;
}

export interface Strike {
  offer: number;
  /** Of the selection that did not fit. */
  winners: number;
  capsTotal: Cents;
}

export interface Admission {
  task: number;
  reserve: Cents;
  admitted: boolean;
  budgetLeft: Cents;
}

/** Awards, in the drivers' order, and the trace of how they came about. */
export interface Outcome {
  awards: Award[];
  objective: Cents;
  /** Bids that asked for more than the task's reserve or posted price, or where it has none its cost by van. */
  tooDear: number[];
  tabu: Strike[];
  admission: Admission[];
  /** Where prices are posted: each task's, and the bids whose turn came when it no longer fitted in the budget. */
  posted?: { prices: Cents[]; overBudget: number[] };
}

/** A mechanism restated for a general solver, which checks the mechanism's own result against it. */
export interface IntegerProgram {
  name: string;
  /** One binary variable each; a driver and a task are used at most once. */
  bids: Bid[];
  sense: 'maximise' | 'minimise';
  coefficient: (bid: Bid) => Cents;
  /** Whether the number of awards must first be the greatest possible. */
  mostAwards: boolean;
  /** Whether the winners' caps must fit the budget (4.4). */
  capsWithinBudget: boolean;
  /** Whether each bid must win unless an earlier one has its driver or its task. That leaves one solution. */
  inTurn?: boolean;
  payment: (bid: Bid, objective: Cents, objectiveWithout: Cents) => Cents;
}

export interface Mechanism {
  info: MechanismInfo;
  /** A mechanism that has this sees every open task before any bid, and offers are made among those that it admits. */
  admit?: (tasks: AuctionTask[], budget: Cents) => Admission[];
  /** Its auctions carry the campaign's flat price, which is posted for every open task. */
  postsPrice?: boolean;
  settle: (auction: Auction) => Outcome;
  program: (auction: Auction, outcome: Outcome) => IntegerProgram;
}

export function totalPaid({ awards }: Outcome): Cents {
  return awards.reduce((total, award) => total + award.payment, 0);
}
