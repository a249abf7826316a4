/** Everything that a run faces, drawn from its campaign and data before the clock starts. */
import type { Campaign } from '../../src-shared/campaign.ts';
import { campaignWarnings, windowSeconds } from '../../src-shared/campaign-rules.ts';
import { counted, formatCount, listed } from '../../src-shared/text.ts';
import { invalid } from '../../src-shared/validate.ts';
import type { Mechanism } from '../auction/auction.ts';
import { mechanismNamed } from '../auction/mechanisms/index.ts';
import type { City } from '../city/city.ts';
import type { PlacedTrips } from '../city/placed-trips.ts';
import { drawRequests, drawStarts, opportunityCosts, type Requests } from './demand.ts';
import type { OnProgress } from './events.ts';
import { locateDepots, locateTasks, type Located, type Site } from './sites.ts';
import { listTasks, type Task } from './tasks.ts';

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

function warningsOf(campaign: Campaign, { trips }: RunData, tasks: Task[], farSites: Site[]): string[] {
  const { demand, fleet, depots, release } = campaign;
  const outside = tasks.filter(
    (task) => task.deadlineSeconds <= 0 || task.dueSeconds >= windowSeconds(campaign),
  ).length;
  const leftOut = (count: number): string => `Left out ${counted(count, 'trip')} of the window with an end`;
  const notes: [applies: boolean, warning: string][] = [
    [trips.offRoad > 0, `${leftOut(trips.offRoad)} far from every road.`],
    [trips.offZone > 0, `${leftOut(trips.offZone)} in a zone that is unknown or has no road.`],
    [
      (demand.requests ?? 0) > trips.count,
      `The window has only ${counted(trips.count, 'trip')}, not the ${formatCount(demand.requests ?? 0)} asked for; all are used.`,
    ],
    [
      farSites.length > 0,
      `Left out ${counted(farSites.length, 'task')} far from every road: ${listed(farSites.map((site) => site.name || site.id))}.`,
    ],
    [tasks.length === 0, 'The campaign has no tasks.'],
    [outside > 0, `${counted(outside, 'task')} cannot be done in the window, given the release times and deadlines.`],
    [tasks.length > 0 && depots.length === 0, 'No depot is given, so dedicated vehicles start mid-city.'],
    [tasks.length > 0 && fleet.typeB === 0, 'With no Type-B vehicles, every task is left to a dedicated vehicle.'],
    [
      fleet.typeB > 0 && fleet.typeB < release.minIdleDrivers,
      'An auction needs more idle Type-B vehicles than the fleet has.',
    ],
  ];
  const settings = campaignWarnings(campaign).map((warning) => warning.message);
  return [...settings, ...notes.filter(([applies]) => applies).map(([, warning]) => warning)];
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
    warnings: warningsOf(campaign, data, tasks, located.filter(isLeftOut)),
  };
}
