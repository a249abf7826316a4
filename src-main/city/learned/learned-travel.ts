/** Travel at the paces that a city's own trips taught. */
import type { WallTime } from '../../../src-shared/time.ts';
import type { City } from '../city.ts';
import type { Distances } from '../routing/distances.ts';
import type { Travel } from '../travel.ts';
import { FastestRoutes } from './fastest-routes.ts';
import { effortBetween, secondsFor, secondsUntil, slotAt, withinWeek, type TravelFit } from './fit.ts';

/** Routes do not depend on the date or the hour, so every run on a fit shares them. */
const known = new WeakMap<TravelFit, FastestRoutes>();

export function fastestRoutes({ roads }: Pick<City, 'roads'>, fit: TravelFit): FastestRoutes {
  const routes = known.get(fit) ?? new FastestRoutes(roads, fit.effort);
  known.set(fit, routes);
  return routes;
}

/** Only the window's day of the week and time of day count, so a fit serves any date. */
export function learnedTravel(city: Pick<City, 'roads'>, fit: TravelFit, windowStart: WallTime): Travel {
  const routes = fastestRoutes(city, fit);
  const start = withinWeek(windowStart);
  return {
    get efforts(): Distances {
      return routes.efforts;
    },
    effortOfEdge: fit.effort,
    route: (from, to) => routes.route(from, to),
    routeFor: (from, to) => routes.route(from, to),
    edges: (from, to) => routes.edges(from, to),
    towards: (node) => routes.towards(node),
    fromNearest: (nodes) => routes.fromNearest(nodes),
    seconds: (effort, at) => secondsFor(fit.pace, effort, start + at),
    secondsUntil: (effort, arrival) => secondsUntil(fit.pace, effort, start + arrival),
    effortBetween: (from, until) => effortBetween(fit.pace, start + from, start + until),
    speedKmh: (at) => (3.6 * fit.metresPerEffort) / fit.pace[slotAt(start + at)],
  };
}
