/** Says why each award, losing bid and unsold task came out as it did: as data, and in one plain sentence. */
import { formatCents as money, type Cents } from '../../src-shared/money.ts';
import type { OfferOutcome, SaleOutcome } from '../../src-shared/results/auction.ts';
import {
  bidsOf,
  vanLimit,
  type Admission,
  type Auction,
  type Award,
  type Bid,
  type Outcome,
  type Strike,
} from './auction.ts';
import { isPriced } from './bidding.ts';

const VAN_COST = 'what it would add to the vans’ rounds';

export class Explainer {
  private readonly auction: Auction;
  private readonly bidsOfTask: Map<number, Bid[]>;
  private readonly winnerOfTask = new Map<number, Bid>();
  private readonly winOfDriver = new Map<number, Bid>();
  private readonly strikes: Map<number, Strike>;
  private readonly admissions: Map<number, Admission>;
  private readonly tooDear: Set<number>;
  private readonly prices: Cents[] | undefined;
  private readonly overBudget: Set<number>;

  constructor(auction: Auction, outcome: Outcome) {
    const bids = bidsOf(auction);
    const won = new Set(outcome.awards.map((award) => award.offer));
    this.auction = auction;
    this.bidsOfTask = Map.groupBy(
      bids.toSorted((a, b) => a.valuation - b.valuation),
      (bid) => bid.task,
    );
    for (const bid of bids.filter(({ offer }) => won.has(offer))) {
      this.winnerOfTask.set(bid.task, bid);
      this.winOfDriver.set(bid.driver, bid);
    }
    this.strikes = new Map(outcome.tabu.map((strike) => [strike.offer, strike]));
    this.admissions = new Map(outcome.admission.map((step) => [step.task, step]));
    this.tooDear = new Set(outcome.tooDear);
    this.prices = outcome.posted?.prices;
    this.overBudget = new Set(outcome.posted?.overBudget);
  }

  reserveOf(task: number): Cents | null {
    return this.admissions.get(task)?.reserve ?? null;
  }

  award(award: Award): string {
    const winner = this.winnerOfTask.get(this.auction.offers[award.offer].task) as Bid;
    const rival = award.runnerUp === null ? null : this.auction.offers[award.runnerUp];
    const otherwise = rival
      ? `gone to ${this.driver(rival)}${this.prices ? '' : ` at ${money(rival.valuation as Cents)}`}`
      : 'stayed unsold this cycle';
    return (
      `${this.driver(winner)} won ${this.task(winner)}${this.detour(award.offer)} ${this.whyWinner(winner)}; ` +
      `without ${this.driver(winner)} it would have ${otherwise}, and ${this.makeUp(winner, award)}.`
    );
  }

  offer(offer: number): { outcome: OfferOutcome; sentence: string } {
    const terms = this.auction.offers[offer];
    const [driver, task] = [this.driver(terms), this.task(terms)];
    if (terms.valuation === null) return { outcome: 'declined', sentence: `${driver} declined ${task}.` };
    const says = (outcome: OfferOutcome, why: string): { outcome: OfferOutcome; sentence: string } => ({
      outcome,
      sentence: `${driver} asked ${money(terms.valuation as Cents)} for ${task}${this.detour(offer)}${why}.`,
    });
    const winner = this.winnerOfTask.get(terms.task);
    const own = this.winOfDriver.get(terms.driver);
    const strike = this.strikes.get(offer);
    if (winner?.offer === offer) return says('won', ' and won it');
    if (this.admissions.get(terms.task)?.admitted === false) {
      return says('not-admitted', ', but its reserve price did not fit in the budget');
    }
    if (this.tooDear.has(offer))
      return says(this.ceiling(terms.task).outcome, `, above ${this.ceiling(terms.task).words}`);
    if (strike) {
      const over = `their caps came to ${money(strike.capsTotal)}, over the budget of ${money(this.auction.budget)}`;
      return says('struck-for-budget', ` and was struck as the dearest of the winners when ${over}`);
    }
    if (this.overBudget.has(offer))
      return says('not-admitted', ', but the posted price no longer fitted in the budget');
    if (own) return says('won-another', ` but won ${this.task(own)} instead, and a driver takes one task at a time`);
    // A free driver and a free task would have been paired, so the task has a winner.
    if (this.prices) return says('not-nearest', `, but ${this.driver(winner as Bid)} was at least as near and took it`);
    const { valuation } = winner as Bid;
    const tie = valuation === terms.valuation ? ', which ties and was settled by the drivers’ order' : '';
    return says('outbid', ` and was outbid by ${this.driver(winner as Bid)} at ${money(valuation)}${tie}`);
  }

  sale(task: number): { outcome: SaleOutcome; sentence: string } {
    const { id } = this.auction.tasks[task];
    const unsold = (outcome: SaleOutcome, why: string): { outcome: SaleOutcome; sentence: string } => ({
      outcome,
      sentence: `${id} was not sold: ${why}.`,
    });
    const winner = this.winnerOfTask.get(task);
    const admission = this.admissions.get(task);
    const bids = this.bidsOfTask.get(task) ?? [];
    if (winner) return { outcome: 'awarded', sentence: `${id} went to ${this.driver(winner)}.` };
    if (admission?.admitted === false) {
      const left = `the ${money(admission.budgetLeft)} left of the budget at its turn`;
      return unsold('not-admitted', `its reserve price of ${money(admission.reserve)} did not fit in ${left}`);
    }
    if (bids.length === 0) return unsold('no-offer', 'no driver made an offer for it');
    if (bids.some(({ offer }) => this.strikes.has(offer))) {
      return unsold('struck-for-budget', 'its winning bid was struck to keep the winners’ caps within the budget');
    }
    if (bids.some(({ offer }) => this.overBudget.has(offer)))
      return unsold('not-admitted', 'its posted price no longer fitted in the budget when its turn came');
    if (!this.tooDear.has(bids[0].offer))
      return unsold('bidders-won-others', 'every driver who could have had it won another task');
    const { outcome, words } = this.ceiling(task);
    return unsold(outcome, `its lowest bid, ${money(bids[0].valuation)}, was above ${words}`);
  }

  private whyWinner(winner: Bid): string {
    const bids = this.bidsOfTask.get(winner.task) as Bid[];
    const [lowest, second] = bids;
    if (this.prices) return 'as the nearest free driver whose valuation the posted price covers';
    if (bids.length === 1) return 'as its only bidder';
    if (lowest.valuation === winner.valuation) {
      return `with the ${second.valuation === winner.valuation ? 'joint ' : ''}lowest of ${bids.length} bids`;
    }
    const elsewhere = this.winOfDriver.get(lowest.driver);
    const cheaper = `because the lowest bidder, ${this.driver(lowest)},`;
    if (elsewhere && !this.strikes.has(lowest.offer)) return `${cheaper} was of more use on ${this.task(elsewhere)}`;
    return `${cheaper} was struck for the budget`;
  }

  private makeUp(winner: Bid, { payment, bound }: Award): string {
    const bonus = payment - winner.valuation;
    const change = bonus < 0 ? `less ${money(-bonus)}` : `plus a bonus of ${money(bonus)}`;
    const held = {
      competition: 'set by the competing bids',
      cap: 'held at the offer’s cap',
      reserve: `held at the task’s reserve price${this.setByVans(winner.task, payment)}`,
      'van-cost': 'held at what the task would add to the vans’ rounds',
      'highest-cap': 'held at the highest cap among its offers, as no van can make it',
      'posted-price': `which makes the posted price${this.setByVans(winner.task, payment)}`,
      'dedicated-cost': 'held at the dedicated vehicle’s cost',
      'forced-award': 'which forcing this award took from the total saving',
    }[bound];
    return `the payment of ${money(payment)} is the valuation of ${money(winner.valuation)} ${change}, ${held}`;
  }

  private ceiling(task: number): { outcome: OfferOutcome & SaleOutcome; words: string } {
    const terms = this.auction.tasks[task];
    const reserve = this.reserveOf(task);
    const price = (amount: Cents): string => `price of ${money(amount)}${this.setByVans(task, amount)}`;
    if (reserve !== null) return { outcome: 'above-reserve', words: `the reserve ${price(reserve)}` };
    if (this.prices) return { outcome: 'above-posted-price', words: `the posted ${price(this.prices[task])}` };
    if (terms.vanCost !== undefined)
      return { outcome: 'above-van-cost', words: `${money(vanLimit(terms))}, ${VAN_COST}` };
    return { outcome: 'above-dedicated-cost', words: `the dedicated vehicle’s ${money(terms.dedicatedCost)}` };
  }

  private setByVans(task: number, price: Cents): string {
    return price === vanLimit(this.auction.tasks[task]) ? `, ${VAN_COST}` : '';
  }

  private detour(offer: number): string {
    const detour = isPriced(this.auction) && this.auction.offers[offer].detour;
    if (!detour) return '';
    return ` (a detour that delays its rider by ${Math.round(detour.delaySeconds)} s, at a base reward of ${money(detour.baseReward)})`;
  }

  private driver({ driver }: { driver: number }): string {
    return this.auction.drivers[driver];
  }

  private task({ task }: { task: number }): string {
    return this.auction.tasks[task].id;
  }
}
