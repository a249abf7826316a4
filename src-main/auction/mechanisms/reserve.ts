/**
 * Reserve prices. Before any bid is read, tasks are admitted until their reserves fill the budget; a VCG auction then
 * runs among them. No bid can move that range, so it is truthful, and no payment exceeds its reserve.
 */
import type { Cents } from '../../../src-shared/money.ts';
import { bidsOf, costUnsold, type Admission, type Auction, type AuctionTask, type Mechanism } from '../auction.ts';
import { savingProgram, settleBySaving, type SavingRule } from '../marginal-pay.ts';
import { fallingOrder } from '../ranking.ts';

/**
 * Tasks that no van can make come first, the cheapest leading. Then best value first: by falling cost by van ÷ reserve,
 * ties in task order. A task nobody could take is left out.
 */
function admitInOrder(tasks: AuctionTask[], budget: Cents): Admission[] {
  const vanless: Admission[] = [];
  const others: Admission[] = [];
  const values: number[] = [];
  tasks.forEach((terms, task) => {
    if (terms.leastCap === null) return;
    const worth = costUnsold(terms);
    const reserve = Math.min(worth, terms.leastCap);
    (worth === Infinity ? vanless : others).push({ task, reserve, admitted: false, budgetLeft: 0 });
    if (worth < Infinity) values.push(reserve === worth ? 1 : worth / reserve);
  });
  const steps = vanless.sort((a, b) => a.reserve - b.reserve);
  fallingOrder(values).forEach((at) => steps.push(others[at]));
  let budgetLeft = budget;
  for (const step of steps) {
    step.admitted = step.reserve <= budgetLeft;
    if (step.admitted) budgetLeft -= step.reserve;
    step.budgetLeft = budgetLeft;
  }
  return steps;
}

/** Admission reads no bid. So it is the same when the offers are made, when they are settled, and in each trial of an audit. */
const admissions = new WeakMap<AuctionTask[], { budget: Cents; steps: Admission[] }>();

function admit(tasks: AuctionTask[], budget: Cents): Admission[] {
  let known = admissions.get(tasks);
  if (known?.budget !== budget) admissions.set(tasks, (known = { budget, steps: admitInOrder(tasks, budget) }));
  return known.steps;
}

function reserveRule(auction: Auction, admission: Admission[]): SavingRule {
  const reserves = new Array<Cents | undefined>(auction.tasks.length);
  for (const { task, reserve, admitted } of admission) if (admitted) reserves[task] = reserve;
  return {
    bids: bidsOf(auction).filter((bid) => reserves[bid.task] !== undefined),
    ceiling: (task) => reserves[task] as Cents,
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
