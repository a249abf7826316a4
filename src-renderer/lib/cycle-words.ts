/** What became of a cycle, in words. */
import type { Campaign } from '../../src-shared/campaign/campaign.ts';
import { NO_AUCTION_REASONS, type CycleInfo } from '../../src-shared/results/run.ts';
import { counted, formatCount, formatMoney } from './format.ts';

export function outcomeOf({ noAuction, awards, spent }: CycleInfo): string {
  return noAuction ? NO_AUCTION_REASONS[noAuction] : `${counted(awards, 'award')} for ${formatMoney(spent)}`;
}

/** The first cycle with the commonest outcome, which speaks for a run that held no auction. */
export function typicalOf(cycles: CycleInfo[]): CycleInfo {
  // Once the tasks are done no more is open, which says nothing of why none was offered before.
  const telling = cycles.filter(({ noAuction }) => noAuction !== 'no-open-tasks');
  const alike = [...Map.groupBy(telling, ({ noAuction }) => noAuction).values()];
  return alike.sort((a, b) => b.length - a.length).at(0)?.[0] ?? cycles[0];
}

/** The figures behind a cycle without an auction, and what would give it one. */
export function adviceOn(
  { noAuction, idleDrivers, openTasks }: CycleInfo,
  { procurement, fleet, release, sensing, detours, drivers }: Campaign,
): string {
  if (noAuction === 'vans-only') {
    return 'Your own vans do the tasks. To let drivers bid too, change the way of buying under Campaign.';
  }
  if (noAuction === 'waiting-for-rides') {
    return `No driver with a rider could bid. A task goes to idle drivers only in the last ${formatCount(detours.leadMinutes)} minutes before it is due.`;
  }
  if (noAuction === 'no-open-tasks') {
    const taken = procurement === 'mix' ? 'awarded, done by van' : 'awarded';
    return `Every task was ${taken}, held, over or not yet due. Place more under Tasks, or release some from Operate.`;
  }
  if (noAuction === 'cheaper-by-dedicated' && procurement === 'mix') {
    return `No idle driver asks less than the base reward of ${formatMoney(sensing.baseReward)}, and no open task adds more than that to the vans’ rounds.`;
  }
  if (noAuction === 'cheaper-by-dedicated') {
    return `No driver asks less than the base reward of ${formatMoney(sensing.baseReward)}, and a van’s own trip from the depot to each open task costs no more.`;
  }
  if (noAuction === 'window-closed')
    return 'The campaign’s window ends before this cycle’s auction would settle. Lengthen it under Campaign.';
  if (fleet.typeB === 0) return 'Only Type-B vehicles bid, and this fleet has none. Add some under Campaign.';
  const idle = `${formatCount(idleDrivers)} of ${counted(fleet.typeB, 'Type-B vehicle')} ${drivers.declineShare > 0 ? 'were idle and willing to bid' : 'stood idle'} for ${counted(openTasks, 'open task')}`;
  return `${idle}, and an auction needs ${formatCount(release.minIdleDrivers)}. Add Type-B vehicles under Campaign, or lower the idle drivers needed.`;
}
