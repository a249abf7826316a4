/** The Vickrey-Clarke-Groves rule, which three mechanisms share: each winner is paid for what it adds. */
import type { Cents } from '../../src-shared/money.ts';
import type { PaymentBound } from '../../src-shared/results/auction.ts';
import { vanLimit, type Auction, type Award, type Bid, type IntegerProgram, type Outcome } from './auction.ts';
import { Selection, sumOf, type Aim } from './selection.ts';

export interface SavingRule {
  bids: Bid[];
  /** What a task is worth to the buyer, and the name of that bound. */
  ceiling: (task: number) => Cents;
  ceilingName: (task: number) => PaymentBound;
  /** With `most-worth`, no bid above the ceiling is taken. Under either, no more is paid than a van would cost. */
  aim: Aim;
}

/** Maximises Π = Σ(ceiling − valuation) (3.19) and pays valuation + Π − Π without the driver (3.24). */
export function settleBySaving(auction: Auction, { bids, ceiling, ceilingName, aim }: SavingRule): Outcome {
  const saving = (bid: Bid): Cents => ceiling(bid.task) - bid.valuation;
  const limit = (bid: Bid): Cents => vanLimit(auction.tasks[bid.task]);
  const isTooDear = (bid: Bid): boolean => (aim === 'most-worth' ? saving(bid) < 0 : bid.valuation > limit(bid));
  const affordable = bids.filter((bid) => !isTooDear(bid));
  const selection = new Selection(auction, affordable, saving, aim);
  const winners = selection.winners();
  const objective = sumOf(winners, saving);
  const awards = winners.map((winner): Award => {
    const { loss, runnerUp } = selection.without(winner);
    const payment = Math.min(winner.valuation + loss, limit(winner));
    const bound =
      loss < 0 ? 'forced-award' : payment === ceiling(winner.task) ? ceilingName(winner.task) : 'competition';
    return { offer: winner.offer, payment, bound, objectiveWithout: objective - loss, runnerUp };
  });
  return { awards, objective, tooDear: bids.filter(isTooDear).map((bid) => bid.offer), tabu: [], admission: [] };
}

export function savingProgram(name: string, { tasks }: Auction, { bids, ceiling, aim }: SavingRule): IntegerProgram {
  return {
    name,
    bids: bids.filter((bid) => bid.valuation <= vanLimit(tasks[bid.task])),
    sense: 'maximise',
    coefficient: (bid) => ceiling(bid.task) - bid.valuation,
    mostAwards: aim === 'most-awards',
    capsWithinBudget: false,
    payment: (bid, objective, objectiveWithout) =>
      Math.min(bid.valuation + objective - objectiveWithout, vanLimit(tasks[bid.task])),
  };
}
