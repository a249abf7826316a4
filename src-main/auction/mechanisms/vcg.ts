/** The paper's VCG-MST (3.19, 3.24): the greatest saving against dedicated vehicles, whatever the budget. */
import type { PaymentBound } from '../../../src-shared/results/auction.ts';
import { bidsOf, costUnsold, type Auction, type Mechanism } from '../auction.ts';
import { savingProgram, settleBySaving, type SavingRule } from '../marginal-pay.ts';

export function vcgRule(auction: Auction): SavingRule {
  const { tasks, offers } = auction;
  // A task that no van can make is worth the most that any driver could ask for it. Declined offers count.
  const worths = tasks.map((task) => (task.vanCost === null ? 0 : costUnsold(task)));
  for (const { task, cap } of offers) if (tasks[task].vanCost === null) worths[task] = Math.max(worths[task], cap);
  const ceilingName = (task: number): PaymentBound => {
    const { vanCost } = tasks[task];
    return vanCost === undefined ? 'dedicated-cost' : vanCost === null ? 'highest-cap' : 'van-cost';
  };
  return { bids: bidsOf(auction), ceiling: (task) => worths[task], ceilingName, aim: 'most-worth' };
}

export const vcg: Mechanism = {
  info: {
    name: 'vcg',
    title: 'VCG',
    summary: 'Honest bids pay best and no winner is underpaid, but it ignores the budget and may overspend.',
    truthful: true,
    individuallyRational: true,
    withinBudget: false,
  },
  settle: (auction) => settleBySaving(auction, vcgRule(auction)),
  program: (auction) => savingProgram('MST-P1 without (3.22)', auction, vcgRule(auction)),
};
