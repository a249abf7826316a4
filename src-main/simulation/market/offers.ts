/** Makes a cycle's auction: who is offered which task, and what each driver bids. */
import { toCents, type Cents } from '../../../src-shared/money.ts';
import { driverId } from '../../../src-shared/run.ts';
import type { AuctionTask } from '../../auction/auction.ts';
import { valuationAt, type PricedAuction, type PricedOffer } from '../../auction/bidding.ts';
import { nearestTargets } from '../../city/nearest-targets.ts';
import type { Waypoint } from '../fleet/legs.ts';
import { sensingCost } from '../prices.ts';
import type { Scenario } from '../scenario.ts';
import type { Task } from '../tasks.ts';
import { drawBids } from './bids.ts';

export interface Round {
  cycle: number;
  seconds: number;
  budget: Cents;
  /** The idle Type-B vehicles and where each can start from. */
  vehicles: number[];
  starts: Waypoint[];
  tasks: Task[];
}

export function makeAuction(scenario: Scenario, round: Round): PricedAuction {
  const { campaign, mechanism, travel } = scenario;
  const baseReward = toCents(campaign.sensing.baseReward);
  const highestBid = toCents(campaign.bids.max);
  const reachOf = (task: Task): number => travel.effortBetween(round.seconds, task.deadlineSeconds);
  const costOf = (task: Task, metres: number): Cents =>
    sensingCost(campaign, metres, task.stopSeconds, travel.speedKmh(round.seconds));
  const nodes = round.starts.map((start) => start.to);

  // A cap grows with distance, so the nearest driver has the smallest. Only admission reads it.
  const fromNearestDriver = mechanism.admit && nodes.length > 0 ? travel.fromNearest(nodes) : null;
  const tasks = round.tasks.map((task): AuctionTask => {
    const { node } = task.site;
    const metres =
      fromNearestDriver && fromNearestDriver.effort[node] <= reachOf(task) ? fromNearestDriver.metres[node] : null;
    const leastCap = metres === null ? null : valuationAt(baseReward, highestBid, metres, costOf(task, metres));
    return { id: task.id, dedicatedCost: task.site.dedicatedCost, leastCap };
  });
  const admitted = mechanism.admit?.(tasks, round.budget).flatMap((step) => (step.admitted ? step.task : []));
  const onOffer = admitted?.sort((a, b) => a - b) ?? [...tasks.keys()];

  const targets = onOffer.map((at) => ({ node: round.tasks[at].site.node, reachMetres: reachOf(round.tasks[at]) }));
  const prices = drawBids(campaign, round.cycle);
  const bids = round.vehicles.map((vehicle) => prices[vehicle - campaign.fleet.typeA]);
  const handicaps = round.starts.map((start) => travel.effortBetween(round.seconds, start.arrive));
  const offers: PricedOffer[] = [];
  nearestTargets(travel.efforts, nodes, targets, campaign.bids.offersPerDriver, handicaps).forEach(
    (nearest, driver) => {
      for (const { target, metres: effort } of nearest) {
        const task = onOffer[target];
        const { metres } = travel.route(nodes[driver], targets[target].node, effort);
        const cost = costOf(round.tasks[task], metres);
        const valuation = valuationAt(baseReward, bids[driver], metres, cost);
        offers.push({ driver, task, valuation, cap: valuationAt(baseReward, highestBid, metres, cost), metres, cost });
      }
    },
  );
  return {
    mechanism: campaign.mechanism,
    budget: round.budget,
    drivers: round.vehicles.map((vehicle) => driverId(vehicle, campaign.fleet.typeA)),
    tasks,
    offers,
    baseReward,
    lowestBid: toCents(campaign.bids.min),
    highestBid,
    bids,
  };
}
