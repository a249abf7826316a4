/** The plan under search. Every change since `keep` can be undone. */
import type { Ground } from './ground.ts';
import type { Itinerary, Plan } from './problem.ts';
import { Tour } from './tour.ts';

export class Draft {
  readonly ground: Ground;
  /** The vans on the road, then new ones, of which some may be unused. */
  readonly tours: Tour[] = [];
  /** Each stop's position in `tours`, or -1. */
  readonly tourOf: Int32Array;
  /** Stops taken off their tours, or picked from those left out, to be placed again. */
  loose: number[] = [];
  /** How many stops are left out. */
  missed: number;
  /** The tours changed since `keep`, and what they were. */
  readonly changed: number[] = [];
  private readonly were: Itinerary[] = [];

  constructor(ground: Ground) {
    this.ground = ground;
    this.tourOf = new Int32Array(ground.place.length).fill(-1);
    this.missed = this.tourOf.length;
    for (const van of ground.problem.onRoad.keys()) this.addTour(van);
  }

  cost(): number {
    let cost = 0;
    for (const tour of this.tours) cost += tour.cost;
    return cost;
  }

  /** An unused tour, or -1 if no more vans may be sent. */
  spare(): number {
    const { onRoad, mostVans, depots } = this.ground.problem;
    for (let at = onRoad.length; at < this.tours.length; at++) if (this.tours[at].size === 0) return at;
    return depots.length > 0 && this.tours.length - onRoad.length < mostVans ? this.addTour(null) : -1;
  }

  insert(tour: number, after: number, stop: number): void {
    this.change(tour).insert(after, stop);
    this.assign(stop, tour);
  }

  remove(tour: number, from: number, count: number): void {
    const changing = this.change(tour);
    for (let at = from; at < from + count; at++) {
      this.loose.push(changing.stop[at]);
      this.assign(changing.stop[at], -1);
    }
    changing.remove(from, count);
  }

  /** The stops that the tour had must go to a tour too. */
  set(tour: number, depot: number, stops: readonly number[]): void {
    this.change(tour).set(depot, stops);
    for (const stop of stops) this.assign(stop, tour);
  }

  /** Takes stops off a tour until it can be driven. */
  mend(tour: number): void {
    while (this.tours[tour].fault > 0) this.remove(tour, this.tours[tour].fault, 1);
  }

  keep(): void {
    this.changed.length = this.were.length = 0;
  }

  undo(): void {
    const { changed, were, tours } = this;
    for (const tour of changed) for (let at = tours[tour].size; at > 0; at--) this.assign(tours[tour].stop[at], -1);
    changed.forEach((tour, at) => this.set(tour, were[at].depot, were[at].stops));
    this.keep();
  }

  /** Takes over what can still be driven of these rounds. The draft must be empty. */
  adopt(rounds: readonly Itinerary[]): void {
    const { onRoad, depots } = this.ground.problem;
    for (const { van, depot, stops } of rounds) {
      const tour = van !== null && van < onRoad.length && this.tours[van].size === 0 ? van : this.spare();
      if (tour < 0) continue;
      const free = [...new Set(stops)].filter((stop) => this.tourOf[stop] === -1);
      this.set(tour, depot < depots.length ? depot : 0, free);
      this.mend(tour);
    }
    this.loose = [];
    this.keep();
  }

  itineraries(): Itinerary[] {
    return this.tours.filter((tour) => tour.used).map((tour) => itineraryOf(tour));
  }

  left(): number[] {
    return [...this.tourOf.keys()].filter((stop) => this.tourOf[stop] < 0);
  }

  plan(): Plan {
    const { onRoad } = this.ground.problem;
    const rounds = this.tours.filter((tour) => tour.used).map((tour) => tour.round());
    const fresh = rounds.splice(onRoad.length).sort((a, b) => a.departs - b.departs || a.stops[0] - b.stops[0]);
    rounds.push(...fresh);
    return { rounds, left: this.left(), cost: rounds.reduce((total, round) => total + round.cost, 0) };
  }

  private addTour(van: number | null): number {
    const tour = new Tour(this.ground, van);
    tour.set(0, []);
    return this.tours.push(tour) - 1;
  }

  private change(at: number): Tour {
    if (!this.changed.includes(at)) {
      this.changed.push(at);
      this.were.push(itineraryOf(this.tours[at]));
    }
    return this.tours[at];
  }

  private assign(stop: number, tour: number): void {
    if (this.tourOf[stop] < 0 !== tour < 0) this.missed += tour < 0 ? 1 : -1;
    this.tourOf[stop] = tour;
  }
}

function itineraryOf(tour: Tour): Itinerary {
  return { van: tour.van, depot: tour.depot, stops: tour.stops() };
}
