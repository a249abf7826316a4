/** Winner selection on the assignment solver, with the two follow-up questions that mechanisms ask of it. */
import { UserError } from '../../src-shared/errors.ts';
import type { Cents } from '../../src-shared/money.ts';
import { Pairs } from '../assignment/pairs.ts';
import { MOST_GAIN, NONE, Solver } from '../assignment/solver.ts';
import type { Auction, Bid } from './auction.ts';

/** Which comes first. The other breaks ties. */
export type Aim = 'most-worth' | 'most-awards';

/** Folds both aims into one whole number per bid, so that the second can never outweigh the first. */
function gainOf(worths: Cents[], mostWinners: number, aim: Aim): (worth: Cents) => number {
  const least = worths.reduce((a, b) => Math.min(a, b), Infinity);
  const most = worths.reduce((a, b) => Math.max(a, b), -Infinity);
  const gain =
    aim === 'most-worth'
      ? (worth: Cents): number => worth * (mostWinners + 1) + 1
      : (worth: Cents): number => (most - least) * mostWinners + 1 + worth - least;
  if (gain(most) > MOST_GAIN)
    throw new UserError('The amounts are too large to settle an auction of this size exactly.');
  return gain;
}

/** The best set of bids that uses each driver and each task at most once. */
export class Selection {
  private readonly solver = new Solver();
  private readonly bidsOfDriver: Bid[][];
  private readonly worth: (bid: Bid) => Cents;

  constructor({ drivers, tasks }: Auction, bids: Bid[], worth: (bid: Bid) => Cents, aim: Aim) {
    this.worth = worth;
    this.bidsOfDriver = drivers.map(() => []);
    for (const bid of bids) this.bidsOfDriver[bid.driver].push(bid);
    const gain = gainOf(bids.map(worth), Math.min(drivers.length, tasks.length), aim);
    const pairs = new Pairs(drivers.length, bids.length);
    for (const own of this.bidsOfDriver) for (const bid of own) pairs.add(bid.driver, bid.task, gain(worth(bid)));
    this.solver.solve(pairs, tasks.length);
  }

  winners(): Bid[] {
    const winners: Bid[] = [];
    for (let driver = 0; driver < this.bidsOfDriver.length; driver++) {
      const task = this.solver.columnOf(driver);
      if (task !== NONE) winners.push(this.bidOf(driver, task));
    }
    return winners;
  }

  /** Rules out a winning bid and selects again. */
  strike(winner: Bid): void {
    this.solver.forbid(winner.driver);
  }

  /** How much the best total worth would fall without this winner's driver, and who would get its task. */
  without(winner: Bid): { loss: Cents; runnerUp: number | null } {
    let loss = this.worth(winner);
    let runnerUp: number | null = null;
    for (const [task, driver] of this.solver.without(winner.driver)) {
      if (driver === NONE) continue;
      const taken = this.bidOf(driver, task);
      const left = this.solver.columnOf(driver);
      loss += (left === NONE ? 0 : this.worth(this.bidOf(driver, left))) - this.worth(taken);
      if (task === winner.task) runnerUp = taken.offer;
    }
    return { loss, runnerUp };
  }

  private bidOf(driver: number, task: number): Bid {
    const own = this.bidsOfDriver[driver];
    let at = 0;
    while (own[at].task !== task) at++;
    return own[at];
  }
}

export function sumOf(bids: Bid[], amount: (bid: Bid) => Cents): Cents {
  return bids.reduce((total, bid) => total + amount(bid), 0);
}
