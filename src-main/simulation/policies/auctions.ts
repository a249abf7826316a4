/** The sensing side of a cycle: tasks are put on offer in T2, and the auction settles as T3 starts. */
import { cycleSeconds, windowSeconds } from '../../../src-shared/campaign/campaign-rules.ts';
import type { Cents } from '../../../src-shared/money.ts';
import { totalPaid } from '../../auction/auction.ts';
import { drive, stand } from '../fleet/legs.ts';
import { drawBidders } from '../market/bids.ts';
import { makeAuction } from '../market/offers.ts';
import { shortlist, type Shortlist } from '../market/shortlist.ts';
import type { Policy, World } from '../world.ts';

export function auctions(world: World): Policy | null {
  const { scenario, fleet, queue, observer } = world;
  const { campaign, mechanism, travel, tasks, taskColumns } = scenario;
  if (campaign.procurement === 'vans') return null;
  const { tripsSeconds, biddingSeconds } = campaign.phases;
  let offered: Shortlist | null = null;
  let willing: Uint8Array;
  const takesPart = (vehicle: number): boolean => willing[vehicle - fleet.typeA] === 1;

  function openBidding(now: number): void {
    const auctionSeconds = now + biddingSeconds;
    // A van may yet make a task that no auction can.
    queue.advanceTo(now, world.vanPrices ? now : auctionSeconds);
    const open = queue.open().filter((task) => taskColumns.deadlines[task] >= auctionSeconds);
    willing = drawBidders(campaign, world.cycle);
    const idle = fleet.available(fleet.typeA).filter(takesPart).length;
    const passing = world.detours?.drivers().filter(takesPart).length ?? 0;
    const list = shortlist(world, open, now, { idle, passing });
    offered = list.noAuction ? null : list;
    for (const task of list.tasks) queue.change(task, 'released', now);
    if (list.forIdle.length > 0) fleet.bidding.set(willing, fleet.typeA);
    const { noAuction } = list;
    observer.biddingChecked({ idleDrivers: idle, openTasks: open.length, releasedTasks: list.tasks.length, noAuction });
  }

  /** (4.1), rounded down so that the shares never add up to more than is left. */
  function cycleBudget(onOffer: number, outstanding: number): Cents {
    const left = Math.max(0, world.budgetLeft);
    if (campaign.budgetRule === 'one-shot') return left;
    return Number((BigInt(left) * BigInt(onOffer)) / BigInt(outstanding));
  }

  /** Gives the seconds from now until the task is done. */
  function sendTo(vehicle: number, task: number, now: number): number {
    const { site, stopSeconds } = tasks[task];
    const approach = drive(travel, 'to-task', task, fleet.divertPoint(vehicle), site.node);
    fleet.dispatch(vehicle, [approach, stand('sensing', task, approach, stopSeconds)]);
    return approach.depart - now + approach.seconds + stopSeconds;
  }

  function settle(now: number, list: Shortlist): void {
    // A van may have reached some of them during the bidding.
    const isOnOffer = (task: number): boolean => queue.stateOf(task) === 'released';
    const onOffer = list.tasks.filter(isOnOffer);
    if (onOffer.length === 0) return observer.biddingChecked({ releasedTasks: 0, noAuction: 'no-open-tasks' });
    const { cycle, budgetLeft, detours } = world;
    const outstandingTasks = Math.max(onOffer.length, queue.outstanding - list.leftToVans);
    const idle = fleet.available(fleet.typeA).filter((vehicle) => fleet.bidding[vehicle]);
    const passing = detours?.offers(detours.drivers().filter(takesPart), onOffer, now) ?? [];
    const budget = cycleBudget(onOffer.length, outstandingTasks);
    const forIdle = list.forIdle === list.tasks ? onOffer : list.forIdle.filter(isOnOffer);
    const auction = makeAuction(world, { seconds: now, budget, tasks: onOffer, forIdle, idle, passing });
    const outcome = mechanism.settle(auction);
    const vehicles = [...idle, ...passing.map(({ vehicle }) => vehicle)];
    const nodes = vehicles.map((vehicle) => fleet.divertPoint(vehicle).to);
    const held = { cycle, seconds: now, auction, outcome, budgetLeft, outstandingTasks };
    observer.auctionHeld({ ...held, vehicles, nodes, tasks: onOffer });

    for (const award of outcome.awards) {
      const { driver, task: at } = auction.offers[award.offer];
      const task = onOffer[at];
      const detour = passing[driver - idle.length]?.detours.find((each) => each.task === task);
      const seconds = detour ? detour.take() : sendTo(vehicles[driver], task, now);
      queue.change(task, 'awarded', now);
      queue.change(task, 'done', now + Math.ceil(seconds));
    }
    for (const task of onOffer) if (isOnOffer(task)) queue.change(task, 'waiting', now);
    world.budgetLeft -= totalPaid(outcome);
  }

  return {
    step(now) {
      if (now >= windowSeconds(campaign)) return;
      const intoCycle = now % cycleSeconds(campaign);
      if (intoCycle === tripsSeconds) openBidding(now);
      if (intoCycle !== tripsSeconds + biddingSeconds || !offered) return;
      settle(now, offered);
      fleet.bidding.fill(0);
    },
  };
}
