/** Trips with their ends placed on the road network. */
import type { City } from './city.ts';
import { TRIP_REACH_METRES } from './node-locator.ts';
import type { Random } from './random.ts';
import { MICRODEGREES, ZONE_END, type TripTable } from './trip.ts';

/** A node, or for an end that names a zone the bitwise complement of its area, which is negative. */
export type Place = number;

export interface PlacedTrips {
  count: number;
  seconds: Int32Array;
  duration: Int32Array;
  from: Int32Array;
  to: Int32Array;
  /** As in a `TripTable`. Only the check against the records reads these two, so no fingerprint covers them. */
  wait: Int32Array;
  metres: Int32Array;
  /** Trips left out because an end is far from every road, or in a zone that is unknown or has no road. */
  offRoad: number;
  offZone: number;
}

const COLUMNS = ['seconds', 'duration', 'from', 'to', 'wait', 'metres'] as const;

/** Places one end of a trip in a table with these zones, or gives null. */
export function tripPlacer(city: City, zoneIds: string[]): (x: number, y: number) => Place | null {
  const { areaOfZone, nodesOfArea } = city.zoning;
  const zonePlaces = zoneIds.map((id) => {
    const area = areaOfZone.get(id);
    return area === undefined || nodesOfArea[area].length === 0 ? null : ~area;
  });
  return (x, y) => {
    if (y === ZONE_END) return zonePlaces[x];
    const node = city.locator.nearest(x / MICRODEGREES, y / MICRODEGREES, TRIP_REACH_METRES);
    return node < 0 ? null : node;
  };
}

/** Room for so many trips, and none yet. */
export function noTrips(room: number): PlacedTrips {
  const [seconds, duration, from, to, wait, metres] = COLUMNS.map(() => new Int32Array(room));
  return { count: 0, seconds, duration, from, to, wait, metres, offZone: 0, offRoad: 0 };
}

/** Adds a table's trips to those placed so far, so many seconds later than it has them. */
export function placeMore(city: City, trips: TripTable, placed: PlacedTrips, later: number): void {
  const place = tripPlacer(city, trips.zoneIds);
  for (let trip = 0; trip < trips.count; trip++) {
    const from = place(trips.fromX[trip], trips.fromY[trip]);
    const to = place(trips.toX[trip], trips.toY[trip]);
    if (from === null || to === null) {
      if ((from === null ? trips.fromY : trips.toY)[trip] === ZONE_END) placed.offZone++;
      else placed.offRoad++;
      continue;
    }
    const at = placed.count++;
    placed.seconds[at] = trips.seconds[trip] + later;
    placed.duration[at] = trips.duration[trip];
    placed.from[at] = from;
    placed.to[at] = to;
    // Most records have no wait, and memory that is never written takes no room.
    if (trips.wait[trip] !== 0) placed.wait[at] = trips.wait[trip];
    placed.metres[at] = trips.metres[trip];
  }
}

export type TripCounts = Pick<PlacedTrips, 'count' | 'offRoad' | 'offZone'>;

/** The trips that were placed after the counts were as in `first`. It shares their memory. */
export function tripsAfter(all: PlacedTrips, first: TripCounts = { count: 0, offRoad: 0, offZone: 0 }): PlacedTrips {
  const [seconds, duration, from, to, wait, metres] = COLUMNS.map((name) => all[name].subarray(first.count, all.count));
  const [offZone, offRoad] = [all.offZone - first.offZone, all.offRoad - first.offRoad];
  return { count: seconds.length, seconds, duration, from, to, wait, metres, offZone, offRoad };
}

export function placeTrips(city: City, trips: TripTable): PlacedTrips {
  const placed = noTrips(trips.count);
  placeMore(city, trips, placed, 0);
  return tripsAfter(placed);
}

export function areaOf(city: City, place: Place): number {
  return place < 0 ? ~place : city.zoning.areaOfNode[place];
}

/** The place's node; for a zone, a random one of its nodes. */
export function drawNode(city: City, place: Place, random: Random): number {
  if (place >= 0) return place;
  const nodes = city.zoning.nodesOfArea[~place];
  return nodes[random.below(nodes.length)];
}

/** A node that stands for the place, the same every time. */
export function typicalNode(city: City, place: Place): number {
  if (place >= 0) return place;
  const nodes = city.zoning.nodesOfArea[~place];
  return nodes[nodes.length >> 1];
}
