/** Everything that a run faces, drawn from its campaign and data before the clock starts. */
import { windowStart } from '../../../src-shared/campaign/campaign-rules.ts';
import type { Campaign } from '../../../src-shared/campaign/campaign.ts';
import type { Note } from '../../../src-shared/messages.ts';
import type { Mechanism } from '../../auction/auction.ts';
import { mechanismNamed } from '../../auction/mechanisms/index.ts';
import type { City } from '../../city/city.ts';
import type { TravelFit } from '../../city/learned/fit.ts';
import { learnedTravel } from '../../city/learned/learned-travel.ts';
import type { PlacedTrips } from '../../city/placed-trips.ts';
import { steadyTravel, type Travel } from '../../city/travel.ts';
import type { OnProgress } from '../events.ts';
import { scenarioWarnings } from '../warnings.ts';
import { drawRequests, drawStarts, opportunityCosts, type Requests } from './demand.ts';
import { placeTasks, type Located } from './sites.ts';
import { columnsOf, type Task, type TaskColumns } from './tasks.ts';
import { measureTrips } from './trip-routes.ts';

/** A campaign's city and trips. It does not depend on the seed, so many runs can share it. */
export interface RunData {
  city: City;
  /** The window on the campaign's date. Never empty. */
  trips: PlacedTrips;
  /** The same window, with its lead, on each history date. */
  history: PlacedTrips[];
  /** Under learned travel only. */
  fit?: TravelFit;
}

export interface Scenario extends RunData {
  campaign: Campaign;
  mechanism: Mechanism;
  travel: Travel;
  requests: Requests;
  /** The node of each vehicle, Type-A first. */
  starts: Int32Array;
  opportunityCosts: Float64Array;
  depots: Located[];
  tasks: Task[];
  taskColumns: TaskColumns;
  warnings: Note[];
}

export function maxPickupMetres({ matching }: Campaign): number {
  return Math.round(matching.maxPickupKm * 1000);
}

/** How a campaign's vehicles, vans included, move on its city's roads. */
export function travelFor(campaign: Campaign, city: City, fit: TravelFit | undefined): Travel {
  if (campaign.travel.model === 'steady') return steadyTravel(city.roads, city.distances, campaign.travel.speedKmh);
  if (!fit) throw new Error('Learned travel was not given its fit.');
  return learnedTravel(city, fit, windowStart(campaign));
}

export function prepareScenario(campaign: Campaign, data: RunData, progress?: OnProgress): Scenario {
  const { city, trips, history } = data;
  const mechanism = mechanismNamed(campaign.mechanism);
  const travel = travelFor(campaign, city, data.fit);
  const { depots, tasks, leftOut } = placeTasks(campaign, city);
  const requests = drawRequests(campaign, city, trips);
  const sites = campaign.fleet.typeB > 0 ? tasks.map(({ site }) => site.node) : [];
  measureTrips(travel, requests, sites, (fraction) => progress?.('Finding road distances', fraction));
  return {
    campaign,
    mechanism,
    city,
    trips,
    history,
    travel,
    requests,
    starts: drawStarts(campaign, city, history),
    opportunityCosts: opportunityCosts(campaign, city, travel, history),
    depots,
    tasks,
    taskColumns: columnsOf(tasks),
    warnings: scenarioWarnings(campaign, trips, tasks, leftOut),
  };
}
