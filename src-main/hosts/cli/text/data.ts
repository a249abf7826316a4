/** Previews and import reports as a terminal shows them. */
import type { TripDay } from '../../../../src-shared/data/city.ts';
import {
  FILE_FORMATS,
  SKIP_REASONS,
  type FilePreview,
  type FileReport,
  type PointsReport,
  type RoadsReport,
  type RowCounts,
  type TripsReport,
  type ZonesReport,
} from '../../../../src-shared/data/imports.ts';
import { cutText, counted, formatCount, listed } from '../../../../src-shared/text.ts';
import { paragraphs, printable, table } from './table.ts';

const POINTS_SHOWN = 20;
const STORED_SHOWN = 3;
const SAMPLE_WIDTH = 28;

const lines = (...parts: string[]): string => parts.filter(Boolean).join('\n');
const noteLines = (notes: string[]): string => lines(...notes.map((note) => `Note: ${printable(note)}`));

export function dateSpan(days: TripDay[]): string {
  if (days.length <= 1) return days[0]?.date ?? '';
  return `${counted(days.length, 'day')} from ${days[0].date} to ${days[days.length - 1].date}`;
}

function accounting({ skipped, examples, notes, mapping, unusedColumns }: FileReport | PointsReport): string {
  const columns = Object.entries(mapping).map(([field, column]) => `${field}=${column}`);
  const rows = Object.entries(skipped).map(([reason, count]) => [
    SKIP_REASONS[reason] ?? reason,
    formatCount(count),
    examples[reason]?.join(', ') ?? '',
  ]);
  return lines(
    columns.length > 0 ? printable(`Columns: ${columns.join(', ')}`) : '',
    unusedColumns.length > 0 ? printable(`Not used: ${listed(unusedColumns, 30)}`) : '',
    rows.length > 0 ? table(['Skipped', 'Rows', 'First at'], rows) : '',
    noteLines(notes),
  );
}

function fileText(report: FileReport, outcome: string): string {
  return lines(printable(`${report.fileName}: ${outcome}`), accounting(report));
}

export function roadsText(report: RoadsReport): string {
  return fileText(
    report,
    `${counted(report.nodes, 'junction')} and ${counted(report.edges, 'edge')} in ${report.city}.`,
  );
}

export function zonesText(report: ZonesReport): string {
  return fileText(report, `${counted(report.zones, 'zone')} in ${report.city}.`);
}

export function tripsText(report: TripsReport): string {
  const kept = ({ imported, rows, days }: RowCounts & { days: TripDay[] }): string =>
    `${formatCount(imported)} of ${counted(rows, 'row')} added to ${report.city}${days.length > 0 ? `, ${dateSpan(days)}` : ''}.`;
  const files = report.files.map((file) =>
    fileText(file, kept(file) + (file.layout ? ` Layout: ${file.layout}.` : '')),
  );
  return paragraphs(...files, files.length > 1 ? printable(`In all: ${kept(report)}`) : '');
}

export function pointsText(report: PointsReport): string {
  const head = ['Id', 'Name', 'Longitude', 'Latitude', 'Release', 'Deadline', 'Stop s', 'Repeat min', 'Urgent'];
  const rows = report.points
    .slice(0, POINTS_SHOWN)
    .map((point) =>
      [
        point.id,
        point.name,
        point.lon.toFixed(6),
        point.lat.toFixed(6),
        point.release,
        point.deadline,
        point.stopSeconds,
        point.repeatMinutes,
        point.urgent ? 'yes' : '',
      ].map((value) => value ?? ''),
    );
  const filled = (_: unknown, column: number): boolean => rows.some((row) => row[column] !== '');
  const more = report.points.length - rows.length;
  return paragraphs(
    lines(
      table(
        head.filter(filled),
        rows.map((row) => row.filter(filled)),
      ),
      more > 0 ? `and ${formatCount(more)} more.` : '',
    ),
    lines(
      `${counted(report.imported, 'point')} from ${counted(report.rows, 'row')}.`,
      accounting({ ...report, skipped: {} }),
    ),
  );
}

export function previewText(preview: FilePreview): string {
  const { fileName, kind, format, details, layout, columns, rows, fields, stored, outcome, problem } = preview;
  const what = [FILE_FORMATS[format], details, layout].filter(Boolean).join(', ');
  const fieldOf = (column: string): string =>
    fields.flatMap((field) => (field.column === column ? field.field : [])).join(', ');
  const sample = columns.map((column, at) => [
    column,
    fieldOf(column),
    ...rows.slice(0, 2).map((row) => cutText(row[at], SAMPLE_WIDTH)),
  ]);
  const others = fields
    .filter(({ column }) => column !== null && !columns.includes(column))
    .map(({ field, column }) => `${field}=${column}`);
  const unmapped = fields.filter(({ column }) => column === null).map(({ field }) => field);
  return paragraphs(
    printable(`${fileName}: ${kind} (${what})`),
    sample.length > 0 ? table(['Column', 'Read as', ...['First row', 'Second row'].slice(0, rows.length)], sample) : '',
    stored ? lines('As it would be stored:', table(stored.columns, stored.rows.slice(0, STORED_SHOWN))) : '',
    lines(
      others.length > 0 ? printable(`Columns of the second file: ${others.join(', ')}`) : '',
      unmapped.length > 0 ? `Fields without a column: ${unmapped.join(', ')}` : '',
      noteLines(preview.notes),
      printable(problem ?? `It gives ${outcome}. Nothing was imported.`),
    ),
  );
}
