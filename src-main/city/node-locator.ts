/** Finds the junction nearest to a coordinate. */
import { boundsOf, METRES_PER_DEGREE, metresBetween, metresPerDegreeLon } from './geometry.ts';
import type { Roads } from './roads.ts';

/** A trip with an end farther than this from every junction lies outside the city. */
export const TRIP_REACH_METRES = 500;

const CELL_METRES = 50;
const MOST_CELLS_ACROSS = 1000;

/**
 * Junctions are listed by square cell, row after row, so those of a small square lie in a few short stretches.
 * A tree answers far more slowly, and takes longer to build than a small run takes to place its trips.
 */
export class NodeLocator {
  private readonly roads: Roads;
  private readonly lonScale: number;
  private readonly west: number;
  private readonly south: number;
  private readonly cellsPerMetre: number;
  private readonly columns: number;
  private readonly rows: number;
  /** Where each cell begins in the three lists that follow. */
  private readonly firstOf: Int32Array;
  private readonly nodes: Int32Array;
  private readonly x: Float64Array;
  private readonly y: Float64Array;

  constructor(roads: Roads) {
    const { lon, lat } = roads;
    const [west, south, east, north] = boundsOf(lon, lat);
    this.roads = roads;
    this.lonScale = metresPerDegreeLon((south + north) / 2);
    this.west = west * this.lonScale;
    this.south = south * METRES_PER_DEGREE;
    const [width, height] = [east * this.lonScale - this.west, north * METRES_PER_DEGREE - this.south];
    this.cellsPerMetre = 1 / Math.max(CELL_METRES, Math.max(width, height) / MOST_CELLS_ACROSS);
    this.columns = Math.floor(width * this.cellsPerMetre) + 1;
    this.rows = Math.floor(height * this.cellsPerMetre) + 1;

    const firstOf = (this.firstOf = new Int32Array(this.columns * this.rows + 1));
    const cells = new Int32Array(lon.length);
    for (let node = 0; node < lon.length; node++) {
      cells[node] = this.rowOf(lat[node] * METRES_PER_DEGREE) * this.columns + this.columnOf(lon[node] * this.lonScale);
      firstOf[cells[node]]++;
    }
    for (let cell = 1; cell < firstOf.length; cell++) firstOf[cell] += firstOf[cell - 1];
    this.nodes = new Int32Array(lon.length);
    this.x = new Float64Array(lon.length);
    this.y = new Float64Array(lon.length);
    for (let node = 0; node < lon.length; node++) {
      const at = --firstOf[cells[node]];
      this.nodes[at] = node;
      this.x[at] = lon[node] * this.lonScale;
      this.y[at] = lat[node] * METRES_PER_DEGREE;
    }
  }

  /** The nearest node, the first of several equally near, or -1 if none lies within `reachMetres`. */
  nearest(lon: number, lat: number, reachMetres = Infinity): number {
    const { firstOf, nodes, columns } = this;
    const x = lon * this.lonScale;
    const y = lat * METRES_PER_DEGREE;
    if (!Number.isFinite(x + y)) return -1;
    let nearest = -1;
    let least = Infinity;
    // Ever larger squares, until one holds the circle through the nearest so far.
    for (let half = CELL_METRES / 2; ; half *= 2.5) {
      const left = this.columnOf(x - half);
      const right = this.columnOf(x + half);
      for (let row = this.rowOf(y - half), top = this.rowOf(y + half); row <= top; row++) {
        for (let at = firstOf[row * columns + left], end = firstOf[row * columns + right + 1]; at < end; at++) {
          const squared = (this.x[at] - x) ** 2 + (this.y[at] - y) ** 2;
          if (squared > least || (squared === least && nodes[at] > nearest)) continue;
          least = squared;
          nearest = nodes[at];
        }
      }
      if (least < half * half || half > reachMetres || half === Infinity) break;
    }
    return least <= reachMetres * reachMetres ? nearest : -1;
  }

  metresAway(lon: number, lat: number, node: number): number {
    return metresBetween(lon, lat, this.roads.lon[node], this.roads.lat[node]);
  }

  private columnOf(x: number): number {
    return within((x - this.west) * this.cellsPerMetre, this.columns);
  }

  private rowOf(y: number): number {
    return within((y - this.south) * this.cellsPerMetre, this.rows);
  }
}

function within(cell: number, cells: number): number {
  return cell < 0 ? 0 : cell < cells ? cell | 0 : cells - 1;
}
