/** A leg is one stretch of a vehicle's day: a drive by the best route, or a stop. Its path is found only when asked for. */
import type { Leg as ShownLeg } from '../../../src-shared/results/run.ts';
import type { Roads } from '../../city/roads.ts';
import type { Route, Travel } from '../../city/travel.ts';

export type Purpose = ShownLeg['state'];

export interface Leg extends Route {
  purpose: Purpose;
  /** The request that it serves, or for a leg to or at a task the task's position in the run; otherwise `NOTHING`. */
  serves: number;
  from: number;
  to: number;
  depart: number;
  /** Kept beside the two times, whose difference would be rounded. */
  seconds: number;
  arrive: number;
}

export const NOTHING = -1;

export function isStop(purpose: Purpose): boolean {
  return purpose === 'sensing' || purpose === 'off-duty';
}

/** A place and a time from which a vehicle can go on. */
export interface Waypoint {
  to: number;
  arrive: number;
}

export function drive(
  travel: Travel,
  purpose: Purpose,
  serves: number,
  start: Waypoint,
  to: number,
  route?: Route,
): Leg {
  const { to: from, arrive: depart } = start;
  const { metres, effort } = route ?? travel.route(from, to);
  const seconds = travel.seconds(effort, depart);
  return { purpose, serves, from, to, depart, seconds, arrive: depart + seconds, metres, effort };
}

export function stand(purpose: Purpose, serves: number, { to, arrive: depart }: Waypoint, seconds: number): Leg {
  return { purpose, serves, from: to, to, depart, seconds, arrive: depart + seconds, metres: 0, effort: 0 };
}

/** The same leg, begun on arriving at `start`. */
export function retimed(travel: Travel, leg: Leg, start: Waypoint): Leg {
  const { purpose, serves, to, seconds } = leg;
  return isStop(purpose) ? stand(purpose, serves, start, seconds) : drive(travel, purpose, serves, start, to, leg);
}

/** A drive as far as the first junction that it reaches at or after `now`, and the edges up to there. */
export function untilJunction(travel: Travel, roads: Roads, leg: Leg, edges: number[], now: number): [Leg, number[]] {
  const route = { metres: 0, effort: 0 };
  let junction = leg.from;
  let passed = 0;
  for (const edge of edges) {
    if (leg.depart + travel.seconds(route.effort, leg.depart) >= now) break;
    route.metres += roads.metres[edge];
    route.effort += travel.effortOfEdge[edge];
    junction = roads.target[edge];
    passed++;
  }
  const start = { to: leg.from, arrive: leg.depart };
  return [drive(travel, leg.purpose, leg.serves, start, junction, route), edges.slice(0, passed)];
}
