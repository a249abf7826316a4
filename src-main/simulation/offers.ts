/** Makes a cycle's auction: who is offered which task, and what each driver bids. */
import { toCents, type Cents } from '../../src-shared/money.ts';
import { driverId } from '../../src-shared/run.ts';
import type { AuctionTask } from '../auction/auction.ts';
import { valuationAt, type PricedAuction, type PricedOffer } from '../auction/bidding.ts';
import { nearestTargets } from '../city/nearest-targets.ts';
import { randomStream } from '../city/random.ts';
import { metresPerSecond, sensingCost } from './prices.ts';
import type { Scenario } from './scenario.ts';
import type { Task } from './tasks.ts';

export interface Round {
  cycle: number;
  seconds: number;
  budget: Cents;
  /** The idle Type-B vehicles and their nodes. */
  vehicles: number[];
  nodes: number[];
  tasks: Task[];
}

/** Every Type-B driver draws, idle or not, so that a bid depends on seed, driver and cycle alone. */
function drawBids({ campaign }: Scenario, { cycle, vehicles }: Round): Cents[] {
  const { seed, fleet, bids } = campaign;
  const random = randomStream(seed, 'bids', cycle);
  const lowest = toCents(bids.min);
  const prices = toCents(bids.max) - lowest + 1;
  const all = Array.from({ length: fleet.typeB }, () => lowest + Math.floor(random.fraction() * prices));
  return vehicles.map((vehicle) => all[vehicle - fleet.typeA]);
}

export function makeAuction(scenario: Scenario, round: Round): PricedAuction {
  const { campaign, mechanism, city } = scenario;
  const baseReward = toCents(campaign.sensing.baseReward);
  const highestBid = toCents(campaign.bids.max);
  const reachOf = (task: Task): number => (task.deadlineSeconds - round.seconds) * metresPerSecond(campaign);

  // A cap grows with distance, so the nearest driver has the smallest. Only admission reads it.
  const fromNearestDriver = mechanism.admit ? city.distances.forward.everywhere(round.nodes) : null;
  const tasks = round.tasks.map((task): AuctionTask => {
    const metres = fromNearestDriver?.[task.site.node];
    const leastCap =
      metres === undefined || metres > reachOf(task)
        ? null
        : valuationAt(baseReward, highestBid, metres, sensingCost(campaign, metres, task.stopSeconds));
    return { id: task.id, dedicatedCost: task.site.dedicatedCost, leastCap };
  });
  const admitted = mechanism.admit?.(tasks, round.budget).flatMap((step) => (step.admitted ? step.task : []));
  const onOffer = admitted?.sort((a, b) => a - b) ?? [...tasks.keys()];

  const targets = onOffer.map((at) => ({ node: round.tasks[at].site.node, reachMetres: reachOf(round.tasks[at]) }));
  const bids = drawBids(scenario, round);
  const offers: PricedOffer[] = [];
  nearestTargets(city.distances, round.nodes, targets, campaign.bids.offersPerDriver).forEach((nearest, driver) => {
    for (const { target, metres } of nearest) {
      const task = onOffer[target];
      const cost = sensingCost(campaign, metres, round.tasks[task].stopSeconds);
      const valuation = valuationAt(baseReward, bids[driver], metres, cost);
      offers.push({ driver, task, valuation, cap: valuationAt(baseReward, highestBid, metres, cost), metres, cost });
    }
  });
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
