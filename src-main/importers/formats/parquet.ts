/**
 * Parquet, read a page at a time. hyparquet's own readers hold a whole row group, and TLC publishes months
 * that are a single group, so the pages are fetched here and only their decoding is left to it.
 */
import { closeSync, openSync, readSync } from 'node:fs';
import { gunzipSync } from 'fflate';
import {
  parquetMetadata,
  parquetSchema,
  type ColumnMetaData,
  type DecodedArray,
  type FileMetaData,
  type SchemaTree,
} from 'hyparquet';
import { compressors } from 'hyparquet-compressors';
import { parquetHeader, readPage } from 'hyparquet/src/column.js';
import { convert, DEFAULT_PARSERS } from 'hyparquet/src/convert.js';
import { isRecord, settingAt } from '../../../src-shared/campaign/settings.ts';
import { parseJson } from '../../../src-shared/json.ts';
import { DAY_SECONDS } from '../../../src-shared/time.ts';
import { distinctNames } from '../files/header.ts';
import type { Source } from '../files/source.ts';
import { SAMPLE_ROWS, type Table, type TimestampKind, type Visit } from '../files/table.ts';
import { LIMITS, MEGABYTE, overLimit } from '../limits.ts';
import { isLocalZone } from '../times/time-zones.ts';
import type { Cell } from '../values/cells.ts';
import { unpackPage } from './parquet-page.ts';

const MAGIC = 'PAR1';
const PAGE_HEADER_BYTES = 32_768;
const PROGRESS_ROWS = 20_000;
const TICKS_PER_SECOND: Record<string, number> = { MILLIS: 1e3, MICROS: 1e6, NANOS: 1e9 };

const DECODING = {
  compressors: {
    ...compressors,
    GZIP: (bytes: Uint8Array, size: number) => gunzipSync(bytes, { out: new Uint8Array(size) }),
  },
  parsers: {
    ...DEFAULT_PARSERS,
    timestampFromMilliseconds: (time: bigint) => Math.floor(Number(time) / 1e3),
    timestampFromMicroseconds: (time: bigint) => Math.floor(Number(time) / 1e6),
    timestampFromNanoseconds: (time: bigint) => Number(time / 1_000_000_000n),
    dateFromDays: (days: number) => days * DAY_SECONDS,
    geometryFromBytes: (bytes: Uint8Array) => bytes,
    geographyFromBytes: (bytes: Uint8Array) => bytes,
  },
};

type ReadAt = (start: number, length: number) => Uint8Array<ArrayBuffer>;

/** Runs `work` with access to any part of the content. */
function withBytes<Result>(source: Source, held: Buffer | null, work: (read: ReadAt) => Result): Result {
  const file = openSync(source.path, 'r');
  try {
    return work((start, length) => {
      if (held) return new Uint8Array(held.subarray(start, start + length));
      const bytes = new Uint8Array(length);
      return bytes.subarray(0, readSync(file, bytes, 0, length, start));
    });
  } finally {
    closeSync(file);
  }
}

const decoding = <Result>(source: Source, work: () => Result): Result => source.decoding('a Parquet file', work);

/** pandas names the zone in JSON. Arrow's schema is binary, but holds the name as plain text. */
function zoneOf({ key_value_metadata: entries = [] }: FileMetaData): string | undefined {
  const texts = entries.flatMap(({ key, value = '' }) =>
    key === 'ARROW:schema' ? Buffer.from(value, 'base64').toString('latin1') : key === 'pandas' ? value : [],
  );
  const names = texts
    .join()
    .match(/(?<=["\0])([A-Z]\w{1,20}(\/[\w+-]{1,30}){1,2}|[-+]\d\d:\d\d|CET|EET|WET)(?=["\0])/g);
  return [...new Set(names)].slice(0, 100).find(isLocalZone);
}

/** GeoParquet's columns of shapes by name, each with its projection. */
function shapeColumns(source: Source, { key_value_metadata: entries = [] }: FileMetaData): Map<string, string> {
  const geo = parseJson(entries.find(({ key }) => key === 'geo')?.value ?? '', source.name, () => null);
  const columns = settingAt(geo, 'columns');
  return new Map(
    Object.entries(isRecord(columns) ? columns : {}).map(([name, column]) => {
      const [code, title] = ['crs.id.code', 'crs.name'].map((path) => settingAt(column, path));
      return [name, String(code ?? title ?? '')];
    }),
  );
}

function readFooter(source: Source, read: ReadAt, size: number): FileMetaData {
  const tail = Buffer.from(read(Math.max(0, size - 8), 8));
  if (size < 12 || tail.toString('latin1', 4) !== MAGIC) {
    throw source.error('is a Parquet file that is cut short (truncated): its end is missing. Download it again.');
  }
  const length = tail.readUInt32LE(0) + 8;
  if (length > Math.min(size, LIMITS.pieceBytes)) throw new Error('its index is larger than the file');
  return parquetMetadata(read(size - length, length).buffer, { geoparquet: false });
}

/** Numbers leave the heap, where a page of them would outlive several collections. NaN stands for an empty cell. */
function compact(page: DecodedArray): DecodedArray {
  const numbers = new Float64Array(page.length);
  for (let at = 0; at < page.length; at++) {
    const value: unknown = page[at];
    if (typeof value === 'number' || typeof value === 'bigint') numbers[at] = Number(value);
    else if (value === null || value === undefined) numbers[at] = NaN;
    else return page;
  }
  return numbers;
}

function* pagesOf(
  source: Source,
  read: ReadAt,
  chunk: ColumnMetaData,
  schemaPath: SchemaTree[],
  utf8: boolean,
): Generator<DecodedArray, never> {
  const decoder = {
    ...DECODING,
    utf8,
    pathInSchema: chunk.path_in_schema,
    type: chunk.type,
    codec: 'UNCOMPRESSED' as const,
    element: schemaPath[1].element,
    schemaPath,
  };
  const column = { ...DECODING, codec: chunk.codec, isOptional: decoder.element.repetition_type !== 'REQUIRED' };
  const readerOf = (bytes: Uint8Array): { view: DataView; offset: number } => ({
    view: new DataView(bytes.buffer, bytes.byteOffset, bytes.length),
    offset: 0,
  });
  let at = Number(chunk.dictionary_page_offset || chunk.data_page_offset);
  const end = at + Number(chunk.total_compressed_size);
  let dictionary: DecodedArray | undefined;
  while (at < end) {
    const start = readerOf(read(at, PAGE_HEADER_BYTES));
    const header = parquetHeader(start);
    const values =
      (header.data_page_header ?? header.data_page_header_v2 ?? header.dictionary_page_header)?.num_values ?? 0;
    if (Math.max(header.compressed_page_size, header.uncompressed_page_size, 8 * values) > LIMITS.pieceBytes) {
      throw overLimit(source.name, LIMITS.pieceBytes / MEGABYTE, 'MB in one page');
    }
    const page = unpackPage(read(at + start.offset, header.compressed_page_size), header, column);
    at += start.offset + header.compressed_page_size;
    const { data = [] } = readPage(
      readerOf(page),
      { ...header, compressed_page_size: page.length },
      decoder,
      dictionary,
      undefined,
      0,
    );
    if (header.type === 'DICTIONARY_PAGE') dictionary = convert(data, decoder);
    else if (data.length > 0) yield compact(data);
  }
  throw new Error('a column has too few values');
}

/** A time of day becomes a fraction of the day, as in a spreadsheet. Other numbers have a `scale` of 1. */
function toCell(value: unknown, scale: number): Cell {
  if (typeof value === 'number') return Number.isNaN(value) ? null : value / scale;
  if (typeof value === 'string') return value;
  if (value instanceof Uint8Array) return Buffer.from(value).toString('hex');
  return typeof value === 'boolean' ? String(value) : null;
}

export async function openParquet(source: Source): Promise<Table> {
  const held = source.wrapped ? await source.whole() : null;
  const metadata = withBytes(source, held, (read) =>
    decoding(source, () => readFooter(source, read, held?.length ?? source.size)),
  );
  const total = metadata.row_groups.reduce((rows, group) => rows + Number(group.num_rows), 0);
  if (total > LIMITS.rows) throw overLimit(source.name, LIMITS.rows, 'rows');
  const root = decoding(source, () => parquetSchema(metadata));
  const flat = root.children.filter(
    ({ children, element }) => children.length === 0 && element.repetition_type !== 'REPEATED',
  );
  const timestamps = new Map<number, TimestampKind>();
  flat.forEach(({ element: { type, converted_type: converted, logical_type: logical } }, column) => {
    if (logical?.type === 'TIMESTAMP') timestamps.set(column, logical.isAdjustedToUTC ? 'utc' : 'local');
    else if (type === 'INT96' || converted?.startsWith('TIMESTAMP')) timestamps.set(column, 'unmarked');
    else if (converted === 'DATE' || logical?.type === 'DATE') timestamps.set(column, 'local');
  });
  const ticksPerDay = flat.map(({ element: { converted_type: converted, logical_type: logical } }) => {
    const unit = logical?.type === 'TIME' ? logical.unit : /^TIME_(\w+)/.exec(converted ?? '')?.[1];
    return unit === undefined ? 1 : DAY_SECONDS * TICKS_PER_SECOND[unit];
  });
  const shapes = shapeColumns(source, metadata);
  const projections = new Map(
    flat.flatMap(({ element: { name } }, at) => (shapes.has(name) ? [[at, shapes.get(name) as string] as const] : [])),
  );
  const codec = metadata.row_groups[0]?.columns[0]?.meta_data?.codec;
  if (codec) source.details.add(codec.toLowerCase());

  const scanWith = (read: ReadAt, wanted: number[], visit: Visit): void => {
    const cells: Cell[] = flat.map(() => null);
    let line = 0;
    for (const group of metadata.row_groups) {
      const cursors = wanted.map((column) => {
        const chunk = group.columns.find(
          ({ meta_data: data }) => data?.path_in_schema[0] === flat[column].element.name,
        );
        return {
          column,
          pages: pagesOf(
            source,
            read,
            chunk?.meta_data as ColumnMetaData,
            [root, flat[column]],
            !projections.has(column),
          ),
          page: [] as DecodedArray,
          at: 0,
        };
      });
      for (let left = Number(group.num_rows); left > 0; left--) {
        for (const cursor of cursors) {
          if (cursor.at === cursor.page.length) {
            cursor.page = decoding(source, () => cursor.pages.next().value);
            cursor.at = 0;
          }
          cells[cursor.column] = toCell(cursor.page[cursor.at++], ticksPerDay[cursor.column]);
        }
        if (line % PROGRESS_ROWS === 0) source.progress(line / total);
        if (visit(cells, ++line)) return;
      }
    }
  };
  const scan: Table['scan'] = async (wanted, visit) => withBytes(source, held, (read) => scanWith(read, wanted, visit));

  // A column at a time, so that the first pages of all of them are never in memory together.
  const sample: Cell[][] = [];
  for (const column of flat.keys()) {
    await scan([column], (cells, line) => {
      (sample[line - 1] ??= [])[column] = cells[column];
      return line >= SAMPLE_ROWS;
    });
  }
  const columns = distinctNames(
    source,
    flat.map(({ element }) => element.name),
  );
  return { source, columns, sample, decimalComma: false, timestamps, projections, timeZone: zoneOf(metadata), scan };
}
