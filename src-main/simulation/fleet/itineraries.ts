/** The legs that each vehicle has yet to finish. The observer hears of a leg once it can no longer change. */
import type { Roads } from '../../city/roads.ts';
import type { Travel } from '../../city/travel.ts';
import type { Observer } from '../events.ts';
import { drive, isStop, retimed, untilJunction, type Leg, type Waypoint } from './legs.ts';

const NONE: readonly Leg[] = [];

export class Itineraries {
  private readonly legs: (readonly Leg[])[];
  private readonly paths = new WeakMap<Leg, number[]>();
  private readonly travel: Travel;
  private readonly roads: Roads;
  private readonly observer: Observer;

  /** Vans are numbered after the fleet's vehicles, and join as they are first used. */
  constructor(vehicles: number, travel: Travel, roads: Roads, observer: Observer) {
    this.legs = Array.from({ length: vehicles }, () => NONE);
    this.travel = travel;
    this.roads = roads;
    this.observer = observer;
  }

  of(vehicle: number): readonly Leg[] {
    return this.legs[vehicle] ?? NONE;
  }

  /** Where and when a vehicle with legs can first leave them: at the next junction, or at the end of a stop. */
  divertPoint(vehicle: number, now: number): Waypoint {
    const last = this.committed(vehicle, now).at(-1);
    return { to: last?.to ?? this.legs[vehicle][0].from, arrive: Math.max(now, last?.arrive ?? now) };
  }

  /** What lies beyond the divert point, the rest of a drive under way included. */
  ahead(vehicle: number, now: number): Leg[] {
    const begun = this.committed(vehicle, now);
    const [cut, whole] = [begun.at(-1), this.legs[vehicle][begun.length - 1]];
    const rest = this.legs[vehicle].slice(begun.length);
    if (!cut || cut.to === whole.to) return rest;
    const route = { metres: whole.metres - cut.metres, effort: whole.effort - cut.effort };
    const legs = [drive(this.travel, whole.purpose, whole.serves, cut, whole.to, route)];
    // Timed again, so that each departs exactly as the one before it arrives.
    for (const leg of rest) legs.push(retimed(this.travel, leg, legs[legs.length - 1]));
    return legs;
  }

  /** Drops whatever lies beyond the divert point, from which the new legs must start. */
  replan(vehicle: number, now: number, legs: readonly Leg[]): void {
    if (this.of(vehicle).length === 0) this.legs[vehicle] = legs;
    else {
      const kept = this.committed(vehicle, now);
      const underWay = (kept.at(-1)?.arrive ?? now) > now ? kept.splice(-1) : NONE;
      for (const leg of kept) this.observer.legDriven(vehicle, leg);
      this.legs[vehicle] = [...underWay, ...legs];
    }
  }

  /** The same for legs that can never change, which are told at once. */
  commit(vehicle: number, now: number, legs: readonly Leg[]): void {
    if (this.legs[vehicle] !== NONE) {
      this.replan(vehicle, now, NONE);
      this.finish(vehicle);
    }
    for (let at = 0; at < legs.length; at++) this.observer.legDriven(vehicle, legs[at]);
  }

  /** The vehicle has driven, or will drive, all its legs as they stand. */
  finish(vehicle: number): void {
    for (const leg of this.legs[vehicle]) this.observer.legDriven(vehicle, leg);
    this.legs[vehicle] = NONE;
  }

  finishAll(): void {
    for (let vehicle = 0; vehicle < this.legs.length; vehicle++) this.finish(vehicle);
  }

  /** The legs that have begun, a drive under way cut short at its next junction. */
  private committed(vehicle: number, now: number): Leg[] {
    const begun = this.legs[vehicle].filter((leg) => leg.depart < now);
    const last = begun.at(-1);
    if (!last || last.arrive <= now || isStop(last.purpose)) return begun;
    let edges = this.paths.get(last);
    if (!edges) this.paths.set(last, (edges = this.travel.edges(last.from, last.to)));
    const [cut, passed] = untilJunction(this.travel, this.roads, last, edges, now);
    // Asked afresh, the network might give an equally good way with other junctions.
    this.paths.set(cut, passed);
    return begun.with(-1, cut);
  }
}
