/** The paper's VCG-MST (3.19, 3.24): the greatest saving against dedicated vehicles, whatever the budget. */
import { bidsOf, type Auction, type Mechanism } from '../auction.ts';
import { savingProgram, settleBySaving, type SavingRule } from '../marginal-pay.ts';

export function vcgRule(auction: Auction): SavingRule {
  const ceiling = (task: number): number => auction.tasks[task].dedicatedCost;
  return { bids: bidsOf(auction), ceiling, ceilingName: 'dedicated-cost', aim: 'most-worth' };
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
  program: (auction) => savingProgram('MST-P1 without (3.22)', vcgRule(auction)),
};
