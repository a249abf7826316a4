/** Finds the junction nearest to a coordinate. */
import Flatbush from 'flatbush';
import { boundsOf, METRES_PER_DEGREE, metresBetween, metresPerDegreeLon } from './geometry.ts';
import type { Roads } from './roads.ts';

/** A trip with an end farther than this from every junction lies outside the city. */
export const TRIP_REACH_METRES = 500;

export class NodeLocator {
  private readonly roads: Roads;
  private readonly index: Flatbush;
  private readonly lonScale: number;

  constructor(roads: Roads) {
    const [, south, , north] = boundsOf(roads.lon, roads.lat);
    this.roads = roads;
    this.lonScale = metresPerDegreeLon((south + north) / 2);
    this.index = new Flatbush(roads.lon.length, 8);
    roads.lon.forEach((lon, node) => this.index.add(lon * this.lonScale, roads.lat[node] * METRES_PER_DEGREE));
    this.index.finish();
  }

  /** The nearest node, or -1 if none lies within `reachMetres`. */
  nearest(lon: number, lat: number, reachMetres = Infinity): number {
    return this.index.neighbors(lon * this.lonScale, lat * METRES_PER_DEGREE, 1, reachMetres)[0] ?? -1;
  }

  metresAway(lon: number, lat: number, node: number): number {
    return metresBetween(lon, lat, this.roads.lon[node], this.roads.lat[node]);
  }
}
