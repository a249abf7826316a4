/** The sensing side of a cycle: tasks are put on offer in T2, and the auction settles as T3 starts. */
import { cycleSeconds, windowSeconds } from '../../../src-shared/campaign-rules.ts';
import { toCents, type Cents } from '../../../src-shared/money.ts';
import type { NoAuctionReason } from '../../../src-shared/run.ts';
import { totalPaid } from '../../auction/auction.ts';
import { drive, stand } from '../fleet/legs.ts';
import { drawBidders } from '../market/bids.ts';
import { makeAuction } from '../market/offers.ts';
import type { Policy, World } from '../world.ts';

export function auctions(world: World): Policy {
  const { scenario, fleet, queue, observer } = world;
  const { campaign, mechanism, travel, tasks } = scenario;
  const { tripsSeconds, biddingSeconds } = campaign.phases;
  const window = windowSeconds(campaign);
  let released: number[] = [];

  function openBidding(now: number): void {
    const auctionSeconds = now + biddingSeconds;
    queue.advanceTo(now, auctionSeconds);
    const open = queue.open();
    const takesPart = drawBidders(campaign, world.cycle);
    const idleDrivers = fleet.available(fleet.typeA).filter((vehicle) => takesPart[vehicle - fleet.typeA]).length;
    // No valuation is below the base reward, so a task that a dedicated vehicle does for that could never be sold.
    const baseReward = toCents(campaign.sensing.baseReward);
    const candidates = mechanism.admit
      ? open.filter((task) => tasks[task].site.dedicatedCost > baseReward)
      : open.slice(0, campaign.release.tasksPerCycle ?? idleDrivers);

    let noAuction: NoAuctionReason | null = null;
    if (open.length === 0) noAuction = 'no-open-tasks';
    else if (auctionSeconds >= window) noAuction = 'window-closed';
    else if (idleDrivers < campaign.release.minIdleDrivers) noAuction = 'too-few-drivers';
    else if (candidates.length === 0) noAuction = 'cheaper-by-dedicated';

    released = noAuction ? [] : candidates;
    for (const task of released) queue.change(task, 'released', now);
    if (!noAuction) fleet.bidding.set(takesPart, fleet.typeA);
    observer.biddingChecked({ idleDrivers, openTasks: open.length, releasedTasks: released.length, noAuction });
  }

  /** (4.1), rounded down so that the shares never add up to more than is left. */
  function cycleBudget(): Cents {
    const left = Math.max(0, world.budgetLeft);
    if (campaign.budgetRule === 'one-shot') return left;
    return Number((BigInt(left) * BigInt(released.length)) / BigInt(queue.outstanding));
  }

  function settle(now: number): void {
    const { cycle, budgetLeft } = world;
    const vehicles = fleet.available(fleet.typeA).filter((vehicle) => fleet.bidding[vehicle]);
    const starts = vehicles.map((vehicle) => fleet.divertPoint(vehicle));
    const onOffer = released.map((task) => tasks[task]);
    const auction = makeAuction(scenario, {
      cycle,
      seconds: now,
      budget: cycleBudget(),
      vehicles,
      starts,
      tasks: onOffer,
    });
    const outcome = mechanism.settle(auction);
    const nodes = starts.map((start) => start.to);
    const outstandingTasks = queue.outstanding;
    observer.auctionHeld({
      cycle,
      seconds: now,
      auction,
      outcome,
      budgetLeft,
      outstandingTasks,
      vehicles,
      nodes,
      tasks: released,
    });

    const unsold = new Set(released);
    for (const award of outcome.awards) {
      const { driver, task: at } = auction.offers[award.offer];
      const [task, start, { site, stopSeconds }] = [released[at], starts[driver], onOffer[at]];
      const approach = drive(travel, 'to-task', task, start, site.node);
      fleet.dispatch(vehicles[driver], [approach, stand('sensing', task, approach, stopSeconds)]);
      queue.change(task, 'awarded', now);
      queue.change(task, 'done', now + Math.ceil(approach.depart - now + approach.seconds + stopSeconds));
      unsold.delete(task);
    }
    for (const task of unsold) queue.change(task, 'waiting', now);
    world.budgetLeft -= totalPaid(outcome);
    released = [];
    fleet.bidding.fill(0);
  }

  return {
    step(now) {
      if (now >= window) return;
      const intoCycle = now % cycleSeconds(campaign);
      if (intoCycle === tripsSeconds) openBidding(now);
      if (intoCycle === tripsSeconds + biddingSeconds && released.length > 0) settle(now);
    },
  };
}
