/** Streams a table as CSV that a spreadsheet opens safely: one header row, then the rows, and nothing else. */
import Papa from 'papaparse';
import type { CsvOptions } from '../../../src-shared/results/exports.ts';
import { batches, DECIMALS, type Cell, type Column } from './table.ts';

/** Without it, Excel reads UTF-8 as the local code page. */
const BYTE_ORDER_MARK = '\uFEFF';
const NEWLINE = '\r\n';

/** Text that already has apostrophes before such a start gets one more, so that a script can always take one off. */
const LIKE_A_FORMULA = /^'*(\s*[=+\-@＝＋－＠]|[\t\r\n])/;

/** A spreadsheet may split at either separator, whichever the file uses. */
const ANY_SEPARATOR = /[,;\t]/;

/** Numbers are never guarded, so a negative amount stays a number. */
export function* csvChunks(
  columns: Column[],
  rows: Iterable<Cell[]>,
  { semicolons = false, plain = false }: Partial<CsvOptions> = {},
): Generator<string> {
  const field = (cell: Cell, at: number): string => {
    if (typeof cell === 'string') return !plain && LIKE_A_FORMULA.test(cell) ? `'${cell}` : cell;
    if (typeof cell !== 'number') return String(cell ?? '');
    const decimals = DECIMALS[columns[at].kind];
    const digits = decimals === undefined ? String(cell) : cell.toFixed(decimals);
    return semicolons ? digits.replace('.', ',') : digits;
  };
  const lines = (batch: Cell[][]): string =>
    Papa.unparse(
      batch.map((row) => row.map(field)),
      {
        delimiter: semicolons ? ';' : ',',
        newline: NEWLINE,
        quotes: (value: string) => ANY_SEPARATOR.test(value) && !(semicolons && /^-?\d+,\d+(e[-+]\d+)?$/.test(value)),
      },
    ) + NEWLINE;

  yield (plain ? '' : BYTE_ORDER_MARK) + lines([columns.map(({ name }) => name)]);
  for (const batch of batches(rows)) yield lines(batch);
}
