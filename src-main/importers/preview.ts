/** Shows what a file is and what importing it would do. It runs the import's own readers, and stores nothing. */
import { UserError } from '../../src-shared/errors.ts';
import { FILE_KINDS, type FileKind, type FilePreview } from '../../src-shared/imports.ts';
import { messagesOf, reported } from '../../src-shared/messages.ts';
import { counted, formatCount } from '../../src-shared/text.ts';
import { formatDateTime } from '../../src-shared/time.ts';
import type { CityGeometry } from './extent.ts';
import { LINE_FIELDS, NODE_FIELDS, TRIP_FIELDS } from './fields.ts';
import { partsOf } from './files/layer.ts';
import { openTable } from './files/open-table.ts';
import type { Source } from './files/source.ts';
import { SAMPLE_ROWS, type Table } from './files/table.ts';
import { hasHeaders } from './mapping.ts';
import { readPoints } from './points/read.ts';
import { mapPoints } from './points/rows.ts';
import { isNetworkFormat, listsEdges, openRoads } from './roads/open.ts';
import { layoutOf, mapTrips } from './trips/layout.ts';
import { readTripTable } from './trips/read.ts';
import { cellText, squash } from './values/cells.ts';
import { FIRST_YEAR, LAST_YEAR, midnight } from './values/dates.ts';
import { AmbiguousDatesError } from './values/time-reader.ts';
import { mapZones, readZones } from './zones.ts';

const ROWS_SHOWN = 10;
const LONGEST_CELL = 200;
const TRIPS_TRIED = 100_000;

function kindsOf(table: Table | undefined): FileKind[] {
  return table ? FILE_KINDS.filter((kind) => kind !== (table.shapes ? 'trips' : 'zones')) : ['roads'];
}

function layerKind(table: Table): FileKind {
  const parts = (table.shapes ?? []).slice(0, SAMPLE_ROWS).map(partsOf);
  if (parts.some(({ polygons }) => polygons.length > 0)) return 'zones';
  // Streets meet one another; segments that mark jobs seldom do.
  const ends = (table.shapes ?? []).flatMap((shape) =>
    partsOf(shape).lines.flatMap((line) => [line[0], line[line.length - 1]].map(String)),
  );
  const isNetwork =
    hasHeaders(table, LINE_FIELDS.oneway) ||
    hasHeaders(table, LINE_FIELDS.highway) ||
    new Set(ends).size < 0.6 * ends.length;
  return ends.length > 0 && isNetwork ? 'roads' : 'points';
}

function guessKind(table: Table | undefined, hasEdges: boolean): FileKind {
  if (!table || hasEdges) return 'roads';
  if (table.shapes) return layerKind(table);
  const { dropoffLon, dropoffPoint, dropoffZone, pickupTime, requestTime } = TRIP_FIELDS;
  const any = (...fields: (typeof pickupTime)[]): boolean => fields.some((field) => hasHeaders(table, field));
  const placed = hasHeaders(table, NODE_FIELDS.lon, NODE_FIELDS.lat);
  const timed =
    table.sample.slice(0, ROWS_SHOWN).some((cells) => cells.some((cell) => /\d:\d\d/.test(String(cell)))) ||
    Boolean(table.timestamps?.size);
  if (
    layoutOf(table) ||
    any(dropoffLon, dropoffPoint) ||
    (!placed && timed && any(dropoffZone, pickupTime, requestTime))
  )
    return 'trips';
  if (listsEdges(table)) return 'roads';
  const namesNodes =
    table.columns.some((name) => /^(node|osm|junction)/.test(squash(name))) || /node|junction/i.test(table.source.name);
  if (placed) return namesNodes ? 'roads' : 'points';
  return timed ? 'trips' : 'points';
}

function shownRows({ sample, columns, timestamps }: Table): string[][] {
  const isTime = (value: number): boolean => value >= midnight(FIRST_YEAR, 1, 1) && value <= midnight(LAST_YEAR, 1, 1);
  return sample.slice(0, ROWS_SHOWN).map((cells) =>
    columns.map((_, at) => {
      const cell = cells[at];
      return timestamps?.has(at) && typeof cell === 'number' && isTime(cell)
        ? formatDateTime(cell)
        : cellText(cell).slice(0, LONGEST_CELL);
    }),
  );
}

/** Fills in the preview as far as the file can be read, so that a fault leaves the mapping there to be corrected. */
async function tryReading(
  preview: FilePreview,
  source: Source,
  opened: Table | undefined,
  edges: Source | undefined,
  city: CityGeometry,
): Promise<void> {
  if (preview.kind === 'roads') {
    const { mappings, needsEdges, read } = await openRoads(source, edges, opened);
    Object.assign(preview, { needsEdges, fields: mappings.flatMap((mapping) => mapping.describe()) });
    const { roads, notes } = await read();
    Object.assign(preview, {
      ...reported('notes', notes),
      outcome: `${counted(roads.lon.length, 'junction')} and ${counted(roads.target.length, 'edge')}`,
    });
    return;
  }
  const table = opened ?? (await openTable(source, preview.kind));
  if (preview.kind === 'zones') {
    const mapping = mapZones(table);
    preview.fields = mapping.describe();
    const { zones, tally, notes } = await readZones(mapping, city.roads);
    Object.assign(preview, {
      ...reported('notes', [...notes, ...tally.sentences(source)]),
      outcome: counted(zones.length, 'zone'),
    });
  } else if (preview.kind === 'points') {
    const mapping = mapPoints(table);
    preview.fields = mapping.describe();
    const { report, dateOrder } = await readPoints(mapping, city.roads);
    Object.assign(preview, {
      dateOrder,
      ...reported('notes', messagesOf(report)),
      outcome: counted(report.imported, 'point'),
    });
  } else {
    const mapping = mapTrips(table);
    Object.assign(preview, { fields: mapping.describe(), layout: layoutOf(table)?.name ?? null });
    const nowhere = { restart: () => undefined, add: () => undefined };
    const { tally, days, dateOrder, notes } = await readTripTable(mapping, city, nowhere, TRIPS_TRIED);
    const rows =
      tally.rows % TRIPS_TRIED === 0 ? `the first ${formatCount(tally.rows)} rows` : counted(tally.rows, 'row');
    const dates = [...new Set([days[0].date, days[days.length - 1].date])].join(' to ');
    Object.assign(preview, {
      dateOrder,
      ...reported('notes', [...notes, ...tally.sentences(source)]),
      outcome: `${counted(tally.imported, 'trip')} from ${rows}, dated ${dates}`,
    });
  }
}

export async function previewFile(
  source: Source,
  edges: Source | undefined,
  kind: FileKind | undefined,
  city: CityGeometry,
): Promise<FilePreview> {
  const table = isNetworkFormat(source) ? undefined : await openTable(source, 'rows');
  const preview: FilePreview = {
    fileName: source.name,
    kind: kind ?? guessKind(table, edges !== undefined),
    kinds: kindsOf(table),
    format: source.format,
    details: '',
    layout: null,
    columns: table?.columns ?? [],
    rows: table ? shownRows(table) : [],
    fields: [],
    dateOrder: null,
    needsEdges: false,
    outcome: '',
    notes: [],
    problem: null,
  };
  try {
    await tryReading(preview, source, table, edges, city);
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    const { notes, messages = [] } = reported('notes', source.notes);
    Object.assign(preview, { problem: error.message, notes, messages: [...messages, error.told] });
    if (error instanceof AmbiguousDatesError) preview.dateOrder = 'ambiguous';
  }
  return { ...preview, details: [...source.details].join(', ') };
}
