/** Finds the cheapest place for one stop in a draft. */
import type { Chance } from './chance.ts';
import type { Draft } from './draft.ts';
import type { Ground } from './ground.ts';
import { ROUNDING, Tour } from './tour.ts';

/** The share of places overlooked, so that the same stops do not always fall back where they were. */
const BLINK = 0.01;
/** From so many stops on, a stop is tried in the tours of its nearest few, and only now and then in all. */
const LARGE = 250;
const NEARBY = 40;
const EVERYWHERE = 0.05;

export class Placing {
  /** What `find` found: a position in one of the draft's tours, or with tour -1 a new van from `depot`. */
  tour = -1;
  after = 0;
  depot = 0;
  cost = 0;
  /** While set, a new van is sent only for a stop that has no other place. */
  thrifty = false;
  private readonly draft: Draft;
  private readonly ground: Ground;
  /** What a new van for each stop alone costs, from each depot in turn. NaN until asked for. */
  private readonly alone: Float64Array;
  private readonly trial: Tour;
  /** Equal to `mark` for the tours near the stop in hand. */
  private readonly nearby: Float64Array;
  private mark = 0;

  constructor(draft: Draft) {
    this.draft = draft;
    this.ground = draft.ground;
    this.alone = new Float64Array(draft.tourOf.length * draft.ground.problem.depots.length).fill(NaN);
    this.nearby = new Float64Array(draft.tourOf.length + draft.tours.length + 1);
    this.trial = new Tour(draft.ground, null);
  }

  /** Whether there is a place that costs less than `limit`. With `chance`, a few are overlooked. */
  find(stop: number, limit: number, chance: Chance | null): boolean {
    const { onRoad, mostVans, depots } = this.ground.problem;
    this.cost = limit;
    const used = this.tryTours(stop, chance);
    if (this.thrifty && this.cost < limit) return true;
    for (let depot = 0; depot < depots.length && used - onRoad.length < mostVans; depot++) {
      const cost = this.costAlone(stop, depot);
      if (cost >= this.cost) continue;
      this.cost = cost;
      this.tour = -1;
      this.depot = depot;
    }
    return this.cost < limit;
  }

  /** Puts the stop where `find` found. */
  put(stop: number): void {
    if (this.tour >= 0) this.draft.insert(this.tour, this.after, stop);
    else this.draft.set(this.draft.spare(), this.depot, [stop]);
  }

  /** Infinity if it cannot be done. */
  costAlone(stop: number, depot: number): number {
    const at = stop * this.ground.problem.depots.length + depot;
    if (Number.isNaN(this.alone[at])) this.alone[at] = this.costOf(depot, [stop]);
    return this.alone[at];
  }

  /** Of a new van's round. Infinity if it cannot be driven. */
  costOf(depot: number, stops: readonly number[]): number {
    this.trial.set(depot, stops);
    return this.trial.fault > 0 ? Infinity : this.trial.cost;
  }

  /** The search spends most of its time here. Returns how many tours are in use. */
  private tryTours(stop: number, chance: Chance | null): number {
    const { ground, nearby } = this;
    const { tours } = this.draft;
    const { places, metres, effort, costs } = ground.problem;
    const { perMetre } = costs;
    const { metres: metresTo, effort: effortTo } = ground.towards(ground.place[stop]);
    const row = ground.place[stop] * places;
    const deadline = ground.latest[stop];
    const stand = ground.stand[stop] - ROUNDING;
    const doneAtBest = ground.earliest[stop] + stand;
    const everywhere = chance === null || !this.markNearby(stop, chance);
    let best = this.cost;
    let used = 0;
    for (let at = 0; at < tours.length; at++) {
      const tour = tours[at];
      if (!tour.used) continue;
      used++;
      const { size, place, leave, latest, metres: legs } = tour;
      // A tour with no stop nearby can pass close only on a long leg, such as its first and last.
      const stride = everywhere || size === 0 || nearby[at] === this.mark ? 1 : size;
      for (let after = 0; after <= size; after += stride) {
        const limit = latest[after + 1];
        const start = leave[after];
        if (limit < doneAtBest || start + stand > limit) continue;
        if (start > deadline) break;
        let cost = perMetre * (metresTo[place[after]] + metres[row + place[after + 1]] - legs[after]);
        if (cost >= best) continue;
        const arrival = ground.after(start, effortTo[place[after]]);
        const leaves = ground.leaves(stop, arrival);
        const next = ground.after(leaves, effort[row + place[after + 1]]);
        if (next > limit + ROUNDING || arrival > deadline) continue;
        if (ground.shiftMatters) cost = this.withShift(tour, after, stop, cost, arrival + stand + next - leaves);
        if (cost >= best || (chance !== null && chance.fraction() < BLINK)) continue;
        this.cost = best = cost;
        this.tour = at;
        this.after = after;
      }
    }
    return used;
  }

  /** In a large problem, mostly narrows the search to the tours that have a stop near this one. */
  private markNearby(stop: number, chance: Chance): boolean {
    const { tourOf } = this.draft;
    if (tourOf.length < LARGE || chance.fraction() < EVERYWHERE) return false;
    const near = this.ground.near(stop);
    this.mark++;
    for (let at = 1; at < NEARBY; at++) if (tourOf[near[at]] >= 0) this.nearby[tourOf[near[at]]] = this.mark;
    return true;
  }

  /** Adds the price of the longer shift. `unwaited` is when the van would reach the next position, had it not waited. */
  private withShift(tour: Tour, after: number, stop: number, cost: number, unwaited: number): number {
    const { ground } = this;
    const { costs, longestShift } = ground.problem;
    // The shift grows at least by the detour, less any waiting that it fills. A faster hour may win some back.
    const detour = unwaited - ground.after(tour.leave[after], tour.effort[after]);
    const growth = Math.max(0, detour - tour.waiting) * (ground.clock ? 0.5 : 1);
    if (cost + costs.perSecond * growth >= this.cost || tour.shift + growth > longestShift + ROUNDING) return Infinity;
    const shift = tour.shiftWith(after, stop);
    return shift > longestShift + ROUNDING ? Infinity : cost + costs.perSecond * (shift - tour.shift);
  }
}
