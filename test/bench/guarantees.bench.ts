import { auditAuction } from '../../src-main/auction/checks/audit.ts';
import { randomAuction } from '../support/random-auction.ts';
import { seeds } from '../support/seeds.ts';
import { MECHANISM_NAMES, settled } from '../support/settled.ts';

const AUCTIONS = 2000;

const FAULTS = {
  'a winner is paid below its valuation': (audit) => !audit.individuallyRational,
  'the budget is exceeded': (audit) => !audit.withinBudget,
  'a driver gains by a false price': (audit) => audit.profitableDeviations.some(({ kind }) => kind === 'price'),
  'a driver gains by declining offers': (audit) => audit.profitableDeviations.some(({ kind }) => kind === 'decline'),
};

/** How often the audit finds each fault in random auctions of 3-4 drivers and 2-3 tasks, with a budget of 25 a task. */
export default async function () {
  return MECHANISM_NAMES.flatMap((mechanism) => {
    const audits = seeds(AUCTIONS).map((seed) => {
      const entry = randomAuction(seed, mechanism);
      const { auction, outcome } = settled({ ...entry, budget: 25 * entry.tasks.length });
      return auditAuction(auction, outcome);
    });
    return Object.entries(FAULTS).map(([fault, isFound]) => {
      const share = (100 * audits.filter(isFound).length) / AUCTIONS;
      return { work: `${mechanism}: ${fault}`, measured: `${share.toFixed(1)}%`, target: '', met: null };
    });
  });
}
