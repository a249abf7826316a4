/** Which open tasks a cycle puts on offer, and to whom. It reads no bid. */
import { windowSeconds } from '../../../src-shared/campaign/campaign-rules.ts';
import { toCents } from '../../../src-shared/money.ts';
import type { NoAuctionReason } from '../../../src-shared/results/run.ts';
import type { World } from '../world.ts';

export interface Shortlist {
  tasks: number[];
  /** The first of them. The others go only to drivers who pass by with a rider. */
  forIdle: number[];
  /** How many open tasks ride on the vans because no driver could do them for less. */
  leftToVans: number;
  noAuction: NoAuctionReason | null;
}

export interface Bidders {
  idle: number;
  passing: number;
}

export function shortlist(world: World, open: number[], now: number, { idle, passing }: Bidders): Shortlist {
  const { campaign, mechanism, tasks, taskColumns } = world.scenario;
  const auctionSeconds = now + campaign.phases.biddingSeconds;
  const none = (noAuction: NoAuctionReason): Shortlist => ({ tasks: [], forIdle: [], leftToVans: 0, noAuction });
  const enoughIdle = idle >= campaign.release.minIdleDrivers;
  if (open.length === 0) return none('no-open-tasks');
  if (auctionSeconds >= windowSeconds(campaign)) return none('window-closed');
  if (!enoughIdle && passing === 0) return none('too-few-drivers');

  /** No valuation is below its base reward, so a task that a van does for that could never be sold. */
  function worthOffering(baseReward: number): number[] {
    const least = toCents(baseReward);
    const byVan = world.vanPrices?.(now, new Map(open.map((task) => [task, least])));
    if (byVan) return open.filter((task) => byVan.has(task) && (byVan.get(task) ?? Infinity) > least);
    return mechanism.admit ? open.filter((task) => taskColumns.dedicatedCosts[task] > least) : open;
  }

  const worth = worthOffering(campaign.sensing.baseReward);
  const due = enoughIdle ? worth.filter((task) => !world.detours?.waits(task, auctionSeconds)) : [];
  const most = mechanism.admit
    ? Infinity
    : (campaign.release.tasksPerCycle ?? (mechanism.postsPrice ? Infinity : idle));
  const forIdle = due.slice(0, most);
  const isBrief = (task: number): boolean => tasks[task].stopSeconds <= campaign.detours.maxDelaySeconds;
  const inPassing = passing > 0 && open.some(isBrief) ? worthOffering(campaign.detours.baseReward).filter(isBrief) : [];
  const offered = inPassing.length > 0 ? [...new Set([...forIdle, ...inPassing])] : forIdle;
  if (offered.length === 0)
    return none(worth.length === 0 ? 'cheaper-by-dedicated' : enoughIdle ? 'waiting-for-rides' : 'too-few-drivers');
  const leftToVans = world.vanPrices ? open.length - new Set([...worth, ...inPassing]).size : 0;
  return { tasks: offered, forIdle, leftToVans, noAuction: null };
}
