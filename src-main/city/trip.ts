/** Trip records, one at a time as they are imported and in columns as they are simulated. */
import type { WallTime } from '../../src-shared/time.ts';

export type TripEnd = { lon: number; lat: number } | { zone: string };

export interface Trip {
  /** When the rider asked for it, or failing that the pick-up. */
  time: WallTime;
  dropoffTime: WallTime | null;
  /** Where the record has both a request and a pick-up. */
  pickupTime?: WallTime;
  /** The ride's length, where the record has it. */
  metres?: number;
  from: TripEnd;
  to: TripEnd;
}

/** Columns hold coordinates in millionths of a degree. */
export const MICRODEGREES = 1e6;

/** In a `y` column, marks an end whose `x` is a position in `zoneIds`. */
export const ZONE_END = 2 ** 31 - 1;

/** The trips of a window, in order of time. */
export interface TripTable {
  count: number;
  /** From the window's start. */
  seconds: Int32Array;
  /** From the request to the drop-off, or -1 where the record does not say. */
  duration: Int32Array;
  /** From the request to the pick-up: 0 where the record has one time only. The ride itself takes `duration - wait`. */
  wait: Int32Array;
  /** The ride's recorded length, or -1 where the record does not say. */
  metres: Int32Array;
  fromX: Int32Array;
  fromY: Int32Array;
  toX: Int32Array;
  toY: Int32Array;
  zoneIds: string[];
}
