/** An auction and its outcome as files and views show them: by name, in units, and explained. */
import type { AuctionReport, AwardReport } from '../../src-shared/auction.ts';
import { toUnits, toUnitsOrNull, type Cents } from '../../src-shared/money.ts';
import { totalPaid, type Auction, type Award, type Outcome } from './auction.ts';
import { isPriced } from './bidding.ts';
import { Explainer } from './explain.ts';

export function reportAuction(auction: Auction, outcome: Outcome): AuctionReport {
  const { drivers, tasks, offers } = auction;
  const explain = new Explainer(auction, outcome);
  const bid = (offer: number): { driver: string; task: string; valuation: number } => ({
    driver: drivers[offers[offer].driver],
    task: tasks[offers[offer].task].id,
    valuation: toUnits(offers[offer].valuation as Cents),
  });
  const reportAward = (award: Award): AwardReport => {
    const { task, valuation, cap } = offers[award.offer];
    const rival = award.runnerUp === null ? null : bid(award.runnerUp);
    return {
      ...bid(award.offer),
      payment: toUnits(award.payment),
      bonus: toUnits(award.payment - (valuation as Cents)),
      cap: toUnits(cap),
      dedicatedCost: toUnits(tasks[task].dedicatedCost),
      reserve: toUnitsOrNull(explain.reserveOf(task)),
      objective: toUnits(outcome.objective),
      objectiveWithout: toUnits(award.objectiveWithout),
      bound: award.bound,
      runnerUp: rival && { driver: rival.driver, valuation: rival.valuation },
      sentence: explain.award(award),
    };
  };
  return {
    mechanism: auction.mechanism,
    budget: toUnits(auction.budget),
    spent: toUnits(totalPaid(outcome)),
    objective: toUnits(outcome.objective),
    awards: outcome.awards.map(reportAward),
    offers: offers.map(({ driver, task, valuation, cap }, offer) => ({
      driver: drivers[driver],
      task: tasks[task].id,
      valuation: toUnitsOrNull(valuation),
      cap: toUnits(cap),
      distanceKm: isPriced(auction) ? auction.offers[offer].metres / 1000 : null,
      ...explain.offer(offer),
    })),
    tasks: tasks.map(({ id, dedicatedCost }, task) => ({
      task: id,
      dedicatedCost: toUnits(dedicatedCost),
      reserve: toUnitsOrNull(explain.reserveOf(task)),
      ...explain.sale(task),
    })),
    tabu: outcome.tabu.map(({ offer, winners, capsTotal }) => ({
      ...bid(offer),
      winners,
      capsTotal: toUnits(capsTotal),
    })),
    admission: outcome.admission.map(({ task, reserve, admitted, budgetLeft }) => ({
      task: tasks[task].id,
      dedicatedCost: toUnits(tasks[task].dedicatedCost),
      reserve: toUnits(reserve),
      admitted,
      budgetLeft: toUnits(budgetLeft),
    })),
  };
}
