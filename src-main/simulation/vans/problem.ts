/** States a campaign's tasks, roads and vans as a problem for the rounds solver. Costs are in cents. */
import { windowSeconds } from '../../../src-shared/campaign/campaign-rules.ts';
import type { Campaign } from '../../../src-shared/campaign/campaign.ts';
import { toCents, type Cents } from '../../../src-shared/money.ts';
import type { Travel } from '../../city/travel.ts';
import type { Problem, Stop, VanOnRoad } from '../../rounds/problem.ts';
import type { Task } from '../scenario/tasks.ts';

/** The tables of one problem grow with the square of its stops. At this many they take 75 MB. */
export const MOST_STOPS = 2500;

/** Where distance is free, the shorter round should still win. */
const LEAST_PER_METRE = 1e-6;

export interface VanWorld {
  campaign: Campaign;
  travel: Travel;
  depots: readonly { node: number }[];
}

/** Here a `place` is a node of the roads. */
export interface Situation {
  stops: readonly Stop[];
  /** By default the window's start, every van of the campaign, and none. */
  departFrom?: number;
  mostVans?: number;
  onRoad?: readonly VanOnRoad[];
}

/** Only a deadline of the task's own lets a van arrive after the window. */
export function stopOf(campaign: Campaign, { site, dueSeconds, deadlineSeconds, stopSeconds }: Task): Stop {
  const latest = site.deadline ? deadlineSeconds : Math.min(deadlineSeconds, windowSeconds(campaign));
  return { place: site.node, earliest: dueSeconds, latest, seconds: stopSeconds };
}

/** The parts of what one van costs, each rounded once. Its sensor comes on top. */
export function vanCosts(
  { sensing, vans }: Campaign,
  metres: number,
  seconds: number,
): { distance: Cents; hours: Cents; van: Cents; total: Cents } {
  const distance = toCents((sensing.dedicatedPerKm * metres) / 1000);
  const hours = toCents((vans.costPerHour * seconds) / 3600);
  const van = toCents(vans.costPerVan);
  return { distance, hours, van, total: distance + hours + van };
}

function tablesFor(travel: Travel, nodes: number[]): Pick<Problem, 'places' | 'metres' | 'effort'> {
  const places = nodes.length;
  const metres = new Int32Array(places * places);
  let effort = metres;
  nodes.forEach((node, to) => {
    const routes = travel.towards(node);
    if (to === 0 && routes.effort !== routes.metres) effort = new Int32Array(places * places);
    for (let from = 0; from < places; from++) {
      metres[from * places + to] = routes.metres[nodes[from]];
      effort[from * places + to] = routes.effort[nodes[from]];
    }
  });
  return { places, metres, effort };
}

/** Stops, depots and vans on the road keep their positions, so a plan's numbers can be read against the situation. */
export function vanProblem({ campaign, travel, depots }: VanWorld, situation: Situation): Problem {
  const { sensing, vans, fleet } = campaign;
  const places = new Map<number, number>();
  const placeOf = (node: number): number => places.get(node) ?? places.set(node, places.size).size - 1;
  const homes = depots.map(({ node }) => placeOf(node));
  const stops = situation.stops.map((stop) => ({ ...stop, place: placeOf(stop.place) }));
  const onRoad = (situation.onRoad ?? []).map((van) => ({ ...van, place: placeOf(van.place) }));
  const byHour: Problem['clock'] = {
    after: (depart, effort) => depart + travel.seconds(effort, depart),
    before: (arrival, effort) => arrival - travel.secondsUntil(effort, arrival),
  };
  return {
    ...tablesFor(travel, [...places.keys()]),
    clock: campaign.travel.model === 'steady' ? travel.effortBetween(0, 1) : byHour,
    stops,
    depots: homes,
    departFrom: situation.departFrom ?? 0,
    mostVans: situation.mostVans ?? vans.count ?? Infinity,
    longestShift: 60 * (vans.maxShiftMinutes ?? Infinity),
    onRoad,
    costs: {
      perMetre: Math.max(LEAST_PER_METRE, sensing.dedicatedPerKm / 10),
      perVan: toCents(vans.costPerVan) + toCents(fleet.sensorCost),
      perSecond: vans.costPerHour / 36,
    },
  };
}
