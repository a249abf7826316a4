/** The paper's RBC-MST (Algorithm 3). It keeps to the budget, but it is not truthful: see docs/mechanisms.md. */
import type { Cents } from '../../../src-shared/money.ts';
import { bidsOf, bidsWithinVanCost, vanLimit } from '../auction.ts';
import type { Auction, Award, Bid, Mechanism, Outcome, Strike } from '../auction.ts';
import { Selection, sumOf } from '../selection.ts';

/** (4.7) */
function payment({ valuation, cap }: Bid, total: Cents, totalWithout: Cents): Cents {
  return totalWithout < total ? cap : Math.min(valuation + totalWithout - total, cap);
}

function settle(auction: Auction): Outcome {
  // MST-P2 without its budget: as many awards as possible, then the least total valuation.
  const selection = new Selection(auction, bidsWithinVanCost(auction), (bid) => -bid.valuation, 'most-awards');
  const tabu: Strike[] = [];
  let winners = selection.winners();
  for (let capsTotal; (capsTotal = sumOf(winners, (bid) => bid.cap)) > auction.budget; winners = selection.winners()) {
    const dearest = winners.reduce((a, b) => (b.valuation > a.valuation ? b : a)); // (4.5)
    tabu.push({ offer: dearest.offer, winners: winners.length, capsTotal });
    selection.strike(dearest);
  }

  const objective = sumOf(winners, (bid) => bid.valuation);
  const awards = winners.map((winner): Award => {
    const { loss, runnerUp } = selection.without(winner);
    const objectiveWithout = objective + loss;
    const paid = payment(winner, objective, objectiveWithout);
    const bound = paid === auction.offers[winner.offer].cap ? 'cap' : paid === winner.cap ? 'van-cost' : 'competition';
    return { offer: winner.offer, payment: paid, bound, objectiveWithout, runnerUp };
  });
  const tooDear = bidsOf(auction).flatMap((bid) =>
    bid.valuation > vanLimit(auction.tasks[bid.task]) ? bid.offer : [],
  );
  return { awards, objective, tooDear, tabu, admission: [] };
}

export const rbc: Mechanism = {
  info: {
    name: 'rbc',
    title: 'Budget control (RBC)',
    summary: 'Keeps to the budget and underpays no winner, but drivers can gain by false bids.',
    truthful: false,
    individuallyRational: true,
    withinBudget: true,
  },
  settle,
  program(auction, { tabu }) {
    const struck = new Set(tabu.map((strike) => strike.offer));
    return {
      name: 'MST-P2 under the final tabu list',
      bids: bidsWithinVanCost(auction).filter((bid) => !struck.has(bid.offer)),
      sense: 'minimise',
      coefficient: (bid) => bid.valuation,
      mostAwards: true,
      capsWithinBudget: true,
      payment,
    };
  },
};
