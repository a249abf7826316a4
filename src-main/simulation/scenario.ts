/** Everything that a run faces, drawn from its campaign and data before the clock starts. */
import type { Campaign } from '../../src-shared/campaign.ts';
import { invalid } from '../../src-shared/validate.ts';
import type { Mechanism } from '../auction/auction.ts';
import { mechanismNamed } from '../auction/mechanisms/index.ts';
import type { City } from '../city/city.ts';
import type { PlacedTrips } from '../city/placed-trips.ts';
import { drawRequests, drawStarts, opportunityCosts, type Requests } from './demand.ts';
import type { OnProgress } from './events.ts';
import { locateDepots, locateTasks, type Located, type Site } from './sites.ts';
import { listTasks, type Task } from './tasks.ts';
import { scenarioWarnings } from './warnings.ts';

/** A campaign's city and trips. It does not depend on the seed, so many runs can share it. */
export interface RunData {
  city: City;
  /** The window on the campaign's date. Never empty. */
  trips: PlacedTrips;
  /** The same window, with its lead, on each history date. */
  history: PlacedTrips[];
}

export interface Scenario {
  campaign: Campaign;
  mechanism: Mechanism;
  city: City;
  requests: Requests;
  /** The node of each vehicle, Type-A first. */
  starts: Int32Array;
  opportunityCosts: Float64Array;
  depots: Located[];
  tasks: Task[];
  warnings: string[];
}

export function maxPickupMetres({ matching }: Campaign): number {
  return Math.round(matching.maxPickupKm * 1000);
}

/** Measures each trip, and fills the caches that the clock will read, as far as they have room. */
function findDistances(
  campaign: Campaign,
  { distances }: City,
  requests: Requests,
  sites: Site[],
  progress?: OnProgress,
): void {
  const radius = maxPickupMetres(campaign);
  for (let request = 0; request < requests.count; request++) {
    if (request % 256 === 0) progress?.('Finding road distances', request / requests.count);
    requests.metres[request] = distances.between(requests.from[request], requests.to[request]);
    distances.prepareAround(requests.from[request], radius);
  }
  if (campaign.fleet.typeB > 0) distances.prepareTowards(new Set(sites.map((site) => site.node)));
}

export function prepareScenario(campaign: Campaign, data: RunData, progress?: OnProgress): Scenario {
  const { city, trips, history } = data;
  const mechanism = mechanismNamed(campaign.mechanism);
  const depots = locateDepots(campaign, city);
  const located = locateTasks(campaign, city, depots);
  const isLeftOut = (site: Site): boolean => site.problem !== null && campaign.sensing.farTasks === 'leave-out';
  const sites = located.filter((site) => !isLeftOut(site));
  const problems = [...depots, ...sites].flatMap(({ problem }) => problem ?? []);
  if (problems.length > 0) throw invalid('The campaign', problems);
  const tasks = listTasks(campaign, sites);
  const requests = drawRequests(campaign, city, trips);
  findDistances(campaign, city, requests, sites, progress);
  return {
    campaign,
    mechanism,
    city,
    requests,
    starts: drawStarts(campaign, city, history),
    opportunityCosts: opportunityCosts(campaign, city, history),
    depots,
    tasks,
    warnings: scenarioWarnings(campaign, trips, tasks, located.filter(isLeftOut)),
  };
}
