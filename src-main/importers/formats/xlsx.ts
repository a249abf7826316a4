/** Excel workbooks. */
import { zipSync } from 'fflate';
import readWorkbook from 'read-excel-file/node';
import { messageOf } from '../../../src-shared/errors.ts';
import { flag, say } from '../../../src-shared/messages.ts';
import { didYouMean, listed } from '../../../src-shared/text.ts';
import { formatDateTime } from '../../../src-shared/time.ts';
import { LIMITS, overLimit } from '../limits.ts';
import { usesDecimalComma, type Cell } from '../values/cells.ts';
import { findHeader, isBlank } from '../files/header.ts';
import { WORKBOOK, type Source } from '../files/source.ts';
import { heldRows, type Table } from '../files/table.ts';

function toCell(value: unknown): Cell {
  if (!(value instanceof Date)) return typeof value === 'boolean' ? String(value) : (value as Cell);
  if (Number.isNaN(value.getTime())) return 'an invalid date';
  const text = formatDateTime(Math.round(value.getTime() / 1000));
  const year = value.getUTCFullYear();
  if (year >= 1905) return text.replace(' 00:00:00', '');
  // A time of day, or a duration, counts from the spreadsheet's first day.
  const first = year === 1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30);
  const hours = Math.floor(Math.round((value.getTime() - first) / 1000) / 3600);
  return String(hours).padStart(2, '0') + text.slice(13);
}

/** The reader fills in the rectangle up to the farthest cell, however empty it is. */
function checkExtent(source: Source): void {
  let cells = 0;
  for (const [name, bytes] of source.entries) {
    if (!name.endsWith('.xml')) continue;
    let [columns, rows] = [1, 0];
    for (const [, letters, digits] of bytes.toString('latin1').matchAll(/\sr=["']([A-Z]*)(\d+)["']/g)) {
      columns = Math.max(
        columns,
        [...letters].reduce((column, letter) => 26 * column + letter.charCodeAt(0) - 64, 0),
      );
      rows = Math.max(rows, Number(digits));
    }
    cells += columns * rows;
  }
  if (cells > LIMITS.sheetCells) throw overLimit(source.name, LIMITS.sheetCells, 'cells');
}

export async function openXlsx(source: Source): Promise<Table> {
  checkExtent(source);
  // The reader knows only one of the two ways to say that days count from 1904.
  const book = String(source.entries.get(WORKBOOK)).replace(/date1904=["']true["']/, 'date1904="1"');
  source.entries.set(WORKBOOK, Buffer.from(book));
  // Packed again without compression, so that the reader sees only what passed the limits.
  const checked = Buffer.from(zipSync(Object.fromEntries(source.entries), { level: 0 }));
  const workbook = await readWorkbook(checked).catch((error: unknown) => {
    throw source.error(`is a workbook that cannot be read (${messageOf(error)}).`);
  });
  const sheets = workbook.flatMap(({ sheet: name, data }) => {
    const rows = data
      .map((cells, at) => ({ cells: cells.map(toCell), line: at + 1 }))
      .filter((row) => !isBlank(row.cells));
    return rows.length > 0 ? [{ name, rows, known: findHeader(source, rows).known }] : [];
  });
  if (sheets.length === 0) throw source.error('is empty.');
  const names = sheets.map((sheet) => sheet.name);
  if (names.length > 1) source.parts = names;
  const wanted = source.options.sheet;
  const sheet = wanted
    ? sheets.find(({ name }) => name.toLowerCase() === wanted.toLowerCase())
    : (sheets.find(({ known }) => known >= 2) ?? sheets[0]);
  if (!sheet) throw source.error(`has no filled sheet "${wanted}".${didYouMean(wanted ?? '', names)}`);
  if (!wanted && sheets.length > 1)
    source.notes.add(
      say`Of the sheets ${listed(names)}, only "${sheet.name}" was read${flag('sheet', '--sheet chooses another')}.`,
    );
  source.details.delete('no header');
  source.details.add(`sheet "${sheet.name}"`);
  const header = findHeader(source, sheet.rows);
  const table = heldRows(
    source,
    sheet.rows.filter((row) => row.line > header.line),
  );
  return { ...table, columns: header.columns, decimalComma: usesDecimalComma(table.sample.flat()) ?? false };
}
