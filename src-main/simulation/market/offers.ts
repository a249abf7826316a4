/** Makes a cycle's auction: who is offered which task, and what each driver bids. Only the last step reads a bid. */
import { toCents, type Cents } from '../../../src-shared/money.ts';
import { driverId } from '../../../src-shared/results/run.ts';
import type { AuctionTask } from '../../auction/auction.ts';
import { valuationAt, type PricedAuction, type PricedOffer } from '../../auction/bidding.ts';
import { nearestTargets, type Target } from '../../city/routing/nearest-targets.ts';
import { detourCost, sensingCost } from '../prices.ts';
import type { Detour, World } from '../world.ts';
import { drawBids } from './bids.ts';

export interface Round {
  seconds: number;
  budget: Cents;
  /** Positions in the run. Idle drivers are offered only `forIdle`, which are the first of them. */
  tasks: number[];
  forIdle: number[];
  idle: number[];
  /** The drivers who have a rider, with the detours that each could make. They follow the idle ones in the auction. */
  passing: { vehicle: number; detours: Detour[] }[];
}

type Terms = Pick<PricedOffer, 'metres' | 'cost' | 'cap' | 'detour'>;

export function makeAuction({ scenario, fleet, cycle, vanPrices }: World, round: Round): PricedAuction {
  const { campaign, mechanism, travel, tasks } = scenario;
  const { nodes: sites, dedicatedCosts, deadlines } = scenario.taskColumns;
  const { seconds, idle, passing } = round;
  const { offersPerDriver } = campaign.bids;
  const [baseReward, detourReward] = [campaign.sensing, campaign.detours].map((terms) => toCents(terms.baseReward));
  const highestBid = toCents(campaign.bids.max);
  const speedKmh = travel.speedKmh(seconds);
  const starts = idle.map((vehicle) => fleet.divertPoint(vehicle));
  const nodes = starts.map((start) => start.to);
  const reachOf = (task: number): number => travel.effortBetween(seconds, deadlines[task]);

  const handicaps = starts.map((start) => travel.effortBetween(seconds, start.arrive));

  /** A task that no van can make has its nearest driver to itself, the earliest deadline first. By driver. */
  const earmarked = new Map<number, number>();
  const unpriced = vanPrices?.(seconds, new Map());
  const beyondVans = unpriced ? round.forIdle.filter((task) => unpriced.get(task) === null) : [];
  for (const task of beyondVans.sort((a, b) => reachOf(a) - reachOf(b))) {
    const { effort } = travel.towards(sites[task]);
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
    idleTerms(task, travel.route(nodes[driver], sites[task], effort).metres);

  function detourTerms({ task, metres, delaySeconds }: Detour): Terms {
    const cost = detourCost(campaign, metres, tasks[task].stopSeconds, speedKmh);
    const detour = { baseReward: detourReward, delaySeconds };
    return { cap: valuationAt(detourReward, highestBid, metres, cost), metres, cost, detour };
  }

  /** A task's place in the round. Few are asked for, and a round may have thousands. */
  let places: Map<number, number> | undefined;
  const placeOf = (task: number): number =>
    (places ??= new Map(round.tasks.map((each, at) => [each, at]))).get(task) as number;

  /** By place. A cap grows with distance, so of the idle drivers the nearest has the smallest. */
  function leastCaps(): (Cents | null)[] {
    const nearest = free.length > 0 ? travel.fromNearest(free.map((driver) => nodes[driver])) : null;
    const caps = round.tasks.map((task, at) => {
      const node = sites[task];
      const isReached = nearest && at < round.forIdle.length && nearest.effort[node] <= reachOf(task);
      return isReached ? idleTerms(task, nearest.metres[node]).cap : null;
    });
    for (const [driver, task] of earmarked) caps[placeOf(task)] = termsOf(driver, task).cap;
    for (const detour of passing.flatMap(({ detours }) => detours)) {
      const at = placeOf(detour.task);
      caps[at] = Math.min(caps[at] ?? Infinity, detourTerms(detour).cap);
    }
    return caps;
  }

  const caps = mechanism.admit || vanPrices ? leastCaps() : [];
  const byVan = vanPrices?.(
    seconds,
    new Map(caps.flatMap((cap, at) => (cap === null ? [] : [[round.tasks[at], cap]]))),
  );
  const listed = round.tasks.map((task, at): AuctionTask => {
    const terms = { id: tasks[task].id, dedicatedCost: dedicatedCosts[task], leastCap: caps[at] ?? null };
    return byVan ? { ...terms, vanCost: byVan.get(task) ?? null } : terms;
  });
  const onOffer = new Uint8Array(listed.length).fill(mechanism.admit ? 0 : 1);
  for (const { task: at, admitted } of mechanism.admit?.(listed, round.budget) ?? []) onOffer[at] = Number(admitted);

  const vehicles = [...idle, ...passing.map(({ vehicle }) => vehicle)];
  const prices = drawBids(campaign, cycle);
  const bids = vehicles.map((vehicle) => prices[vehicle - fleet.typeA]);
  const offers: PricedOffer[] = [];
  const offer = (driver: number, at: number, terms: Terms): void => {
    const valuation = valuationAt(terms.detour?.baseReward ?? baseReward, bids[driver], terms.metres, terms.cost);
    offers.push({ driver, task: at, valuation, ...terms });
  };

  const targets: (Target & { at: number })[] = [];
  round.forIdle.forEach((task, at) => {
    if (onOffer[at]) targets.push({ node: sites[task], reachMetres: reachOf(task), at });
  });
  nearestTargets(travel.efforts, nodes, targets, offersPerDriver, handicaps).forEach((nearest, driver) => {
    const own = earmarked.get(driver);
    if (own !== undefined && onOffer[placeOf(own)]) return offer(driver, placeOf(own), termsOf(driver, own));
    for (const { target, metres: effort } of nearest) {
      const { at } = targets[target];
      offer(driver, at, termsOf(driver, round.tasks[at], effort));
    }
  });
  passing.forEach(({ detours }, at) => {
    const shortest = detours.filter(({ task }) => onOffer[placeOf(task)]).sort((a, b) => a.metres - b.metres);
    for (const detour of shortest.slice(0, offersPerDriver))
      offer(idle.length + at, placeOf(detour.task), detourTerms(detour));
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
