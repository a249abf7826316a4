/** The demo campaign, and the storing of the generated city that it runs on. */
import { UserError } from '../../../src-shared/errors.ts';
import { generateDemoCity } from '../../city/demo/demo-city.ts';
import { DEMO_DATES } from '../../city/demo/trips.ts';
import { digest } from '../../store/blobs.ts';
import { ensureCity, findCity } from '../../store/cities.ts';
import { saveRoads, saveZones, type NewImport } from '../../store/imports.ts';
import { TripWriter } from '../../store/trips.ts';
import { write, type Workspace } from '../../store/workspace.ts';

const CITY = 'demo';

export const DEMO_CAMPAIGN: Record<string, unknown> = {
  name: 'Demo on a generated city',
  city: CITY,
  seed: 1,
  demand: { date: DEMO_DATES[3], start: '08:00', minutes: 120, requests: 1000, historyDates: DEMO_DATES.slice(0, 3) },
  fleet: { typeA: 120, typeB: 20 },
  mechanism: 'reserve',
  budget: 2000,
  tasks: { random: 80 },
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

export function ensureDemoCity(db: Workspace): void {
  if (isStored(db)) return;
  const { roads, zones, trips } = generateDemoCity();
  write(db, () => {
    // Another process may have stored it meanwhile.
    if (isStored(db)) return;
    ensureCity(db, CITY, true);
    saveRoads(db, roads, source('roads', roads));
    saveZones(db, zones, source('districts', zones));
    const writer = new TripWriter(db);
    for (const trip of trips) writer.add(trip);
    writer.commit(source('trips', trips));
  });
}
