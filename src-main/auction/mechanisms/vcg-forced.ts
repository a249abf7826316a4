/** VCG-MST with constraint (3.22): as many awards as possible, even at a loss, and only then the greatest saving. */
import type { Auction, Mechanism } from '../auction.ts';
import { savingProgram, settleBySaving, type SavingRule } from '../marginal-pay.ts';
import { vcgRule } from './vcg.ts';

function forcedRule(auction: Auction): SavingRule {
  return { ...vcgRule(auction), aim: 'most-awards' };
}

export const vcgForced: Mechanism = {
  info: {
    name: 'vcg-forced',
    title: 'VCG, forced awards',
    summary: 'Awards every task it can, but may overspend and may pay a winner less than it asked.',
    truthful: false,
    individuallyRational: false,
    withinBudget: false,
  },
  settle: (auction) => settleBySaving(auction, forcedRule(auction)),
  program: (auction) => savingProgram('MST-P1', auction, forcedRule(auction)),
};
