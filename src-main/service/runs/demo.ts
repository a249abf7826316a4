/** The demo campaign, and the storing of the generated city that it runs on. */
import { UserError } from '../../../src-shared/errors.ts';
import { generateDemoCity, generateSecondWeek, QUIET_DATE, RUSH_DATES } from '../../city/demo/demo-city.ts';
import type { Trip } from '../../city/trip.ts';
import { digest } from '../../store/blobs.ts';
import { calibrateCity } from '../../store/cities/calibrate-city.ts';
import { ensureCity, findCity, requireCity, tripDays } from '../../store/cities/cities.ts';
import { loadCityNamed } from '../../store/cities/city-cache.ts';
import { findCityFit } from '../../store/cities/fits.ts';
import { saveRoads, saveZones, type NewImport } from '../../store/cities/imports.ts';
import { TripWriter } from '../../store/cities/trip-writer.ts';
import { write, type Workspace } from '../../store/workspace.ts';

const CITY = 'demo';

/** A first start waits for it. */
const QUICK_FIT = { dates: [...RUSH_DATES, QUIET_DATE], mostTrips: 3000, rounds: { trial: 1, final: 1 } };

export const DEMO_CAMPAIGN: Record<string, unknown> = {
  name: 'Demo on a generated city',
  city: CITY,
  seed: 1,
  demand: { date: RUSH_DATES[3], start: '08:00', minutes: 120, requests: 1000, historyDates: RUSH_DATES.slice(0, 3) },
  fleet: { typeA: 150, typeB: 30, idle: 'reposition' },
  travel: { model: 'learned' },
  procurement: 'mix',
  mechanism: 'reserve',
  budget: 2000,
  tasks: { random: 30, urgent: { count: 20, minutes: 25 } },
  coverage: { passes: 1 },
  depots: [{ name: 'Gramercy depot', lon: -73.982, lat: 40.7365 }],
};

function isStored(db: Workspace): boolean {
  const city = findCity(db, CITY);
  if (city?.generated === false)
    throw new UserError(
      `The demo needs the city name "${CITY}", which your own data has in this workspace. Run the demo in another workspace.`,
    );
  return city !== null;
}

function source(part: string, content: unknown): NewImport {
  const sha256 = digest([JSON.stringify(content)]);
  return { city: CITY, fileName: `Generated ${part}`, sha256, credit: '', report: {} };
}

function storeTrips(db: Workspace, part: string, trips: Trip[]): void {
  const writer = new TripWriter(db);
  for (const trip of trips) writer.add(trip);
  writer.commit(source(part, trips));
}

function ensureFirstWeek(db: Workspace): void {
  if (isStored(db)) return;
  const { roads, zones, trips } = generateDemoCity();
  write(db, () => {
    // Another process may have stored it meanwhile.
    if (isStored(db)) return;
    ensureCity(db, CITY, true);
    saveRoads(db, roads, source('roads', roads));
    saveZones(db, zones, source('districts', zones));
    storeTrips(db, 'trips', trips);
  });
}

function ensureSecondWeek(db: Workspace): void {
  const isThere = (): boolean => tripDays(db, requireCity(db, CITY).id).some(({ date }) => date === QUIET_DATE);
  if (isThere()) return;
  const trips = generateSecondWeek(loadCityNamed(db, CITY).roads);
  write(db, () => isThere() || storeTrips(db, 'trips with a rush hour', trips));
}

/** A workspace of an earlier release holds the first week alone, and gains the rest. */
export function ensureDemoCity(db: Workspace): void {
  ensureFirstWeek(db);
  ensureSecondWeek(db);
  if (!findCityFit(db, requireCity(db, CITY))) calibrateCity(db, CITY, () => {}, QUICK_FIT);
}
