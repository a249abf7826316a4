/** Finds the junction nearest to a coordinate. */
import Flatbush from 'flatbush';
import { boundsOf, METRES_PER_DEGREE, metresBetween, metresPerDegreeLon } from './geometry.ts';
import type { Roads } from './roads.ts';

/** A trip with an end farther than this from every junction lies outside the city. */
export const TRIP_REACH_METRES = 500;

const LEAST_CELL_METRES = 100;
const MOST_CELLS_ACROSS = 1000;

/**
 * Millions of trips fall on a few thousand city blocks. So the index is asked once per square cell for the few nodes
 * that can be nearest to any point in it, and each point is then compared with those alone.
 */
export class NodeLocator {
  private readonly roads: Roads;
  private readonly index: Flatbush;
  private readonly lonScale: number;
  private readonly x: Float64Array;
  private readonly y: Float64Array;
  private readonly cellMetres: number;
  private readonly columns: number;
  private readonly rows: number;
  private readonly candidates: (number[] | undefined)[];

  constructor(roads: Roads) {
    const [, south, , north] = boundsOf(roads.lon, roads.lat);
    this.roads = roads;
    this.lonScale = metresPerDegreeLon((south + north) / 2);
    this.x = roads.lon.map((lon) => lon * this.lonScale);
    this.y = roads.lat.map((lat) => lat * METRES_PER_DEGREE);
    const index = (this.index = new Flatbush(roads.lon.length, 8));
    this.x.forEach((x, node) => index.add(x, this.y[node]));
    index.finish();
    const width = index.maxX - index.minX + 2 * TRIP_REACH_METRES;
    const height = index.maxY - index.minY + 2 * TRIP_REACH_METRES;
    this.cellMetres = Math.max(LEAST_CELL_METRES, Math.max(width, height) / MOST_CELLS_ACROSS);
    this.columns = Math.ceil(width / this.cellMetres);
    this.rows = Math.ceil(height / this.cellMetres);
    this.candidates = new Array<undefined>(this.columns * this.rows).fill(undefined);
  }

  /** The nearest node, or -1 if none lies within `reachMetres`. */
  nearest(lon: number, lat: number, reachMetres = Infinity): number {
    const x = lon * this.lonScale;
    const y = lat * METRES_PER_DEGREE;
    const column = Math.floor((x - this.index.minX + TRIP_REACH_METRES) / this.cellMetres);
    const row = Math.floor((y - this.index.minY + TRIP_REACH_METRES) / this.cellMetres);
    if (!(column >= 0 && column < this.columns && row >= 0 && row < this.rows)) {
      return reachMetres <= TRIP_REACH_METRES ? -1 : (this.index.neighbors(x, y, 1, reachMetres)[0] ?? -1);
    }
    let nearest = -1;
    let least = Infinity;
    for (const node of (this.candidates[row * this.columns + column] ??= this.candidatesOf(column, row))) {
      const squared = (this.x[node] - x) ** 2 + (this.y[node] - y) ** 2;
      if (squared >= least) continue;
      least = squared;
      nearest = node;
    }
    return least <= reachMetres * reachMetres ? nearest : -1;
  }

  metresAway(lon: number, lat: number, node: number): number {
    return metresBetween(lon, lat, this.roads.lon[node], this.roads.lat[node]);
  }

  /** No point of a cell is nearer to a node that is more than a diagonal farther from its centre than the nearest. */
  private candidatesOf(column: number, row: number): number[] {
    const x = this.index.minX - TRIP_REACH_METRES + (column + 0.5) * this.cellMetres;
    const y = this.index.minY - TRIP_REACH_METRES + (row + 0.5) * this.cellMetres;
    const away = (node: number): number => Math.sqrt((this.x[node] - x) ** 2 + (this.y[node] - y) ** 2);
    const reach = away(this.index.neighbors(x, y, 1)[0]) + this.cellMetres * Math.SQRT2;
    const near = this.index.search(x - reach, y - reach, x + reach, y + reach, (node) => away(node) <= reach);
    return near.sort((a, b) => a - b);
  }
}
