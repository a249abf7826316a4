/** How a driver's one price per km becomes its valuations, in an auction that knows distances. */
import type { Cents } from '../../src-shared/money.ts';
import type { Auction, Offer } from './auction.ts';

export interface PricedOffer extends Offer {
  metres: number;
  /** What the job costs the driver (3.12). No valuation is lower. */
  cost: Cents;
  /** For a driver who has a rider: `metres` is then the extra distance, and this base reward replaces the auction's. */
  detour?: { baseReward: Cents; delaySeconds: number };
}

export interface PricedAuction extends Auction {
  offers: PricedOffer[];
  baseReward: Cents;
  /** Per km: the allowed range, and each driver's price. */
  lowestBid: Cents;
  highestBid: Cents;
  bids: Cents[];
}

export function isPriced(auction: Auction): auction is PricedAuction {
  return 'bids' in auction;
}

/** (3.15) */
export function valuationAt(baseReward: Cents, bid: Cents, metres: number, cost: Cents): Cents {
  return Math.max(baseReward + Math.round((bid * metres) / 1000), cost);
}

/** What an offer's driver asks at this price per km. */
export function offerValuation(auction: PricedAuction, { detour, metres, cost }: PricedOffer, bid: Cents): Cents {
  return valuationAt((detour ?? auction).baseReward, bid, metres, cost);
}

/** The auction with one driver's price changed. Null declines all its offers. */
export function withBid(auction: PricedAuction, driver: number, bid: Cents | null): PricedAuction {
  const offers = auction.offers.map((offer) => {
    if (offer.driver !== driver) return offer;
    return { ...offer, valuation: bid === null ? null : offerValuation(auction, offer, bid) };
  });
  return { ...auction, offers, bids: bid === null ? auction.bids : auction.bids.with(driver, bid) };
}
