/** Shows what a file is and what importing it would do. It runs the import's own readers, and stores nothing. */
import { FILE_KINDS, type FileKind, type FilePreview } from '../../../src-shared/data/imports.ts';
import { UserError } from '../../../src-shared/errors.ts';
import { messagesOf, reported } from '../../../src-shared/messages.ts';
import { counted, cutText, formatCount } from '../../../src-shared/text.ts';
import { formatDateTime } from '../../../src-shared/time.ts';
import type { Trip } from '../../city/trip.ts';
import { matchTripZones } from '../columns/identity.ts';
import type { CityGeometry } from '../extent.ts';
import { ChoiceError, type Source } from '../files/source.ts';
import type { Table } from '../files/table.ts';
import { openTable } from '../formats/open-table.ts';
import { guessKind } from '../kind.ts';
import { kindInArchive, membersOf } from '../members.ts';
import { mapPoints } from '../points/layout.ts';
import { readPoints } from '../points/read.ts';
import { isNetworkFormat, openRoads } from '../roads/open.ts';
import { FIRST_YEAR, LAST_YEAR, midnight } from '../times/dates.ts';
import { AmbiguousDatesError } from '../times/time-reader.ts';
import { mapTrips } from '../trips/columns/layout.ts';
import { layoutOf } from '../trips/columns/publishers.ts';
import { readTripTable } from '../trips/read.ts';
import { cellText } from '../values/cells.ts';
import { mapZones, readZones } from '../zones.ts';
import { LONGEST_CELL, pointsSample, roadsSample, ROWS_SHOWN, tripsSample, zonesSample } from './stored-sample.ts';

const TRIPS_TRIED = 100_000;

export interface PreviewCity extends CityGeometry {
  /** The zones that its trips name. */
  tripZones: () => Set<string>;
}

function shownRows({ sample, columns, timestamps }: Table): string[][] {
  const isTime = (value: number): boolean => value >= midnight(FIRST_YEAR, 1, 1) && value <= midnight(LAST_YEAR, 1, 1);
  return sample.slice(0, ROWS_SHOWN).map((cells) =>
    columns.map((_, at) => {
      const cell = cells[at];
      return timestamps?.has(at) && typeof cell === 'number' && isTime(cell)
        ? formatDateTime(cell)
        : cutText(cellText(cell), LONGEST_CELL);
    }),
  );
}

async function tryTrips(preview: FilePreview, table: Table, city: CityGeometry): Promise<Partial<FilePreview>> {
  const mapping = mapTrips(table, city.roads);
  Object.assign(preview, { fields: mapping.describe(), layout: layoutOf(table)?.name ?? null });
  const first: Trip[] = [];
  const sink = { restart: () => first.splice(0), add: (trip: Trip) => first.length < ROWS_SHOWN && first.push(trip) };
  const { tally, days, dateOrder, notes } = await readTripTable(mapping, city, sink, TRIPS_TRIED);
  const rows =
    tally.rows % TRIPS_TRIED === 0 ? `the first ${formatCount(tally.rows)} rows` : counted(tally.rows, 'row');
  const dates = [...new Set([days[0].date, days[days.length - 1].date])].join(' to ');
  return {
    dateOrder,
    ...reported('notes', [...notes, ...tally.skipNotes(table.source)]),
    outcome: `${counted(tally.imported, 'trip')} from ${rows}, dated ${dates}`,
    stored: tripsSample(first, city),
  };
}

/** Puts the fields in the preview before it reads, so that a fault leaves the mapping there to be corrected. */
async function tryReading(
  preview: FilePreview,
  [source, edges]: [Source, Source?],
  opened: Table | undefined,
  city: PreviewCity,
): Promise<Partial<FilePreview>> {
  if (preview.kind === 'roads') {
    const { mappings, needsEdges, read } = await openRoads(source, edges, opened);
    Object.assign(preview, { needsEdges, fields: mappings.flatMap((mapping) => mapping.describe()) });
    const { roads, notes, tally } = await read();
    return {
      ...reported('notes', [...notes, ...tally.skipNotes(edges ?? source)]),
      outcome: `${counted(roads.lon.length, 'junction')} and ${counted(roads.target.length, 'edge')}`,
      stored: roadsSample(roads),
    };
  }
  const table = opened ?? (await openTable(source, preview.kind));
  if (preview.kind === 'trips') return tryTrips(preview, table, city);
  if (preview.kind === 'zones') {
    const mapping = mapZones(table);
    await matchTripZones(mapping, city.tripZones());
    preview.fields = mapping.describe();
    const { zones, tally, notes } = await readZones(mapping, city.roads);
    return {
      ...reported('notes', [...notes, ...tally.skipNotes(source)]),
      outcome: counted(zones.length, 'zone'),
      stored: zonesSample(zones, city.roads),
    };
  }
  const mapping = mapPoints(table, city.roads);
  preview.fields = mapping.describe();
  const { report, dateOrder } = await readPoints(mapping, city);
  return {
    dateOrder,
    ...reported('notes', messagesOf(report)),
    outcome: counted(report.imported, 'point'),
    stored: pointsSample(report.points, city.roads),
  };
}

/** A file of several layers or tables is first taken as the first kind that it has. */
async function openFirst(
  file: Source,
  kind: FileKind | undefined,
  city: CityGeometry,
): Promise<{ sources: Source[]; table?: Table; kind?: FileKind }> {
  const wanted = kind ?? (file.format === 'zip' ? await kindInArchive(file, city.roads) : undefined);
  const sources = await membersOf(file, wanted ?? 'points', city.roads);
  if (isNetworkFormat(sources[0])) return { sources, kind: wanted };
  let choice: unknown;
  for (const each of wanted ? [wanted] : [undefined, ...FILE_KINDS]) {
    try {
      return { sources, table: await openTable(sources[0], each), kind: wanted };
    } catch (error) {
      if (!(error instanceof ChoiceError)) throw error;
      choice = error;
    }
  }
  throw choice;
}

export async function previewFile(
  file: Source,
  edges: Source | undefined,
  kind: FileKind | undefined,
  city: PreviewCity,
): Promise<FilePreview> {
  const preview: FilePreview = {
    fileName: file.name,
    kind: kind ?? 'points',
    kinds: [...FILE_KINDS],
    format: file.format,
    details: '',
    layout: null,
    parts: [],
    columns: [],
    rows: [],
    fields: [],
    dateOrder: null,
    needsEdges: false,
    headerless: false,
    stored: null,
    outcome: '',
    notes: [],
    problem: null,
  };
  let source = file;
  let isOpen = false;
  try {
    const { sources, table, kind: wanted } = await openFirst(file, kind, city);
    [source, isOpen] = [sources[0], true];
    preview.kind = wanted ?? (table && !edges ? guessKind(table, city.roads) : 'roads');
    if (table) Object.assign(preview, { columns: table.columns, rows: shownRows(table) });
    else if (source === file) preview.kinds = ['roads'];
    if (source !== file) file.details.add(sources.map(({ name }) => name.slice(file.name.length + 1)).join(', '));
    if (preview.kind === 'trips' && sources.length > 1)
      source.notes.add(`This shows the first of ${sources.length} files of trips. All of them will be imported.`);
    Object.assign(preview, await tryReading(preview, [source, edges ?? sources[1]], table, city));
  } catch (error) {
    // A file that cannot be opened at all has no preview, unless an option would open it.
    if (!(error instanceof UserError) || (!isOpen && error.told.remedies.length === 0)) throw error;
    const { notes, messages = [] } = reported('notes', source.notes);
    Object.assign(preview, { problem: error.message, notes, messages: [...messages, error.told] });
    if (error instanceof AmbiguousDatesError) preview.dateOrder = 'ambiguous';
  }
  const details = [...new Set([...file.details, ...source.details])];
  return { ...preview, parts: file.parts, headerless: details.includes('no header'), details: details.join(', ') };
}
