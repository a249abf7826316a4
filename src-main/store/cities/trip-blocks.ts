/**
 * Trips, stored in blocks of one day because a row per trip is too slow to write and to read at a month's scale.
 * A block is six 32-bit integers per trip: second of the day, duration, and the x and y of each end (see TripTable).
 * Where any of its trips has a wait or a length, all have those two as well; a block's size tells which kind it is.
 */
export const FIELDS = 8;
export const BASIC_FIELDS = 6;

/** A zone's number among those met so far. */
export function positionOf(zones: Map<string, number>, zone: string): number {
  if (!zones.has(zone)) zones.set(zone, zones.size);
  return zones.get(zone) as number;
}
