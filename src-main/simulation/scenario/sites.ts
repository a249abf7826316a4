/** Where a campaign's tasks and depots lie on the roads, and what each task would cost by dedicated vehicle. */
import type { Campaign, Depot, TaskPoint } from '../../../src-shared/campaign/campaign.ts';
import type { Problem } from '../../../src-shared/errors.ts';
import { say, setting } from '../../../src-shared/messages.ts';
import type { Cents } from '../../../src-shared/money.ts';
import { formatCount } from '../../../src-shared/text.ts';
import { invalid } from '../../../src-shared/validate.ts';
import type { City } from '../../city/city.ts';
import { boundsOf } from '../../city/geometry.ts';
import { randomStream } from '../../city/random.ts';
import { dedicatedCost } from '../prices.ts';
import { listTasks, type Task } from './tasks.ts';

export interface Located {
  lon: number;
  lat: number;
  node: number;
  /** Set where the point is too far from every road to be used. */
  problem: Problem | null;
}

export interface Site extends Omit<TaskPoint, 'id'>, Located {
  id: string;
  random: boolean;
  /** The cycle in which an operator adds it, or 0 if the campaign starts with it. */
  addedInCycle: number;
  dedicatedCost: Cents;
}

function locate({ sensing }: Campaign, { locator }: City, { id, name, lon, lat }: Depot, path: string): Located {
  const node = locator.nearest(lon, lat);
  const metres = Math.round(locator.metresAway(lon, lat, node));
  const limit = sensing.maxRoadDistanceMetres;
  if (metres <= limit) return { lon, lat, node, problem: null };
  const swapped = Math.abs(lon) <= 90 && locator.nearest(lat, lon, limit) >= 0;
  const remove = path.startsWith('depots')
    ? 'remove it'
    : say`set Tasks far from a road${setting('sensing.farTasks', 'leave-out')} to leave-out`;
  const advice = swapped
    ? 'Its latitude and longitude look swapped.'
    : say`Move it, ${remove}, or raise Farthest from a road${setting('sensing.maxRoadDistanceMetres')} from ${limit}.`;
  const subject = name || id ? `"${name || id}"` : 'The point';
  const told = say`${subject} at ${lon}, ${lat} is ${formatCount(metres)} m from the nearest road. ${advice}`;
  return { lon, lat, node, problem: { path, message: told.line, told } };
}

function atNode({ roads }: City, node: number): Located {
  return { lon: roads.lon[node], lat: roads.lat[node], node, problem: null };
}

export function locateDepots(campaign: Campaign, city: City): Located[] {
  const depots = campaign.depots.map((depot, at) => locate(campaign, city, depot, `depots.${at}`));
  if (depots.length > 0) return depots;
  const [west, south, east, north] = boundsOf(city.roads.lon, city.roads.lat);
  return [atNode(city, city.locator.nearest((west + east) / 2, (south + north) / 2))];
}

/** The campaign's points, its random and urgent tasks, then those of its actions. A later one never changes an earlier one's id. */
export function locateTasks(campaign: Campaign, city: City, depots: Located[]): Site[] {
  const fromDepot = city.distances.forward.everywhere(depots.map((depot) => depot.node));
  const sites: Site[] = [];
  const taken = new Set<string | undefined>();
  let number = 0;
  const freshId = (): string => {
    do number++;
    while (taken.has(`T${number}`));
    return `T${number}`;
  };
  const add = (point: Partial<TaskPoint>, place: Located, random: boolean, addedInCycle: number): void => {
    const cost = dedicatedCost(campaign, fromDepot[place.node]);
    sites.push({ ...point, ...place, id: point.id ?? freshId(), random, addedInCycle, dedicatedCost: cost });
  };
  const addPoints = (points: TaskPoint[], path: string, cycle: number): void => {
    for (const point of points) taken.add(point.id);
    points.forEach((point, at) => add(point, locate(campaign, city, point, `${path}.${at}`), false, cycle));
  };

  addPoints(campaign.tasks.points ?? [], 'tasks.points', 0);
  const random = randomStream(campaign.seed, 'tasks');
  for (let task = 0; task < (campaign.tasks.random ?? 0); task++) {
    add({}, atNode(city, random.below(city.roads.lon.length)), true, 0);
  }
  const urgent = randomStream(campaign.seed, 'urgent tasks');
  for (let task = 0; task < (campaign.tasks.urgent?.count ?? 0); task++) {
    add({ urgent: true }, atNode(city, urgent.below(city.roads.lon.length)), true, 0);
  }
  number = Math.max(number, sites.length);
  campaign.actions.forEach((action, at) => {
    if (action.type === 'release') addPoints(action.points, `actions.${at}.points`, action.cycle);
  });
  return sites;
}

export interface PlacedTasks {
  depots: Located[];
  tasks: Task[];
  /** Too far from every road, where the campaign allows that. */
  leftOut: Site[];
}

/** The depots and tasks that a run uses. Fails, naming them, if any that it must use is far from every road. */
export function placeTasks(campaign: Campaign, city: City): PlacedTasks {
  const depots = locateDepots(campaign, city);
  const located = locateTasks(campaign, city, depots);
  const isLeftOut = (site: Site): boolean => site.problem !== null && campaign.sensing.farTasks === 'leave-out';
  const sites = located.filter((site) => !isLeftOut(site));
  const problems = [...depots, ...sites].flatMap(({ problem }) => problem ?? []);
  if (problems.length > 0) throw invalid('The campaign', problems);
  return { depots, tasks: listTasks(campaign, sites), leftOut: located.filter(isLeftOut) };
}
