/** The false bids that a driver might try, and what each would earn it at its true valuations. */
import { toUnits, type Cents } from '../../../src-shared/money.ts';
import type { UtilityCurve } from '../../../src-shared/results/auction.ts';
import { bidsOf, type Auction, type Bid, type Outcome } from '../auction.ts';
import { isPriced, offerValuation } from '../bidding.ts';
import { settle } from '../mechanisms/index.ts';

/** What a driver states for each of its true bids, in their order. Null declines. */
export interface Statement {
  valuations: (Cents | null)[];
  /** The price per km behind the valuations, if there is one and it is not the driver's own. */
  perKm: Cents | null;
}

export interface Payoff {
  utility: Cents;
  win: { task: string; payment: Cents } | null;
}

const CURVE_POINTS = 101;
/** With more bids than this, a driver's subsets are too many to try them all. */
const MOST_BIDS_FOR_ALL_SUBSETS = 4;

function spread(lowest: Cents, highest: Cents, points: number): Cents[] {
  return Array.from({ length: points }, (_, at) => Math.round(lowest + ((highest - lowest) * at) / (points - 1)));
}

/** One driver's view of an auction, with everyone else's bids as they were. */
export class Bidder {
  readonly bids: Bid[];
  /** On the axis of `stating`. */
  readonly trueBid: Cents;
  private readonly auction: Auction;
  private readonly driver: number;
  private readonly rivals: Bid[];

  constructor(auction: Auction, driver: number) {
    const all = bidsOf(auction);
    this.auction = auction;
    this.driver = driver;
    this.bids = all.filter((bid) => bid.driver === driver);
    this.rivals = all.filter((bid) => bid.driver !== driver);
    this.trueBid = isPriced(auction) ? auction.bids[driver] : 0;
  }

  payoffIn({ awards }: Outcome): Payoff {
    for (const { offer, task, valuation } of this.bids) {
      const payment = awards.find((award) => award.offer === offer)?.payment;
      if (payment !== undefined)
        return { utility: payment - valuation, win: { task: this.auction.tasks[task].id, payment } };
    }
    return { utility: 0, win: null };
  }

  payoffOf({ valuations }: Statement): Payoff {
    const offers = [...this.auction.offers];
    this.bids.forEach(({ offer }, at) => (offers[offer] = { ...offers[offer], valuation: valuations[at] }));
    return this.payoffIn(settle({ ...this.auction, offers }));
  }

  /** `bid` is a price per km where distances are known. Elsewhere it is added to every valuation, from 0 to the cap. */
  stating(bid: Cents): Statement {
    const { auction } = this;
    const valuations = this.bids.map(({ offer, valuation, cap }) =>
      isPriced(auction)
        ? offerValuation(auction, auction.offers[offer], bid)
        : Math.max(0, Math.min(cap, valuation + bid)),
    );
    return { valuations, perKm: isPriced(auction) && bid !== this.trueBid ? bid : null };
  }

  /** The lowest and highest bid. */
  range(): [Cents, Cents] {
    if (isPriced(this.auction)) return [this.auction.lowestBid, this.auction.highestBid];
    const lowest = this.bids.reduce((least, bid) => Math.min(least, -bid.valuation), 0);
    return [lowest, this.bids.reduce((most, bid) => Math.max(most, bid.cap - bid.valuation), 0)];
  }

  /** Other prices, nearest to the truth first, so that the mildest lie which achieves a gain is the one reported. */
  otherPrices(points: number): Statement[] {
    const nearestFirst = (a: Cents, b: Cents): number => Math.abs(a - this.trueBid) - Math.abs(b - this.trueBid);
    const grid = spread(...this.range(), points);
    if (isPriced(this.auction)) return grid.sort(nearestFirst).map((bid) => this.stating(bid));

    // Outcomes turn where a valuation passes a rival's, so look on each side of the nearest ones.
    const gaps = this.bids.flatMap((own) => this.rivals.map((rival) => rival.valuation - own.valuation));
    const turns = [...new Set(gaps)].sort(nearestFirst).slice(0, points);
    const shifts = [...grid, ...turns.flatMap((gap) => [gap - 1, gap + 1])].sort(nearestFirst);
    const together = shifts.map((shift) => this.stating(shift));
    const truth = this.stating(0).valuations;
    const oneByOne = this.bids.flatMap((_, at) =>
      together.map(({ valuations }) => ({ valuations: truth.with(at, valuations[at]), perKm: null })),
    );
    return [...together, ...oneByOne];
  }

  /** The statement with some or all of its offers declined. */
  declining({ valuations, perKm }: Statement): Statement[] {
    const without = (declines: (at: number) => boolean): Statement => ({
      valuations: valuations.map((valuation, at) => (declines(at) ? null : valuation)),
      perKm,
    });
    if (valuations.length <= MOST_BIDS_FOR_ALL_SUBSETS) {
      return Array.from({ length: 2 ** valuations.length - 1 }, (_, set) =>
        without((at) => (((set + 1) >> at) & 1) === 1),
      );
    }
    const singly = valuations.flatMap((_, one) => [without((at) => at === one), without((at) => at !== one)]);
    return [...singly, without(() => true)];
  }

  utilityCurve(): UtilityCurve {
    const bids = [...new Set([...spread(...this.range(), CURVE_POINTS), this.trueBid])].sort((a, b) => a - b);
    return {
      driver: this.auction.drivers[this.driver],
      axis: isPriced(this.auction) ? 'per-km' : 'shift',
      truthfulBid: toUnits(this.trueBid),
      points: bids.map((bid) => {
        const { utility, win } = this.payoffOf(this.stating(bid));
        return {
          bid: toUnits(bid),
          utility: toUnits(utility),
          task: win?.task ?? null,
          payment: toUnits(win?.payment ?? 0),
        };
      }),
    };
  }
}
