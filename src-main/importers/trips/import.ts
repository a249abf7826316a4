/** Imports files of trips into a city: all of them or none. */
import type { TripDay } from '../../../src-shared/data/city.ts';
import type { TripFileReport, TripsReport } from '../../../src-shared/data/imports.ts';
import { UserError } from '../../../src-shared/errors.ts';
import { counted, listed } from '../../../src-shared/text.ts';
import { digest } from '../../store/blobs.ts';
import { listImports, type NewImport } from '../../store/cities/imports.ts';
import { TripWriter } from '../../store/cities/trip-writer.ts';
import { write, type Workspace } from '../../store/workspace.ts';
import { checkImportable, geometryOf, rememberZone, type CityGeometry } from '../extent.ts';
import type { Source } from '../files/source.ts';
import { openTable } from '../formats/open-table.ts';
import { membersOf } from '../members.ts';
import { mapTrips } from './columns/layout.ts';
import { layoutOf } from './columns/publishers.ts';
import { readTripTable } from './read.ts';

type Report = Omit<TripFileReport, 'id'> & { fingerprint: string };

/** A file that the city holds, or will once this import ends. */
interface Held extends NewImport {
  id?: number;
  report: Report;
}

function heldBy(db: Workspace, city: string): Held[] {
  return listImports(db, city).flatMap((held) =>
    held.kind === 'trips' ? { ...held, report: held.report as Report } : [],
  );
}

function repeatOf({ report, id }: Held, fileName: string, rows = report.rows): Report {
  const again = id === undefined ? '' : ` To read it afresh, first remove that import (number ${id}).`;
  const notes = [`The city already has these trips, from ${report.fileName}, so nothing was added.${again}`];
  return {
    ...report,
    fileName,
    rows,
    unusedColumns: report.unusedColumns ?? [],
    imported: 0,
    skipped: { alreadyImported: rows },
    examples: {},
    days: [],
    notes,
    alreadyImported: true,
  };
}

/** Two fleets on one day is normal, but so is one month saved twice with different rows; only the user can tell. */
function overlapNotes(days: TripDay[], held: Held[]): string[] {
  const total = days.reduce((sum, day) => sum + day.trips, 0);
  const main = (of: TripDay[], all: number): string[] =>
    of.filter((day) => day.trips > all / 1000).map((day) => day.date);
  const dates = new Set(main(days, total));
  const others = held.filter(({ report }) => main(report.days ?? [], report.imported).some((date) => dates.has(date)));
  const names = listed(
    others.map((other) => other.fileName),
    3,
  );
  return others.length === 0
    ? []
    : [`The city has trips on the same dates from ${names}. Campaigns use them together.`];
}

function totalOf(city: string, files: TripFileReport[]): TripsReport {
  const skipped: Record<string, number> = {};
  const perDate = new Map<string, number>();
  for (const file of files) {
    for (const [reason, count] of Object.entries(file.skipped)) skipped[reason] = (skipped[reason] ?? 0) + count;
    for (const { date, trips } of file.days) perDate.set(date, (perDate.get(date) ?? 0) + trips);
  }
  const [only] = files.length === 1 ? files : [];
  return {
    rows: files.reduce((sum, file) => sum + file.rows, 0),
    imported: files.reduce((sum, file) => sum + file.imported, 0),
    skipped,
    examples: only?.examples ?? {},
    notes: only?.notes ?? files.flatMap((file) => file.notes.map((note) => `${file.fileName}: ${note}`)),
    city,
    days: [...perDate.keys()].sort().map((date) => ({ date, trips: perDate.get(date) as number })),
    files,
  };
}

/**
 * Reads the files, then hands `finish` the step that stores them, to run alone or in a larger transaction.
 * Each file is opened only when its turn comes.
 */
export async function stageTrips<Result>(
  db: Workspace,
  city: string,
  geometry: CityGeometry,
  files: (() => Promise<Source>)[],
  finish: (store: () => TripsReport) => Result,
): Promise<Result> {
  const before = heldBy(db, city);
  const added: Held[] = [];
  const outcomes: { held: Held; report: Report }[] = [];
  let cityZone = geometry.timeZone;
  const writer = new TripWriter(db);

  const stage = async (source: Source): Promise<{ held: Held; report: Report }> => {
    const known = [...before, ...added];
    const { sheet, timeZone } = source.options;
    const ofFile = await source.sha256();
    const sameFile = known.find((held) => held.sha256 === ofFile);
    // Another sheet of a known file is new, and the city holds each digest once.
    const sha256 = sameFile && sheet ? digest([ofFile, sheet]) : ofFile;
    const repeated = known.find((held) => held.sha256 === sha256);
    if (repeated) return { held: repeated, report: repeatOf(repeated, source.name) };

    const mapping = mapTrips(await openTable(source, 'trips'), geometry.roads);
    cityZone = timeZone ?? cityZone ?? mapping.table.timeZone;
    const sink = { restart: () => writer.restartFile(), add: writer.add.bind(writer) };
    const { tally, days, notes, fingerprint } = await readTripTable(mapping, geometry, sink);
    source.progress(1);
    const sameTrips = known.find((held) => held.report.fingerprint === fingerprint);
    if (sameTrips) {
      writer.restartFile();
      return { held: sameTrips, report: repeatOf(sameTrips, source.name, tally.rows) };
    }
    const layout = layoutOf(mapping.table);
    const report: Report = {
      ...tally.counts([...notes, ...overlapNotes(days, known)]),
      city,
      fileName: source.name,
      format: source.format,
      layout: layout?.name ?? null,
      mapping: mapping.names(),
      unusedColumns: mapping.unused(),
      alreadyImported: false,
      days,
      fingerprint,
    };
    const held = { city, fileName: source.name, sha256, credit: layout?.credit ?? '', report };
    added.push(held);
    writer.nextFile();
    return { held, report };
  };

  const store = (): TripsReport =>
    write(db, () => {
      const clashes = heldBy(db, city).filter(({ sha256 }) => added.some((held) => held.sha256 === sha256));
      if (clashes.length > 0)
        throw new UserError(
          `Another import added ${counted(clashes.length, 'file')} of these meanwhile, so nothing was added.`,
        );
      writer.commitFiles(added).forEach((id, at) => (added[at].id = id));
      rememberZone(db, city, cityZone);
      return totalOf(
        city,
        outcomes.map(({ held, report }) => ({ ...report, id: held.id as number })),
      );
    });

  try {
    for (const open of files)
      for (const source of await membersOf(await open(), 'trips', geometry.roads)) outcomes.push(await stage(source));
    return finish(store);
  } finally {
    writer.discard();
  }
}

export function importTrips(db: Workspace, city: string, files: (() => Promise<Source>)[]): Promise<TripsReport> {
  checkImportable(db, city);
  return stageTrips(db, city, geometryOf(db, city), files, (store) => store());
}
