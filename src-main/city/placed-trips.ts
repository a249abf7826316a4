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

export function placeTrips(city: City, trips: TripTable): PlacedTrips {
  const place = tripPlacer(city, trips.zoneIds);
  const columns = Array.from({ length: 6 }, () => new Int32Array(trips.count));
  let count = 0;
  let offZone = 0;
  for (let trip = 0; trip < trips.count; trip++) {
    const from = place(trips.fromX[trip], trips.fromY[trip]);
    const to = place(trips.toX[trip], trips.toY[trip]);
    if (from === null || to === null) {
      if ((from === null ? trips.fromY : trips.toY)[trip] === ZONE_END) offZone++;
      continue;
    }
    columns[0][count] = trips.seconds[trip];
    columns[1][count] = trips.duration[trip];
    columns[2][count] = from;
    columns[3][count] = to;
    columns[4][count] = trips.wait[trip];
    columns[5][count++] = trips.metres[trip];
  }
  const [seconds, duration, from, to, wait, metres] = columns.map((column) => column.subarray(0, count));
  return { count, seconds, duration, from, to, wait, metres, offZone, offRoad: trips.count - count - offZone };
}

const COLUMNS = ['seconds', 'duration', 'from', 'to', 'wait', 'metres'] as const;

export function joinTrips(parts: PlacedTrips[]): PlacedTrips {
  const total = (key: 'count' | 'offRoad' | 'offZone'): number => parts.reduce((sum, part) => sum + part[key], 0);
  const count = total('count');
  const [seconds, duration, from, to, wait, metres] = COLUMNS.map((name) => {
    const column = new Int32Array(count);
    parts.reduce((at, part) => (column.set(part[name], at), at + part.count), 0);
    return column;
  });
  return { count, seconds, duration, from, to, wait, metres, offZone: total('offZone'), offRoad: total('offRoad') };
}

/** What is left of joined trips without their first part. It shares their memory. */
export function tripsAfter(all: PlacedTrips, first: PlacedTrips): PlacedTrips {
  const [seconds, duration, from, to, wait, metres] = COLUMNS.map((name) => all[name].subarray(first.count));
  const [offZone, offRoad] = [all.offZone - first.offZone, all.offRoad - first.offRoad];
  return { count: seconds.length, seconds, duration, from, to, wait, metres, offZone, offRoad };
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
