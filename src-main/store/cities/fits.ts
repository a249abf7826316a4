/**
 * Learned travel times. A fit is stored once under a digest of its content and its roads, so a run keeps the fit that
 * it used when its city is calibrated again. Its blob is `metresPerEffort` and the paces as doubles, then the efforts.
 */
import type { Campaign } from '../../../src-shared/campaign/campaign.ts';
import type { Calibration, CalibrationReport } from '../../../src-shared/data/calibration.ts';
import { UserError } from '../../../src-shared/errors.ts';
import { flag, say, setting } from '../../../src-shared/messages.ts';
import type { Calibrated } from '../../city/learned/calibrate.ts';
import { SLOTS, type TravelFit } from '../../city/learned/fit.ts';
import { bufferOf, bytesOf, digest } from '../blobs.ts';
import { inserter } from '../insert.ts';
import { write, type Workspace } from '../workspace.ts';
import { findCity, type StoredCity } from './cities.ts';
import { remembered } from './city-cache.ts';
import { pruneGeometry } from './geometry.ts';

const MOST_FITS = 2;
const PACE_BYTES = 8 * (1 + SLOTS);

/** A fit's routes are cached with the object, so a thread keeps the last few. */
const fits = new Map<string, TravelFit>();

export function getFit(db: Workspace, hash: string): TravelFit {
  return remembered(fits, MOST_FITS, hash, () => {
    const data = db.prepare('SELECT data FROM fits WHERE hash = ?').pluck().get(hash) as Buffer;
    const doubles = new Float64Array(bufferOf(data.subarray(0, PACE_BYTES)));
    const effort = new Int32Array(bufferOf(data.subarray(PACE_BYTES)));
    return { metresPerEffort: doubles[0], pace: doubles.subarray(1), effort };
  });
}

/** Gives its digest. */
export function putFit(db: Workspace, roadsHash: string, { metresPerEffort, pace, effort }: TravelFit): string {
  const data = Buffer.concat([Float64Array.of(metresPerEffort), pace, effort].map(bytesOf));
  const hash = digest([roadsHash, data]);
  db.prepare('INSERT OR IGNORE INTO fits (hash, roads_hash, data) VALUES (?, ?, ?)').run(hash, roadsHash, data);
  return hash;
}

function fitsRoads(db: Workspace, hash: string, roadsHash: string | null): boolean {
  return db.prepare('SELECT 1 FROM fits WHERE hash = ? AND roads_hash = ?').get(hash, roadsHash) !== undefined;
}

function latestFit(db: Workspace, city: StoredCity): string | undefined {
  return db.prepare('SELECT fit_hash FROM calibrations WHERE city_id = ?').pluck().get(city.id) as string | undefined;
}

/** The digest of the city's fit, unless it has none for its present roads. */
export function findCityFit(db: Workspace, city: StoredCity): string | null {
  const hash = latestFit(db, city);
  return hash && fitsRoads(db, hash, city.roadsHash) ? hash : null;
}

export function requireCityFit(db: Workspace, city: StoredCity): string {
  const hash = findCityFit(db, city);
  if (hash) return hash;
  const lack = latestFit(db, city) ? 'has other roads than when it was calibrated' : 'has not been calibrated';
  const command = flag(null, `calibrate --city ${JSON.stringify(city.name)}`);
  const note = say`The city "${city.name}" ${lack}, so it has no learned travel times. Calibrate it${command}, or let campaigns use steady travel${setting('travel.model', 'steady')}.`;
  throw new UserError(note, [{ path: 'travel.model', message: note.text }]);
}

/** Nothing under steady travel. `runFit` is the digest of a stored run's fit, which then stands in for the city's. */
export function fitFor(
  db: Workspace,
  campaign: Campaign,
  city: StoredCity,
  runFit?: string,
): { fit?: TravelFit; fitHash?: string } {
  if (campaign.travel.model === 'steady') return {};
  if (runFit && !fitsRoads(db, runFit, city.roadsHash)) {
    throw new UserError(`The roads of "${city.name}" have changed, and the run’s travel times belong to the old ones.`);
  }
  const fitHash = runFit ?? requireCityFit(db, city);
  return { fit: getFit(db, fitHash), fitHash };
}

/** The fit that a stored run used, if it did. */
export function getRunFit(db: Workspace, runId: number): TravelFit | undefined {
  const hash = db.prepare('SELECT fit_hash FROM runs WHERE id = ?').pluck().get(runId) as string | null | undefined;
  return hash ? getFit(db, hash) : undefined;
}

/** A digest of the zones and trip files that a calibration now would learn from. */
export function lessonsKey(db: Workspace, { id, zonesHash }: StoredCity): string {
  const files = db.prepare("SELECT sha256 FROM imports WHERE city_id = ? AND kind = 'trips' ORDER BY sha256");
  return digest([JSON.stringify([zonesHash, files.pluck().all(id)])]);
}

/** `city` and `lessons` are as they were when the trips were read. */
export function saveCalibration(
  db: Workspace,
  city: StoredCity & { roadsHash: string },
  lessons: string,
  { fit, passes, report }: Calibrated,
): void {
  write(db, () => {
    const now = findCity(db, city.name);
    if (now?.id !== city.id || now.roadsHash !== city.roadsHash) {
      throw new UserError(`The roads of "${city.name}" changed while it was being calibrated, so nothing was stored.`);
    }
    db.prepare('DELETE FROM calibrations WHERE city_id = ?').run(city.id);
    const add = inserter(db, 'calibrations', 'city_id, fit_hash, lessons, calibrated_at, report, passes');
    add({
      cityId: city.id,
      fitHash: putFit(db, city.roadsHash, fit),
      lessons,
      calibratedAt: new Date().toISOString(),
      report: JSON.stringify(report),
      passes: bytesOf(passes),
    });
    pruneGeometry(db);
  });
}

export function findCalibration(db: Workspace, city: StoredCity): Calibration | null {
  const fit = findCityFit(db, city);
  if (!fit) return null;
  const { lessons, calibratedAt, report } = db
    .prepare('SELECT lessons, calibrated_at calibratedAt, report FROM calibrations WHERE city_id = ?')
    .get(city.id) as Record<string, string>;
  const outdated = lessons !== lessonsKey(db, city);
  return { city: city.name, fit, calibratedAt, outdated, ...(JSON.parse(report) as CalibrationReport) };
}

/** For each edge of a calibrated city, how many of the trips' routes use it. */
export function getPasses(db: Workspace, city: StoredCity): Int32Array {
  const passes = db.prepare('SELECT passes FROM calibrations WHERE city_id = ?').pluck().get(city.id) as Buffer;
  return new Int32Array(bufferOf(passes));
}
