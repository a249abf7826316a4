/** Finds the cheapest place for one stop in a draft. */
import type { Chance } from './chance.ts';
import type { Draft } from './draft.ts';
import type { Ground } from './ground.ts';
import { ROUNDING, Tour } from './tour.ts';

/** The share of places overlooked, so that the same stops do not always fall back where they were. */
const BLINK = 0.01;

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

  constructor(draft: Draft) {
    this.draft = draft;
    this.ground = draft.ground;
    this.alone = new Float64Array(draft.tourOf.length * draft.ground.problem.depots.length).fill(NaN);
    this.trial = new Tour(draft.ground, null);
  }

  /** Whether there is a place that costs less than `limit`. With `chance`, a few are overlooked. */
  find(stop: number, limit: number, chance: Chance | null): boolean {
    const { tours } = this.draft;
    const { onRoad, mostVans, depots } = this.ground.problem;
    const metresTo = this.ground.metresTo(this.ground.place[stop]);
    let used = 0;
    this.cost = limit;
    for (let tour = 0; tour < tours.length; tour++) {
      if (!tours[tour].used) continue;
      used++;
      this.tryTour(tour, stop, metresTo, chance);
    }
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

  private tryTour(at: number, stop: number, metresTo: Int32Array, chance: Chance | null): void {
    const { ground } = this;
    const { places, metres, effort, costs, longestShift } = ground.problem;
    const { perMetre, perSecond } = costs;
    const tour = this.draft.tours[at];
    const { size, place, leave, latest, metres: legs } = tour;
    const here = ground.place[stop];
    const row = here * places;
    const deadline = ground.latest[stop];
    const stand = ground.stand[stop];
    const doneAtBest = ground.earliest[stop] + stand - ROUNDING;
    let best = this.cost;
    let after = 0;
    while (latest[after + 1] < doneAtBest) after++;
    for (; after <= size && leave[after] <= deadline; after++) {
      let cost = perMetre * (metresTo[place[after]] + metres[row + place[after + 1]] - legs[after]);
      if (cost >= best || leave[after] + stand > latest[after + 1] + ROUNDING) continue;
      const arrival = ground.after(leave[after], effort[place[after] * places + here]);
      if (arrival > deadline) continue;
      const leaves = ground.leaves(stop, arrival);
      const next = ground.after(leaves, effort[row + place[after + 1]]);
      if (next > latest[after + 1] + ROUNDING) continue;
      if (ground.shiftMatters) {
        // The shift grows at least by the detour, less any waiting that it fills. A faster hour may win some back.
        const detour = arrival + stand + next - leaves - ground.after(leave[after], tour.effort[after]);
        const growth = Math.max(0, detour - tour.waiting) * (ground.clock ? 0.5 : 1);
        if (cost + perSecond * growth >= best || tour.shift + growth > longestShift + ROUNDING) continue;
        const shift = tour.shiftWith(after, stop);
        cost += perSecond * (shift - tour.shift);
        if (cost >= best || shift > longestShift + ROUNDING) continue;
      }
      if (chance !== null && chance.fraction() < BLINK) continue;
      this.cost = best = cost;
      this.tour = at;
      this.after = after;
    }
  }
}
