/** A problem laid out for the search: flat arrays, and tables that are filled only as they are asked for. */
import type { Clock, Problem } from './problem.ts';

const NEIGHBOURS = 100;

export interface Column {
  metres: Int32Array;
  effort: Int32Array;
}

export class Ground {
  readonly problem: Problem;
  readonly place: Int32Array;
  readonly earliest: Float64Array;
  readonly latest: Float64Array;
  readonly stand: Float64Array;
  /** Whether a shift's length can change a price or rule out a round. */
  readonly shiftMatters: boolean;
  readonly clock: Clock | null;
  private readonly effortPerSecond: number;
  private readonly columns: (Column | undefined)[];
  private readonly neighbours: (Int32Array | undefined)[];

  constructor(problem: Problem) {
    const { stops, clock } = problem;
    this.problem = problem;
    this.place = new Int32Array(stops.map((stop) => stop.place));
    this.earliest = new Float64Array(stops.map((stop) => stop.earliest));
    this.latest = new Float64Array(stops.map((stop) => (stop.latest < stop.earliest ? -Infinity : stop.latest)));
    this.stand = new Float64Array(stops.map((stop) => stop.seconds));
    this.shiftMatters = problem.costs.perSecond > 0 || problem.longestShift < Infinity;
    this.clock = typeof clock === 'number' ? null : clock;
    this.effortPerSecond = typeof clock === 'number' ? clock : NaN;
    this.columns = new Array(problem.places);
    this.neighbours = new Array(stops.length);
  }

  after(depart: number, effort: number): number {
    return this.clock === null ? depart + effort / this.effortPerSecond : this.clock.after(depart, effort);
  }

  before(arrival: number, effort: number): number {
    if (this.clock === null) return arrival - effort / this.effortPerSecond;
    return Number.isFinite(arrival) ? this.clock.before(arrival, effort) : arrival;
  }

  /** When a van that arrives then drives on. */
  leaves(stop: number, arrival: number): number {
    const earliest = this.earliest[stop];
    return (arrival > earliest ? arrival : earliest) + this.stand[stop];
  }

  /** From every place. Read in the matrix itself, each would be a cache miss. */
  towards(place: number): Column {
    const known = this.columns[place];
    if (known) return known;
    const { places, metres, effort } = this.problem;
    const columnOf = (table: Int32Array): Int32Array => {
      const column = new Int32Array(places);
      for (let from = 0; from < places; from++) column[from] = table[from * places + place];
      return column;
    };
    const lengths = columnOf(metres);
    return (this.columns[place] = { metres: lengths, effort: effort === metres ? lengths : columnOf(effort) });
  }

  /** The stop itself, then the nearest others. Time that must pass between two stops counts as distance. */
  near(stop: number): Int32Array {
    const known = this.neighbours[stop];
    if (known) return known;
    const { place, earliest, latest } = this;
    const { places, effort, departFrom } = this.problem;
    const count = place.length;
    const effortPerSecond = 1000 / (this.after(departFrom, 1000) - departFrom);
    const keys = new Float64Array(count);
    for (let other = 0; other < count; other++) {
      const drive = effort[place[stop] * places + place[other]] + effort[place[other] * places + place[stop]];
      const wait = Math.min(1e6, Math.max(0, earliest[other] - latest[stop], earliest[stop] - latest[other]));
      keys[other] = (other === stop ? 0 : 1 + drive + Math.floor(0.2 * wait * effortPerSecond)) * count + other;
    }
    const nearest = keys.sort().subarray(0, NEIGHBOURS);
    return (this.neighbours[stop] = new Int32Array(nearest.map((key) => key % count)));
  }
}
