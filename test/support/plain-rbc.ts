import { bidsOf } from '../../src-main/auction/auction.ts';
import { Selection, sumOf } from '../../src-main/auction/selection.ts';

/** Algorithm 3 as the paper writes it, solving afresh for each tabu step and each winner. Gives `[offer, payment]`. */
export function plainRbc(auction) {
  const select = (bids) => new Selection(auction, bids, (bid) => -bid.valuation, 'most-awards').winners();
  const asked = (winners) => sumOf(winners, (bid) => bid.valuation);
  let bids = bidsOf(auction);
  let winners = select(bids);
  while (sumOf(winners, (bid) => bid.cap) > auction.budget) {
    const dearest = winners.reduce((a, b) => (b.valuation > a.valuation ? b : a));
    bids = bids.filter((bid) => bid !== dearest);
    winners = select(bids);
  }
  return winners.map((winner) => {
    const rise = asked(select(bids.filter((bid) => bid.driver !== winner.driver))) - asked(winners);
    return [winner.offer, rise < 0 ? winner.cap : Math.min(winner.valuation + rise, winner.cap)];
  });
}
