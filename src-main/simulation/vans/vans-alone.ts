/** A campaign's tasks done by vans alone. Vans meet no rider or driver, so this needs the roads and no trips. */
import type { Campaign } from '../../../src-shared/campaign/campaign.ts';
import type { Metrics } from '../../../src-shared/results/run.ts';
import { noTrips } from '../../city/placed-trips.ts';
import type { OnProgress } from '../events.ts';
import { measureRun } from '../run.ts';
import type { RunData } from '../scenario/scenario.ts';

const NO_TRIPS = noTrips(0);

/** Only the figures on tasks and their cost mean anything. */
export function measureVansAlone(
  campaign: Campaign,
  { city, fit }: Pick<RunData, 'city' | 'fit'>,
  progress?: OnProgress,
): Metrics {
  const fleet: Campaign['fleet'] = { ...campaign.fleet, typeA: 0, typeB: 0, idle: 'wait', shifts: undefined };
  const alone: Campaign = { ...campaign, procurement: 'vans', fleet, coverage: {} };
  return measureRun(alone, { city, fit, trips: NO_TRIPS, history: [] }, progress).metrics();
}
