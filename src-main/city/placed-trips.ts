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
  /**
   * Only the check against the records reads these two, so no fingerprint covers them. Each is 0 where the record has
   * none, since memory that is never written takes no room.
   */
  wait: Int32Array;
  metresPlusOne: Int32Array;
  /** Trips left out because an end is far from every road, or in a zone that is unknown or has no road. */
  offRoad: number;
  offZone: number;
}

const COLUMNS = ['seconds', 'duration', 'from', 'to', 'wait', 'metresPlusOne'] as const;

/** So many coordinates are remembered, as a power of 2. */
const REMEMBERED_BITS = 15;

/** The node of a coordinate, or -1. Cities that round their trips' ends to blocks or tracts ask for the same few again. */
function nodeFinder({ locator }: City): (x: number, y: number) => number {
  /** In each slot x, y and the node plus 2, so that 0 is an empty slot. */
  const slots = new Int32Array(3 << REMEMBERED_BITS);
  return (x, y) => {
    const at = 3 * ((Math.imul(x, 0x9e3779b9) ^ Math.imul(y, 0x85ebca6b)) >>> (32 - REMEMBERED_BITS));
    if (slots[at] !== x || slots[at + 1] !== y || slots[at + 2] === 0) {
      slots[at] = x;
      slots[at + 1] = y;
      slots[at + 2] = locator.nearest(x / MICRODEGREES, y / MICRODEGREES, TRIP_REACH_METRES) + 2;
    }
    return slots[at + 2] - 2;
  };
}

/** Places one end of a trip in a table with these zones, or gives null. */
export function tripPlacer(city: City, zoneIds: string[]): (x: number, y: number) => Place | null {
  const { areaOfZone, nodesOfArea } = city.zoning;
  const zonePlaces = zoneIds.map((id) => {
    const area = areaOfZone.get(id);
    return area === undefined || nodesOfArea[area].length === 0 ? null : ~area;
  });
  const nodeAt = nodeFinder(city);
  return (x, y) => {
    if (y === ZONE_END) return zonePlaces[x];
    const node = nodeAt(x, y);
    return node < 0 ? null : node;
  };
}

/** Room for so many trips, and none yet. */
export function noTrips(room: number): PlacedTrips {
  const [seconds, duration, from, to, wait, metresPlusOne] = COLUMNS.map(() => new Int32Array(room));
  return { count: 0, seconds, duration, from, to, wait, metresPlusOne, offZone: 0, offRoad: 0 };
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
    if (trips.wait[trip] !== 0) placed.wait[at] = trips.wait[trip];
    if (trips.metres[trip] >= 0) placed.metresPlusOne[at] = trips.metres[trip] + 1;
  }
}

export type TripCounts = Pick<PlacedTrips, 'count' | 'offRoad' | 'offZone'>;

/** The trips that were placed after the counts were as in `first`. It shares their memory. */
export function tripsAfter(all: PlacedTrips, first: TripCounts = { count: 0, offRoad: 0, offZone: 0 }): PlacedTrips {
  const [seconds, duration, from, to, wait, metresPlusOne] = COLUMNS.map((name) =>
    all[name].subarray(first.count, all.count),
  );
  const [offZone, offRoad] = [all.offZone - first.offZone, all.offRoad - first.offRoad];
  return { count: seconds.length, seconds, duration, from, to, wait, metresPlusOne, offZone, offRoad };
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
