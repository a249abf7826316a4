/** Travel times learned from a city's trips, as calls describe them. */

/** How predicted ride times compare with recorded ones. All are fractions of the recorded time; null with no trips. */
export interface TimeError {
  trips: number;
  /** Half of the trips are predicted more closely than this. */
  medianError: number | null;
  /** Of the median trip: positive where predictions are too long. */
  bias: number | null;
  /** The same for the trips' total time. */
  totalBias: number | null;
}

export interface CalibratedHour {
  weekend: boolean;
  hour: number;
  /** That began in it. */
  trips: number;
  /** Of an average drive. */
  speedKmh: number;
  /** It has too few trips, so its speed leans on the hours beside it, or on the other kind of day. */
  guessed: boolean;
  heldOut: TimeError;
}

export const UNFITTED_REASONS = {
  noDropoffTime: 'with no drop-off time',
  offRoad: 'with an end off the roads',
  absurdTime: 'of under 1 or over 120 minutes',
  absurdSpeed: 'at under 1 or over 130 km/h',
  tooShort: 'with a route under 200 m',
  thinned: 'more than a fit needs',
};

export interface CalibrationReport {
  /** That the fit learned from. */
  trips: number;
  /** Those of them with an end that names only a zone. */
  zoneTrips: number;
  skipped: Partial<Record<keyof typeof UNFITTED_REASONS, number>>;
  /** On a quarter of the trips, by a fit to the others. Routes under 500 m count only in `byLength`. */
  heldOut: TimeError;
  /** The same, for the trips that name only zones. */
  heldOutZones: TimeError;
  /** The same trips at the one speed that suits the others best, along their shortest routes. */
  oneSpeed: TimeError & { speedKmh: number };
  /** A weekday's hours, and then those of a Saturday or Sunday. */
  byHour: CalibratedHour[];
  /** By the shortest route. */
  byLength: { fromMetres: number; toMetres: number | null; heldOut: TimeError }[];
  /** The shares of the roads' length and of the hours that had too few trips of their own. */
  guessed: { roads: number; weekdayHours: number; weekendHours: number };
  /** Some of the held-out trips, in seconds. */
  sample: [recorded: number, predicted: number][];
}

export interface Calibration extends CalibrationReport {
  city: string;
  /** A digest of the fit, as runs record it. */
  fit: string;
  calibratedAt: string;
  /** The city's trips or zones have changed since. */
  outdated: boolean;
}

export interface SpeedMap {
  /** One line per street, as in `CityMap`, with its speed in an hour whose factor is 1; of two directions, the mean. */
  streets: { line: number[]; speedKmh: number; guessed: boolean }[];
  /** What each of `byHour` multiplies the speeds by. */
  factors: number[];
}

export interface TravelTime {
  seconds: number;
  metres: number;
}

/** With fewer trips than these, a road’s or an hour’s pace counts as guessed. */
export const THIN_ROAD_TRIPS = 5;
export const THIN_HOUR_TRIPS = 30;
