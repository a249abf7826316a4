/**
 * The terms of one auction, in cents. Offers name drivers and tasks by position, and outcomes name offers by position.
 * A valuation is what a driver asks for a task; a cap is the most that it could ask.
 */
import type { MechanismInfo, PaymentBound } from '../../src-shared/auction.ts';
import type { Cents } from '../../src-shared/money.ts';

export interface AuctionTask {
  id: string;
  dedicatedCost: Cents;
  /** The smallest cap among the drivers who could be offered the task, or null. No bid can move it. */
  leastCap: Cents | null;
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
  /** Bids that asked for more than the task's reserve price, or its dedicated cost where it has none. */
  tooDear: number[];
  tabu: Strike[];
  admission: Admission[];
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
  payment: (bid: Bid, objective: Cents, objectiveWithout: Cents) => Cents;
}

export interface Mechanism {
  info: MechanismInfo;
  /** A mechanism that has this sees every open task before any bid, and offers are made among those that it admits. */
  admit?: (tasks: AuctionTask[], budget: Cents) => Admission[];
  settle: (auction: Auction) => Outcome;
  program: (auction: Auction, outcome: Outcome) => IntegerProgram;
}

export function totalPaid({ awards }: Outcome): Cents {
  return awards.reduce((total, award) => total + award.payment, 0);
}
