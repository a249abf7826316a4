/**
 * Reserve prices. Before any bid is read, tasks are admitted until their reserves fill the budget; a VCG auction then
 * runs among them. No bid can move that range, so it is truthful, and no payment exceeds its reserve.
 */
import type { Cents } from '../../../src-shared/money.ts';
import { bidsOf, costUnsold, type Admission, type Auction, type AuctionTask, type Mechanism } from '../auction.ts';
import { savingProgram, settleBySaving, type SavingRule } from '../marginal-pay.ts';

/**
 * Tasks that no van can make come first, the cheapest leading. Then best value first: by falling cost by van ÷ reserve,
 * ties in task order. A task nobody could take is left out.
 */
function admit(tasks: AuctionTask[], budget: Cents): Admission[] {
  const priced = tasks.flatMap((terms, task) => {
    if (terms.leastCap === null) return [];
    const worth = costUnsold(terms);
    const reserve = Math.min(worth, terms.leastCap);
    if (worth === Infinity) return { task, reserve, byVan: 0, value: -reserve };
    return { task, reserve, byVan: 1, value: reserve === worth ? 1 : worth / reserve };
  });
  let budgetLeft = budget;
  return priced
    .sort((a, b) => a.byVan - b.byVan || b.value - a.value || a.task - b.task)
    .map(({ task, reserve }) => {
      const admitted = reserve <= budgetLeft;
      if (admitted) budgetLeft -= reserve;
      return { task, reserve, admitted, budgetLeft };
    });
}

function reserveRule(auction: Auction, admission: Admission[]): SavingRule {
  const reserves = new Map(admission.filter((step) => step.admitted).map((step) => [step.task, step.reserve]));
  return {
    bids: bidsOf(auction).filter((bid) => reserves.has(bid.task)),
    ceiling: (task) => reserves.get(task) as Cents,
    ceilingName: () => 'reserve',
    aim: 'most-worth',
  };
}

export const reserve: Mechanism = {
  info: {
    name: 'reserve',
    title: 'Reserve prices',
    summary: 'Honest bids pay best, the budget holds, and no task costs more than by your own vehicle.',
    truthful: true,
    individuallyRational: true,
    withinBudget: true,
  },
  admit,
  settle(auction) {
    const admission = admit(auction.tasks, auction.budget);
    return { ...settleBySaving(auction, reserveRule(auction, admission)), admission };
  },
  program: (auction) =>
    savingProgram(
      'Reserve prices over the admitted tasks',
      auction,
      reserveRule(auction, admit(auction.tasks, auction.budget)),
    ),
};
