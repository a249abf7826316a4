/** Picks the format of an export and gives its content. */
import { extname } from 'node:path';
import { UserError } from '../../src-shared/errors.ts';
import {
  EXPORTS,
  type CsvOptions,
  type ExportFormat,
  type ExportInfo,
  type ExportKind,
} from '../../src-shared/results/exports.ts';
import { csvChunks } from './formats/csv.ts';
import { ledgerJson, tableGeoJson, tableJson } from './formats/json.ts';
import { mapped, type Table } from './formats/table.ts';
import type { RunExport } from './run-export.ts';
import { TABLES, type TableKind } from './tables/tables.ts';
import { ledgerWorkbook, tableWorkbook } from './tables/workbook.ts';
import type { Chunks } from './whole-file.ts';

export interface Content {
  chunks: Chunks;
  /** Known once the chunks have been read. */
  rows: () => number;
}

const choiceOf = (formats: readonly string[]): string =>
  new Intl.ListFormat('en-GB', { type: 'disjunction' }).format(formats.map((each) => `.${each}`));

export function formatAmong<Format extends string>(formats: readonly Format[], fileName: string): Format {
  const named = extname(fileName).slice(1).toLowerCase().replace(/^htm$/, 'html');
  const format = formats.find((each) => each === named);
  if (format) return format;
  throw new UserError(`The extension picks the format, and "${fileName}" must end in ${choiceOf(formats)}.`);
}

export function formatFor(kind: ExportKind, fileName: string, asked?: ExportFormat): ExportFormat {
  const { formats }: ExportInfo = EXPORTS[kind];
  if (!asked) return formatAmong(formats, fileName);
  if (formats.includes(asked)) return asked;
  throw new UserError(`The ${kind} export is written as ${choiceOf(formats)}, not .${asked}.`);
}

/** The same table, which counts its rows each time that they are read. */
function counting(table: Table, onRow: (rows: number) => void): Table {
  function* counted<Row>(all: Iterable<Row>): Generator<Row> {
    let rows = 0;
    for (const row of all) {
      onRow(++rows);
      yield row;
    }
  }
  return { ...table, rows: () => counted(table.rows()), records: () => counted(table.records()) };
}

/** A CSV has no place for a note, so a filtered one says so in a last column, which goes wherever its rows are pasted. */
function markedCsv({ columns, rows }: Table, selection: string, csv: CsvOptions): Chunks {
  if (!selection) return csvChunks(columns, rows(), csv);
  const marked = mapped(rows(), (cells) => [...cells, `Filtered: ${selection}`]);
  return csvChunks([...columns, { name: 'filter', kind: 'text' }], marked, csv);
}

export function tableContent(source: RunExport, kind: TableKind, format: ExportFormat, csv: CsvOptions): Content {
  let rows = 0;
  const table = counting(TABLES[kind](source), (read) => (rows = read));
  const whole = kind === 'ledger';
  const chunks = (): Chunks => {
    if (format === 'csv') return markedCsv(table, source.selection, csv);
    if (format === 'xlsx') return (whole ? ledgerWorkbook : tableWorkbook)(source, table);
    if (format === 'geojson') return tableGeoJson(source, table);
    return (whole ? ledgerJson : tableJson)(source, table);
  };
  return { chunks: chunks(), rows: () => rows };
}
