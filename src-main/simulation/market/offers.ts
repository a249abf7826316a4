/** Makes a cycle's auction: who is offered which task, and what each driver bids. Only the last step reads a bid. */
import { toCents, type Cents } from '../../../src-shared/money.ts';
import { driverId } from '../../../src-shared/run.ts';
import type { AuctionTask } from '../../auction/auction.ts';
import { valuationAt, type PricedAuction, type PricedOffer } from '../../auction/bidding.ts';
import { nearestTargets } from '../../city/nearest-targets.ts';
import { detourCost, sensingCost } from '../prices.ts';
import type { Detour, World } from '../world.ts';
import { drawBids } from './bids.ts';

export interface Round {
  seconds: number;
  budget: Cents;
  /** Positions in the run. Idle drivers are offered only those in `forIdle`. */
  tasks: number[];
  forIdle: ReadonlySet<number>;
  idle: number[];
  /** The drivers who have a rider, with the detours that each could make. They follow the idle ones in the auction. */
  passing: { vehicle: number; detours: Detour[] }[];
}

type Terms = Pick<PricedOffer, 'metres' | 'cost' | 'cap' | 'detour'>;

export function makeAuction({ scenario, fleet, cycle, vanPrices }: World, round: Round): PricedAuction {
  const { campaign, mechanism, travel, tasks } = scenario;
  const { seconds, idle, passing } = round;
  const { offersPerDriver } = campaign.bids;
  const [baseReward, detourReward] = [campaign.sensing, campaign.detours].map((terms) => toCents(terms.baseReward));
  const highestBid = toCents(campaign.bids.max);
  const speedKmh = travel.speedKmh(seconds);
  const starts = idle.map((vehicle) => fleet.divertPoint(vehicle));
  const nodes = starts.map((start) => start.to);
  const reachOf = (task: number): number => travel.effortBetween(seconds, tasks[task].deadlineSeconds);

  const handicaps = starts.map((start) => travel.effortBetween(seconds, start.arrive));

  /** A task that no van can make has its nearest driver to itself, the earliest deadline first. By driver. */
  const earmarked = new Map<number, number>();
  const unpriced = vanPrices?.(seconds, new Map());
  const beyondVans = unpriced ? [...round.forIdle].filter((task) => unpriced.get(task) === null) : [];
  for (const task of beyondVans.sort((a, b) => reachOf(a) - reachOf(b))) {
    const { effort } = travel.towards(tasks[task].site.node);
    const able = [...nodes.keys()].filter(
      (driver) => !earmarked.has(driver) && effort[nodes[driver]] + handicaps[driver] <= reachOf(task),
    );
    if (able.length > 0)
      earmarked.set(
        able.reduce((a, b) => (effort[nodes[b]] < effort[nodes[a]] ? b : a)),
        task,
      );
  }
  const free = [...nodes.keys()].filter((driver) => !earmarked.has(driver));

  function idleTerms(task: number, metres: number): Terms {
    const cost = sensingCost(campaign, metres, tasks[task].stopSeconds, speedKmh);
    return { cap: valuationAt(baseReward, highestBid, metres, cost), metres, cost };
  }

  const termsOf = (driver: number, task: number, effort?: number): Terms =>
    idleTerms(task, travel.route(nodes[driver], tasks[task].site.node, effort).metres);

  function detourTerms({ task, metres, delaySeconds }: Detour): Terms {
    const cost = detourCost(campaign, metres, tasks[task].stopSeconds, speedKmh);
    const detour = { baseReward: detourReward, delaySeconds };
    return { cap: valuationAt(detourReward, highestBid, metres, cost), metres, cost, detour };
  }

  /** A cap grows with distance, so of the idle drivers the nearest has the smallest. */
  function leastCaps(): Map<number, Cents> {
    const caps = new Map<number, Cents>();
    const nearest = free.length > 0 ? travel.fromNearest(free.map((driver) => nodes[driver])) : null;
    for (const task of round.forIdle) {
      const { node } = tasks[task].site;
      if (nearest && nearest.effort[node] <= reachOf(task)) caps.set(task, idleTerms(task, nearest.metres[node]).cap);
    }
    for (const [driver, task] of earmarked) caps.set(task, termsOf(driver, task).cap);
    for (const detour of passing.flatMap(({ detours }) => detours)) {
      caps.set(detour.task, Math.min(caps.get(detour.task) ?? Infinity, detourTerms(detour).cap));
    }
    return caps;
  }

  const caps = mechanism.admit || vanPrices ? leastCaps() : null;
  const byVan = caps && vanPrices?.(seconds, caps);
  const listed = round.tasks.map((task): AuctionTask => {
    const { id, site } = tasks[task];
    const terms = { id, dedicatedCost: site.dedicatedCost, leastCap: caps?.get(task) ?? null };
    return byVan ? { ...terms, vanCost: byVan.get(task) ?? null } : terms;
  });
  const admitted = mechanism.admit?.(listed, round.budget).flatMap((step) => (step.admitted ? step.task : []));
  const onOffer = new Map((admitted?.sort((a, b) => a - b) ?? [...listed.keys()]).map((at) => [round.tasks[at], at]));

  const vehicles = [...idle, ...passing.map(({ vehicle }) => vehicle)];
  const prices = drawBids(campaign, cycle);
  const bids = vehicles.map((vehicle) => prices[vehicle - fleet.typeA]);
  const offers: PricedOffer[] = [];
  const offer = (driver: number, task: number, terms: Terms): void => {
    const valuation = valuationAt(terms.detour?.baseReward ?? baseReward, bids[driver], terms.metres, terms.cost);
    offers.push({ driver, task: onOffer.get(task) as number, valuation, ...terms });
  };

  const forIdle = [...onOffer.keys()].filter((task) => round.forIdle.has(task));
  const targets = forIdle.map((task) => ({ node: tasks[task].site.node, reachMetres: reachOf(task) }));
  nearestTargets(travel.efforts, nodes, targets, offersPerDriver, handicaps).forEach((nearest, driver) => {
    const own = earmarked.get(driver);
    if (own !== undefined && onOffer.has(own)) return offer(driver, own, termsOf(driver, own));
    for (const { target, metres: effort } of nearest)
      offer(driver, forIdle[target], termsOf(driver, forIdle[target], effort));
  });
  passing.forEach(({ detours }, at) => {
    const shortest = detours.filter(({ task }) => onOffer.has(task)).sort((a, b) => a.metres - b.metres);
    for (const detour of shortest.slice(0, offersPerDriver)) offer(idle.length + at, detour.task, detourTerms(detour));
  });
  return {
    mechanism: campaign.mechanism,
    budget: round.budget,
    drivers: vehicles.map((vehicle) => driverId(vehicle, fleet.typeA)),
    tasks: listed,
    offers,
    baseReward,
    lowestBid: toCents(campaign.bids.min),
    highestBid,
    bids,
    ...(mechanism.postsPrice && { postedPrice: toCents(campaign.flatPrice) }),
  };
}
