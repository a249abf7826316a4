/** What a fit says of given trips, and of every street. */
import { THIN_ROAD_TRIPS, type SpeedMap, type TravelTime } from '../../../src-shared/data/calibration.ts';
import type { City } from '../city.ts';
import { tripPlacer, type Place } from '../placed-trips.ts';
import { edgeBetween, edgeOrigins, routeLine, type Roads } from '../roads.ts';
import { MICRODEGREES, ZONE_END, type Trip, type TripEnd } from '../trip.ts';
import { EFFORT_PER_SECOND, secondsFor, withinWeek, type TravelFit } from './fit.ts';
import { Journeys } from './journeys.ts';

const tenths = (value: number): number => Math.round(10 * value) / 10;

/** Takes a file's rows in turn, keeping only numbers, and then answers for all of them. */
export class TravelQuestions {
  private readonly city: City;
  private readonly zones: Map<string, number>;
  private readonly placer: (x: number, y: number) => Place | null;
  /** For each row, its position in the other lists, or -1. */
  private readonly rows: number[] = [];
  private readonly start: number[] = [];
  private readonly from: number[] = [];
  private readonly to: number[] = [];

  constructor(city: City) {
    const zoneIds = [...city.zoning.areaOfZone.keys()];
    this.city = city;
    this.zones = new Map(zoneIds.map((id, at) => [id, at]));
    this.placer = tripPlacer(city, zoneIds);
  }

  restart(): void {
    for (const list of [this.rows, this.start, this.from, this.to]) list.length = 0;
  }

  skip(): void {
    this.rows.push(-1);
  }

  add(trip: Trip): void {
    const [from, to] = [this.place(trip.from), this.place(trip.to)];
    if (from === null || to === null) return this.skip();
    this.rows.push(this.start.length);
    this.start.push(withinWeek(trip.pickupTime ?? trip.time));
    this.from.push(from);
    this.to.push(to);
  }

  answers(fit: TravelFit, progress: (fraction: number) => void): (TravelTime | null)[] {
    const journeys = new Journeys(this.city, Int32Array.from(this.from), Int32Array.from(this.to));
    journeys.route(fit.effort, progress);
    const [effort, metres] = [fit.effort, this.city.roads.metres].map((of) => journeys.along(Float64Array.from(of)));
    return this.rows.map((trip) => {
      if (trip < 0) return null;
      const journey = journeys.ofTrip[trip];
      const seconds = tenths(secondsFor(fit.pace, effort[journey], this.start[trip]));
      return { seconds, metres: Math.round(metres[journey]) };
    });
  }

  /** As a stored trip's end would be. */
  private place(end: TripEnd): Place | null {
    if (!('zone' in end)) return this.placer(Math.round(end.lon * MICRODEGREES), Math.round(end.lat * MICRODEGREES));
    const zone = this.zones.get(end.zone);
    return zone === undefined ? null : this.placer(zone, ZONE_END);
  }
}

export function speedMap(roads: Roads, { effort, pace }: TravelFit, passes: Int32Array): SpeedMap {
  const streets = [...edgeOrigins(roads)].flatMap((from, edge) => {
    const to = roads.target[edge];
    const back = edgeBetween(roads, to, from);
    if (edge !== edgeBetween(roads, from, to) || (back >= 0 && from >= to)) return [];
    const both = (ofEdge: Int32Array): number => ofEdge[edge] + (back < 0 ? 0 : ofEdge[back]);
    const speedKmh = tenths((3.6 * EFFORT_PER_SECOND * both(roads.metres)) / both(effort));
    return { line: routeLine(roads, [from, to]), speedKmh, guessed: both(passes) < THIN_ROAD_TRIPS };
  });
  return { streets, factors: Array.from(pace, (seconds) => 1 / (EFFORT_PER_SECOND * seconds)) };
}
