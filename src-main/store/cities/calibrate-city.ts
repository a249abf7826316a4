/** Calibrates a city on its stored trips, and stores the fit with it. */
import type { Calibration } from '../../../src-shared/data/calibration.ts';
import { DAY_SECONDS, parseDate, type WallTime } from '../../../src-shared/time.ts';
import { calibrate, type Rounds } from '../../city/learned/calibrate.ts';
import { gatherTimedTrips } from '../../city/learned/timed-trips.ts';
import type { TripTable } from '../../city/trip.ts';
import { read, requireStorable, type Workspace } from '../workspace.ts';
import { requireCityWithRoads, tripDays } from './cities.ts';
import { loadCity } from './city-cache.ts';
import { findCalibration, lessonsKey, saveCalibration } from './fits.ts';
import { readTrips } from './trips.ts';

/** The part of the progress bar that reading takes. */
const READING = 0.15;

/** For a fit that must be quick rather than as close as can be. */
interface Limits {
  dates?: string[];
  mostTrips?: number;
  rounds?: Rounds;
}

export function calibrateCity(
  db: Workspace,
  name: string,
  progress: (message: string, fraction: number) => void,
  { dates, mostTrips, rounds }: Limits = {},
): Calibration {
  requireStorable(db);
  const { stored, lessons, city, trips } = read(db, () => {
    const stored = requireCityWithRoads(db, name);
    const city = loadCity(db, stored);
    const days = tripDays(db, stored.id).filter(({ date }) => dates?.includes(date) ?? true);
    // One day at a time, so that a year of trips need not fit in memory.
    function* tables(): Generator<[WallTime, TripTable]> {
      for (const [at, { date }] of days.entries()) {
        progress('Reading the trips', (READING * at) / days.length);
        const midnight = parseDate(date) as number;
        yield [midnight, readTrips(db, stored.id, midnight, DAY_SECONDS)];
      }
    }
    const total = days.reduce((sum, day) => sum + day.trips, 0);
    return { stored, lessons: lessonsKey(db, stored), city, trips: gatherTimedTrips(city, tables, total, mostTrips) };
  });
  const calibrated = calibrate(
    city,
    trips,
    (message, done) => progress(message, READING + (1 - READING) * done),
    rounds,
  );
  progress('Storing the fit', 1);
  saveCalibration(db, stored, lessons, calibrated);
  return findCalibration(db, stored) as Calibration;
}
