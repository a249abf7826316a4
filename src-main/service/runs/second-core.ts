/**
 * A run of many trips needs the distances to nearly every junction. A second thread finds them while the first reads
 * and places the trips. The run never waits for it: what that thread has not found yet, the run finds itself.
 */
import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { windowSeconds, windowStart } from '../../../src-shared/campaign/campaign-rules.ts';
import type { Campaign } from '../../../src-shared/campaign/campaign.ts';
import { DAY_SECONDS } from '../../../src-shared/time.ts';
import { sharedDistances } from '../../city/routing/distances.ts';
import { maxPickupMetres } from '../../simulation/scenario/scenario.ts';
import { isPopular } from '../../simulation/scenario/trip-routes.ts';
import { requireCityWithRoads } from '../../store/cities/cities.ts';
import { loadCity } from '../../store/cities/city-cache.ts';
import { mostTrips } from '../../store/cities/trips.ts';
import { read, type Workspace } from '../../store/workspace.ts';
import { workerFile } from '../threads/worker-file.ts';
import type { DistanceOrder } from './distance-worker.ts';

/** With fewer, the run has all its distances before a thread has started. */
const LEAST_NODES = 1500;

export function findDistancesAhead(db: Workspace, campaign: Campaign): void {
  if (campaign.travel.model !== 'steady' || availableParallelism() < 2) return;
  const seconds = windowSeconds(campaign);
  const { city, trips } = read(db, () => {
    const stored = requireCityWithRoads(db, campaign.city);
    return { city: loadCity(db, stored), trips: mostTrips(db, stored.id, windowStart(campaign), seconds) };
  });
  const { roads } = city;
  const nodes = roads.lon.length;
  const requests = Math.min(campaign.demand.requests ?? Infinity, trips * Math.min(1, seconds / DAY_SECONDS));
  if (nodes < LEAST_NODES || !isPopular(requests / nodes, nodes) || !city.distances.wantsAll) return;
  const shared = sharedDistances(roads, maxPickupMetres(campaign));
  city.distances.share(shared);
  const workerData: DistanceOrder = { roads, shared };
  new Worker(new URL(workerFile('runs/distance-worker')), { workerData }).on('error', () => undefined).unref();
}
