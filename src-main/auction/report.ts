/** An auction and its outcome as files and views show them: by name, in units, and explained. */
import { toUnits, toUnitsOrNull, type Cents } from '../../src-shared/money.ts';
import type { AuctionReport, AwardReport, DetourReport, TaskCosts } from '../../src-shared/results/auction.ts';
import { totalPaid, type Auction, type Award, type Outcome } from './auction.ts';
import { isPriced } from './bidding.ts';
import { Explainer } from './explain.ts';
import { Working } from './working.ts';

export function reportAuction(auction: Auction, outcome: Outcome): AuctionReport {
  const { drivers, tasks, offers } = auction;
  const explain = new Explainer(auction, outcome);
  const working = new Working(auction, outcome);
  const bid = (offer: number): { driver: string; task: string; valuation: number } => ({
    driver: drivers[offers[offer].driver],
    task: tasks[offers[offer].task].id,
    valuation: toUnits(offers[offer].valuation as Cents),
  });
  const costs = (task: number): TaskCosts => {
    const { dedicatedCost, vanCost } = tasks[task];
    return { dedicatedCost: toUnits(dedicatedCost), ...(vanCost !== undefined && { vanCost: toUnitsOrNull(vanCost) }) };
  };
  const detourOf = (offer: number): { detour?: DetourReport } => {
    const detour = isPriced(auction) && auction.offers[offer].detour;
    return detour ? { detour: { ...detour, baseReward: toUnits(detour.baseReward) } } : {};
  };
  const reportAward = (award: Award): AwardReport => {
    const { task, valuation, cap } = offers[award.offer];
    const rival = award.runnerUp === null ? null : bid(award.runnerUp);
    return {
      ...bid(award.offer),
      payment: toUnits(award.payment),
      bonus: toUnits(award.payment - (valuation as Cents)),
      cap: toUnits(cap),
      ...costs(task),
      ...detourOf(award.offer),
      reserve: toUnitsOrNull(explain.reserveOf(task)),
      objective: toUnits(outcome.objective),
      objectiveWithout: toUnits(award.objectiveWithout),
      bound: award.bound,
      runnerUp: rival && { driver: rival.driver, valuation: rival.valuation },
      sentence: explain.award(award),
      working: working.of(award),
    };
  };
  return {
    mechanism: auction.mechanism,
    budget: toUnits(auction.budget),
    ...(outcome.posted && { postedPrice: toUnits(auction.postedPrice ?? 0) }),
    spent: toUnits(totalPaid(outcome)),
    objective: toUnits(outcome.objective),
    awards: outcome.awards.map(reportAward),
    offers: offers.map(({ driver, task, valuation, cap }, offer) => ({
      driver: drivers[driver],
      task: tasks[task].id,
      valuation: toUnitsOrNull(valuation),
      cap: toUnits(cap),
      distanceKm: isPriced(auction) ? auction.offers[offer].metres / 1000 : null,
      ...detourOf(offer),
      ...explain.offer(offer),
    })),
    tasks: tasks.map(({ id }, task) => ({
      task: id,
      ...costs(task),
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
      ...costs(task),
      reserve: toUnits(reserve),
      admitted,
      budgetLeft: toUnits(budgetLeft),
    })),
  };
}
