/** Puts a draft's loose stops back, one by one, each where it costs least. */
import type { Chance } from './chance.ts';
import type { Draft } from './draft.ts';
import { Placing } from './placing.ts';

/** A new van is seldom the cheapest place for its first stop, though it may be for several. This often, one is sent anyway. */
const FRESH_VAN = 0.02;
/** And the reverse: how often one is sent only where it must be. */
const THRIFTY = 0.08;

export class Recreation {
  private readonly placing: Placing;
  private readonly draft: Draft;
  private readonly chance: Chance;
  private readonly fromDepot: Float64Array;
  private readonly rank: Float64Array;

  constructor(draft: Draft, chance: Chance) {
    const { place, problem } = draft.ground;
    const { depots, places, metres } = problem;
    this.draft = draft;
    this.chance = chance;
    this.placing = new Placing(draft);
    this.rank = new Float64Array(place.length);
    this.fromDepot = new Float64Array(place).map((to) =>
      depots.reduce((least, depot) => Math.min(least, metres[depot * places + to]), 2 ** 31),
    );
  }

  /** Overlooks nothing, so the draft gets no worse. The soonest due go first. */
  complete(stops: number[]): void {
    const { draft, placing } = this;
    const { latest } = draft.ground;
    for (const stop of stops.toSorted((a, b) => latest[a] - latest[b] || a - b)) {
      if (!placing.find(stop, Infinity, null)) continue;
      placing.put(stop);
      if (draft.tours[draft.tourOf[stop]].fault > 0) draft.undo();
      else draft.keep();
    }
  }

  /** Gives up, leaving stops out, as soon as the draft would cost more than `ceiling`. */
  recreate(ceiling: number): void {
    const { draft, chance, placing } = this;
    const { problem } = draft.ground;
    const stops = this.ordered(draft.loose.slice());
    placing.thrifty = chance.fraction() < THRIFTY;
    if (stops.length > 0 && chance.fraction() < FRESH_VAN && draft.spare() >= 0) {
      const depot = chance.below(problem.depots.length);
      if (placing.costAlone(stops[0], depot) < Infinity) draft.set(draft.spare(), depot, stops.splice(0, 1));
    }
    for (const stop of stops) {
      if (placing.find(stop, ceiling - draft.cost(), chance)) placing.put(stop);
      else if (ceiling < Infinity) break;
    }
    for (const tour of draft.changed) {
      draft.mend(tour);
      if (problem.depots.length > 1) this.chooseDepot(tour);
    }
    draft.loose = [];
  }

  private ordered(stops: number[]): number[] {
    const { chance, rank, fromDepot } = this;
    const { earliest, latest } = this.draft.ground;
    const way = chance.below(10);
    for (let at = 0; at < stops.length; at++) {
      const stop = stops[at];
      let key = chance.fraction();
      if (way < 2) key -= fromDepot[stop];
      else if (way === 2) key += fromDepot[stop];
      else if (way === 3) key += earliest[stop];
      else if (way === 4) key -= latest[stop];
      else if (way === 5) key += latest[stop] - earliest[stop];
      rank[stop] = key;
      let to = at;
      for (; to > 0 && rank[stops[to - 1]] > key; to--) stops[to] = stops[to - 1];
      stops[to] = stop;
    }
    return stops;
  }

  private chooseDepot(at: number): void {
    const tour = this.draft.tours[at];
    const { depots, places, metres } = this.draft.ground.problem;
    if (tour.van !== null || tour.size === 0) return;
    for (let depot = 0; depot < depots.length; depot++) {
      const home = depots[depot];
      const ends = metres[home * places + tour.place[1]] + metres[tour.place[tour.size] * places + home];
      if (ends >= tour.metres[0] + tour.metres[tour.size]) continue;
      const stops = tour.stops();
      if (this.placing.costOf(depot, stops) < tour.cost) this.draft.set(at, depot, stops);
    }
  }
}
