/**
 * Chooses the junctions to which a drive would pass most uncovered street. A task covers nothing by itself: the drive
 * to it does. That drive is taken to start from the nearest free vehicle or earlier point, since whoever has done one
 * task is the nearest bidder for the next. A point close to an earlier one therefore adds little, and they spread out.
 */
import { METRES_PER_DEGREE, metresBetween, metresPerDegreeLon } from '../../city/geometry.ts';
import { edgeOrigins, type Roads } from '../../city/roads.ts';
import { Spread } from '../../city/routing/spread.ts';
import { segmentsOf } from '../../city/segments.ts';

const LEAST_APART_METRES = 200;
/** Of the spacing that the points would have if they were spread evenly. */
const APART_SHARE = 0.5;
const SQUARE_METRES = 250;

/** What one run left uncovered, and where its vehicles would have set out from. Choosing uses it up. */
export interface Shortfall {
  /** For each segment, the passes that it still needs. */
  missing: Int32Array;
  origins: number[];
}

export interface Ground {
  roads: Roads;
  effortOfEdge: Int32Array;
  /** For each junction, how much a task there counts: 0 where none may go. */
  weights: Float64Array;
  /** The least distance between two points, as the crow flies. */
  apartMetres: number;
}

export interface Choice {
  node: number;
  metres: number;
}

/** How far apart to keep so many points, by the area in which they may lie. */
export function spacingFor({ lon, lat }: Roads, weights: Float64Array, points: number): number {
  const [across, down] = [metresPerDegreeLon(lat[0]) / SQUARE_METRES, METRES_PER_DEGREE / SQUARE_METRES];
  const open = [...weights.keys()].filter((node) => weights[node] > 0);
  const squares = new Set(open.map((node) => `${Math.floor(lon[node] * across)} ${Math.floor(lat[node] * down)}`));
  return Math.max(LEAST_APART_METRES, Math.round(APART_SHARE * SQUARE_METRES * Math.sqrt(squares.size / points)));
}

/** One run's best route to every junction, and the uncovered length along each. */
class Approaches {
  readonly gain: Float64Array;
  private readonly roads: Roads;
  private readonly shortfall: Shortfall;
  private readonly leaves: Int32Array;
  private via: Int32Array = new Int32Array(0);

  constructor(roads: Roads, leaves: Int32Array, shortfall: Shortfall) {
    this.roads = roads;
    this.leaves = leaves;
    this.shortfall = shortfall;
    this.gain = new Float64Array(roads.lon.length);
  }

  /** A segment that needs several more passes counts for that fraction of its length. */
  find(search: Spread): void {
    const { gain, leaves } = this;
    const { missing, origins } = this.shortfall;
    const { ofEdge, metres } = segmentsOf(this.roads);
    const via = (this.via = search.from(origins).via.slice());
    gain.fill(-1);
    for (const origin of origins) gain[origin] = 0;
    const way: number[] = [];
    for (let goal = 0; goal < gain.length; goal++) {
      for (let node = goal; gain[node] < 0; node = leaves[via[node]]) way.push(node);
      for (let node = way.pop(); node !== undefined; node = way.pop()) {
        const segment = ofEdge[via[node]];
        gain[node] = gain[leaves[via[node]]] + (missing[segment] > 0 ? metres[segment] / missing[segment] : 0);
      }
    }
  }

  driveTo(goal: number): void {
    const { ofEdge } = segmentsOf(this.roads);
    for (let edge = this.via[goal]; edge >= 0; edge = this.via[this.leaves[edge]]) {
      this.shortfall.missing[ofEdge[edge]]--;
    }
    this.shortfall.origins.push(goal);
  }
}

/** Greedy, by the mean over the runs. Gives fewer than `most` once no junction would add anything. */
export function chooseGaps(
  { roads, effortOfEdge, weights, apartMetres }: Ground,
  shortfalls: Shortfall[],
  most: number,
  onChosen: (count: number) => void,
): Choice[] {
  const { lon, lat } = roads;
  const search = new Spread({ ...roads, metres: effortOfEdge }, roads.metres);
  const leaves = edgeOrigins(roads);
  const runs = shortfalls.map((shortfall) => new Approaches(roads, leaves, shortfall));
  const open = weights.slice();
  const total = new Float64Array(open.length);
  const chosen: Choice[] = [];
  while (chosen.length < most) {
    total.fill(0);
    for (const run of runs) {
      run.find(search);
      for (let node = 0; node < total.length; node++) total[node] += run.gain[node];
    }
    let best = 0;
    for (let node = 1; node < total.length; node++)
      if (open[node] * total[node] > open[best] * total[best]) best = node;
    if (open[best] * total[best] === 0) break;
    for (const run of runs) run.driveTo(best);
    for (let node = 0; node < open.length; node++) {
      if (metresBetween(lon[best], lat[best], lon[node], lat[node]) < apartMetres) open[node] = 0;
    }
    onChosen(chosen.push({ node: best, metres: total[best] / runs.length }));
  }
  return chosen;
}
