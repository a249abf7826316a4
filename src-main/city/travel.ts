/**
 * How vehicles move: the network answers time and distance together. Every vehicle takes the route of least *effort*,
 * a whole number that adds up along a route and does not depend on the hour. The hour says how fast effort is worked
 * off, so a later start never arrives earlier, and a drive takes the same time whether or not it is cut in two.
 */
import type { Roads } from './roads.ts';
import type { Distances } from './routing/distances.ts';
import { onlyRoute } from './routing/only-route.ts';

export interface Route {
  metres: number;
  effort: number;
}

/** A route for every node. */
export interface Routes {
  metres: Int32Array;
  effort: Int32Array;
}

/** Times are seconds from the start of the run's window, and may lie outside it. */
export interface Travel {
  /** The searches and caches of the best routes. What they call metres is effort. */
  readonly efforts: Distances;
  readonly effortOfEdge: Int32Array;
  /** A caller that knows the least effort already may give it, to spare a search. */
  route(from: number, to: number, effort?: number): Route;
  /** The same for a caller that knows the length of the shortest way, which need not be the best. */
  routeFor(from: number, to: number, shortestMetres: number): Route;
  /** The edges of that route, in order. */
  edges(from: number, to: number): number[];
  /** From every node to this one. */
  towards(node: number): Routes;
  /** To every node, from whichever of these reaches it first. */
  fromNearest(nodes: readonly number[]): Routes;
  /** How long this much effort takes from `at`. */
  seconds(effort: number, at: number): number;
  /** How long it takes in a drive that ends at `arrival`. */
  secondsUntil(effort: number, arrival: number): number;
  /** Their inverse: the effort worked off between two times, negative if they are in the wrong order. */
  effortBetween(from: number, until: number): number;
  /** The speed of an average drive that starts then. */
  speedKmh(at: number): number;
}

/** The paper's model: one speed on every road, so that effort is metres. */
export function steadyTravel(roads: Roads, distances: Distances, speedKmh: number): Travel {
  const speed = speedKmh / 3.6;
  const both = <Length>(metres: Length): { metres: Length; effort: Length } => ({ metres, effort: metres });
  return {
    efforts: distances,
    effortOfEdge: roads.metres,
    route: (from, to, effort) => both(effort ?? distances.between(from, to)),
    routeFor: (_from, _to, shortestMetres) => both(shortestMetres),
    edges: (from, to) =>
      (distances.knowsTowards(to) ? onlyRoute(roads, distances.towards(to), from, to) : null) ??
      distances.router.edges(from, to),
    towards: (node) => both(distances.towards(node)),
    fromNearest: (nodes) => both(distances.forward.everywhere(nodes)),
    seconds: (effort) => effort / speed,
    secondsUntil: (effort) => effort / speed,
    effortBetween: (from, until) => (until - from) * speed,
    speedKmh: () => speedKmh,
  };
}
