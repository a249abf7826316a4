/** How each fold's settings stand, in one line. */
import type { Campaign } from '../../../src-shared/campaign/campaign.ts';
import { counted, formatMoney, formatPercent } from '../../lib/format.ts';

const line = (...parts: (string | false)[]): string => parts.filter(Boolean).join(' · ');

export function auctionGist({ procurement, mechanism, flatPrice }: Campaign, title: string): string {
  if (procurement === 'vans') return 'None is held while vans do every task';
  return line(title, mechanism === 'flat' && `${formatMoney(flatPrice)} a task`);
}

export function vansGist({ procurement, sensing, vans }: Campaign): string {
  const perKm = `${formatMoney(sensing.dedicatedPerKm)} per km`;
  if (procurement === 'auction') return `None drives; an unsold task is priced at ${perKm} from the depot`;
  return line(
    vans.count === undefined ? 'As many as needed' : counted(vans.count, 'van'),
    perKm,
    vans.costPerVan > 0 && `${formatMoney(vans.costPerVan)} per van`,
    vans.costPerHour > 0 && `${formatMoney(vans.costPerHour)} per hour`,
    vans.maxShiftMinutes !== undefined && `shifts of up to ${vans.maxShiftMinutes} min`,
  );
}

export function streetGist({ travel, fleet, drivers }: Campaign): string {
  return line(
    travel.model === 'learned' ? 'Learned travel times' : `${travel.speedKmh} km/h on every road`,
    fleet.idle === 'reposition' ? 'idle vehicles drift toward demand' : 'idle vehicles wait',
    fleet.shifts !== undefined && (fleet.shifts === 'history' ? 'shifts follow the history' : 'given shifts'),
    drivers.declineShare > 0 && `${formatPercent(drivers.declineShare)} sit out an auction`,
  );
}

export function passingGist({ procurement, detours, sensing, coverage }: Campaign): string {
  return line(
    detours.maxDelaySeconds > 0 && procurement !== 'vans'
      ? `Detours of up to ${detours.maxDelaySeconds} s, at an assumed reward of ${formatMoney(detours.baseReward)}`
      : 'No detours',
    sensing.stopSeconds > 0 ? `stops of ${sensing.stopSeconds} s` : 'no stop at a task',
    coverage.passes === undefined
      ? 'coverage not measured'
      : `a street is covered by ${counted(coverage.passes, 'pass', 'passes')}`,
  );
}
