/**
 * A payment worked out with its actual numbers, for the console, the command line and the statements alike. Each line
 * can be checked with a calculator. Amounts are those that the auction recorded, so a wrong one would show as a wrong sum.
 */
import { formatCents as money, toUnits, type Cents } from '../../src-shared/money.ts';
import type { PaymentBound, WorkingLine } from '../../src-shared/results/auction.ts';
import { vanLimit, type Auction, type Award, type Outcome } from './auction.ts';
import { isPriced, valuationAt, type PricedAuction, type PricedOffer } from './bidding.ts';

/** The amounts at which a payment can be held. */
const BOUNDS: Partial<Record<PaymentBound, string>> = {
  cap: 'cap',
  reserve: 'reserve',
  'dedicated-cost': 'dedicated cost',
  'van-cost': 'cost by van',
  'highest-cap': 'highest cap for the task',
  'posted-price': 'posted price',
};

function line(label: string, sum: string, amount: Cents, note = ''): WorkingLine {
  const text = `${label}: ${sum} = ${money(amount)}${note && `. ${note}`}`;
  return { label, sum, amount: toUnits(amount), note, text };
}

/** (3.15) */
function priceSum(auction: PricedAuction, { detour, metres, cost }: PricedOffer, name: string, perKm: Cents): string {
  const { baseReward } = detour ?? auction;
  const base = `${detour ? 'detour’s ' : ''}base reward ${money(baseReward)}`;
  const sum = `${base} + ${name} ${money(perKm)} × ${(metres / 1000).toFixed(3)} ${detour ? 'extra ' : ''}km`;
  return cost > valuationAt(baseReward, perKm, metres, 0)
    ? `the greater of ${sum} and the driver’s cost ${money(cost)}`
    : sum;
}

export class Working {
  private readonly auction: Auction;
  private readonly outcome: Outcome;
  private readonly offersOfTask: Map<number, number[]>;
  private readonly reserves: Map<number, Cents>;

  constructor(auction: Auction, outcome: Outcome) {
    this.auction = auction;
    this.outcome = outcome;
    this.offersOfTask = Map.groupBy(auction.offers.keys(), (offer) => auction.offers[offer].task);
    this.reserves = new Map(outcome.admission.map(({ task, reserve }) => [task, reserve]));
  }

  of(award: Award): WorkingLine[] {
    const { task, valuation: asked } = this.auction.offers[award.offer];
    const valuation = asked as Cents;
    const bonus = award.payment - valuation;
    const total = `valuation ${money(valuation)} ${bonus < 0 ? '− shortfall' : '+ bonus'} ${money(Math.abs(bonus))}`;
    return [
      ...this.valuationAndCap(award.offer),
      ...this.reserve(award.offer),
      ...this.postedPrice(task),
      this.bonus(award, valuation),
      line('Payment', total, award.payment),
    ];
  }

  private valuationAndCap(offer: number): WorkingLine[] {
    const { auction } = this;
    // An auction file states both, and has no distances to work them from.
    if (!isPriced(auction)) return [];
    const terms = auction.offers[offer];
    return [
      line('Valuation', priceSum(auction, terms, 'bid', auction.bids[terms.driver]), terms.valuation as Cents),
      line('Cap', priceSum(auction, terms, 'highest bid', auction.highestBid), terms.cap),
    ];
  }

  private reserve(won: number): WorkingLine[] {
    const { auction } = this;
    const { task } = auction.offers[won];
    const reserve = this.reserves.get(task);
    if (reserve === undefined) return [];
    const terms = auction.tasks[task];
    const leastCap = terms.leastCap as Cents;
    const holder = [won, ...(this.offersOfTask.get(task) ?? [])].find((at) => auction.offers[at].cap === leastCap);
    const cap = `${holder === won ? 'cap' : 'lowest cap'} ${money(leastCap)}`;
    const own =
      terms.vanCost === undefined
        ? `dedicated cost ${money(terms.dedicatedCost)}`
        : `cost by van ${money(vanLimit(terms))}`;
    const notes = [
      terms.vanCost === null && 'No van can make the task.',
      holder === undefined && 'The lowest cap is that of the nearest driver, who was offered other tasks.',
    ];
    const lines = [
      line(
        'Reserve',
        terms.vanCost === null ? cap : `the lesser of ${cap} and ${own}`,
        reserve,
        notes.filter(Boolean).join(' '),
      ),
    ];
    if (holder === undefined || holder === won || !isPriced(auction)) return lines;
    const sum = priceSum(auction, auction.offers[holder], 'highest bid', auction.highestBid);
    return [line('Lowest cap', sum, leastCap, `It is that of ${this.driver(holder)}.`), ...lines];
  }

  private postedPrice(task: number): WorkingLine[] {
    const price = this.outcome.posted?.prices[task];
    if (price === undefined) return [];
    const [flat, limit] = [`flat price ${money(this.auction.postedPrice ?? 0)}`, vanLimit(this.auction.tasks[task])];
    return [
      line('Posted price', limit === Infinity ? flat : `the lesser of ${flat} and cost by van ${money(limit)}`, price),
    ];
  }

  private bonus({ offer, payment, bound, runnerUp, objectiveWithout }: Award, valuation: Cents): WorkingLine {
    const winner = this.driver(offer);
    const rival =
      runnerUp === null
        ? null
        : { driver: this.driver(runnerUp), asked: this.auction.offers[runnerUp].valuation as Cents };
    const less = (amount: string, note: string): WorkingLine =>
      line('Bonus', `${amount} − valuation ${money(valuation)}`, payment - valuation, note);
    const otherwise = rival
      ? `Without ${winner} the task would have gone to ${rival.driver} at ${money(rival.asked)}`
      : `Without ${winner} the task would have stayed unsold`;

    if (bound === 'posted-price') return less(`posted price ${money(payment)}`, '');
    if (BOUNDS[bound])
      return less(`${BOUNDS[bound]} ${money(payment)}`, `${otherwise}, and the ${BOUNDS[bound]} holds the payment.`);
    if (rival?.asked === payment) return less(`rival ${rival.driver}’s valuation ${money(rival.asked)}`, '');

    // Other awards would have moved too, so only the whole auction's totals give the amount: (4.7) and (3.24).
    const [whole, without] = [this.outcome.objective, objectiveWithout].map(money);
    if (this.auction.mechanism === 'rbc') {
      const sum = `all winners’ valuations without ${winner} ${without} − with ${winner} ${whole}`;
      return line('Bonus', sum, payment - valuation, `${otherwise}.`);
    }
    const limits = this.reserves.size > 0 ? 'their reserves' : 'what your own vehicles would cost';
    const note = `${otherwise}. The margin is how far all winners ask below ${limits}.`;
    return line('Bonus', `margin with ${winner} ${whole} − without ${winner} ${without}`, payment - valuation, note);
  }

  private driver(offer: number): string {
    return this.auction.drivers[this.auction.offers[offer].driver];
  }
}
