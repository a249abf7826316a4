/** No auction: one price is posted for each task, and the nearest driver whose valuation it covers takes it. */
import type { Cents } from '../../../src-shared/money.ts';
import { bidsOf, vanLimit, type Auction, type Award, type Bid, type Mechanism, type Outcome } from '../auction.ts';
import { isPriced } from '../bidding.ts';
import { sumOf } from '../selection.ts';

function pricesOf({ tasks, postedPrice = 0 }: Auction): Cents[] {
  return tasks.map((task) => Math.min(postedPrice, vanLimit(task)));
}

/** Tasks that no van can make first, then the nearest pair. A file has no distances, but a cap grows with distance. */
function inTurn(auction: Auction, prices: Cents[]): Bid[] {
  const byVan = (bid: Bid): number => Number(auction.tasks[bid.task].vanCost !== null);
  const distance = (bid: Bid): number => (isPriced(auction) ? auction.offers[bid.offer].metres : bid.cap);
  return bidsOf(auction)
    .filter((bid) => bid.valuation <= prices[bid.task])
    .sort((a, b) => byVan(a) - byVan(b) || distance(a) - distance(b) || a.driver - b.driver || a.task - b.task);
}

function take(turns: Bid[], prices: Cents[], budget: Cents): { winners: Bid[]; overBudget: number[] } {
  const [drivers, tasks] = [new Set<number>(), new Set<number>()];
  const winners: Bid[] = [];
  const overBudget: number[] = [];
  for (const bid of turns) {
    if (drivers.has(bid.driver) || tasks.has(bid.task)) continue;
    if (prices[bid.task] > budget) {
      overBudget.push(bid.offer);
      continue;
    }
    budget -= prices[bid.task];
    drivers.add(bid.driver);
    tasks.add(bid.task);
    winners.push(bid);
  }
  return { winners: winners.sort((a, b) => a.driver - b.driver), overBudget };
}

function settle(auction: Auction): Outcome {
  const prices = pricesOf(auction);
  const turns = inTurn(auction, prices);
  const margin = (bid: Bid): Cents => prices[bid.task] - bid.valuation;
  const { winners, overBudget } = take(turns, prices, auction.budget);
  const awards = winners.map(({ offer, driver, task }): Award => {
    const others = turns.filter((bid) => bid.driver !== driver);
    const without = take(others, prices, auction.budget).winners;
    const runnerUp = without.find((bid) => bid.task === task)?.offer ?? null;
    return { offer, payment: prices[task], bound: 'posted-price', objectiveWithout: sumOf(without, margin), runnerUp };
  });
  const tooDear = bidsOf(auction).flatMap((bid) => (margin(bid) < 0 ? bid.offer : []));
  return {
    awards,
    objective: sumOf(winners, margin),
    tooDear,
    tabu: [],
    admission: [],
    posted: { prices, overBudget },
  };
}

export const flat: Mechanism = {
  info: {
    name: 'flat',
    title: 'Flat price',
    summary: 'No bidding: the nearest willing driver takes a task at a posted price, while the budget lasts.',
    truthful: false,
    individuallyRational: true,
    withinBudget: true,
  },
  postsPrice: true,
  settle,
  program(auction, { awards }) {
    const prices = pricesOf(auction);
    const won = new Set(awards.map((award) => award.offer));
    // A bid takes part if its price fits in what the awards before it have left.
    let left = auction.budget;
    const bids = inTurn(auction, prices).filter((bid) => {
      const fits = prices[bid.task] <= left;
      if (fits && won.has(bid.offer)) left -= prices[bid.task];
      return fits;
    });
    return {
      name: 'Posted prices, taken in turn',
      bids,
      sense: 'maximise',
      coefficient: (bid) => prices[bid.task] - bid.valuation,
      mostAwards: false,
      capsWithinBudget: false,
      inTurn: true,
      payment: (bid) => prices[bid.task],
    };
  },
};
