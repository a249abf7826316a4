/** Delimited text, read as a stream. */
import Papa from 'papaparse';
import { counted, formatCount } from '../../../src-shared/text.ts';
import { LIMITS, overLimit } from '../limits.ts';
import { usesDecimalComma } from '../values/cells.ts';
import { findHeader, isBlank } from '../files/header.ts';
import type { Source } from '../files/source.ts';
import { SAMPLE_ROWS, type Row, type Table, type Visit } from '../files/table.ts';

const DELIMITERS = new Map([
  [',', 'commas'],
  [';', 'semicolons'],
  ['\t', 'tabs'],
  ['|', 'bars'],
  [' ', 'spaces'],
]);
const HEAD_CHARACTERS = 100_000;

interface Dialect {
  delimiter: string;
  /** With CR LF, the CR stays on the last cell, as padding that every reader of cells ignores. */
  newline: '\n' | '\r';
}

function parse(text: string, dialect: Dialect, moreFollows: boolean): Papa.ParseResult<string[]> {
  const result = new Papa.Parser(dialect).parse(text, 0, moreFollows) as Papa.ParseResult<string[]>;
  // Columns that are lined up have several spaces between them, and TNTP ends each row with a semicolon.
  if (dialect.delimiter === ' ')
    result.data = result.data.map((cells) => cells.filter((cell) => !/^;?$/.test(cell.trim())));
  return result;
}

function occurrences(text: string, part: string): number {
  let count = 0;
  for (let at = text.indexOf(part); at >= 0; at = text.indexOf(part, at + 1)) count++;
  return count;
}

/** A quoted cell may hold line breaks. */
function linesIn(cells: string[], newline: string): number {
  return cells.reduce((lines, cell) => lines + occurrences(cell, newline), 1);
}

/** Two stray quotation marks make one valid cell of all that lies between them. */
function swallowsRows(cells: string[], { delimiter, newline }: Dialect): boolean {
  return cells.some((cell) => cell.includes(newline) && occurrences(cell, delimiter) >= Math.max(2, cells.length - 1));
}

async function scanRows(source: Source, dialect: Dialect, visit: Visit): Promise<void> {
  let line = 1;
  let rest = '';
  let swallowed = false;
  const openQuote = (): Error =>
    source.error(
      `has a quotation mark on line ${line} that is never closed at the end of a cell, so the rows after it cannot be told apart.`,
    );
  const take = (text: string, moreFollows: boolean): boolean => {
    const { data, errors, meta } = parse(text, dialect, moreFollows);
    rest = text.slice(meta.cursor);
    const multiline = text.includes('"') && occurrences(text, dialect.newline) !== data.length - (moreFollows ? 0 : 1);
    const misquoted = new Set(errors.map((error) => error.row));
    for (let row = 0; row < data.length; row++) {
      const lines = multiline ? linesIn(data[row], dialect.newline) : 1;
      if (lines > 1 && misquoted.has(row)) throw openQuote();
      if (lines > 1 && !swallowed && swallowsRows(data[row], dialect)) {
        swallowed = true;
        source.notes.add(
          `A quoted cell from line ${line} on holds what look like further rows. Check its quotation marks.`,
        );
      }
      if (!isBlank(data[row]) && visit(data[row], line)) return true;
      line += lines;
    }
    return false;
  };
  for await (const text of source.text()) {
    if (take(rest + text, true)) return;
    if (line > LIMITS.rows) throw overLimit(source.name, LIMITS.rows, 'lines');
    if (rest.length <= LIMITS.rowCharacters) continue;
    throw rest.includes(dialect.newline)
      ? openQuote()
      : overLimit(source.name, LIMITS.rowCharacters, `characters on line ${line}`);
  }
  // DOS ends a file with Ctrl-Z.
  take(rest.endsWith('\x1a') ? rest.slice(0, -1) : rest, false);
}

/** The delimiter that gives the most familiar header, and failing that the most columns. */
async function findDialect(source: Source): Promise<Dialect> {
  let head = '';
  for await (const text of source.text()) if ((head = (head + text).trimStart()).length > HEAD_CHARACTERS) break;
  head = head.slice(0, HEAD_CHARACTERS);
  const newline = occurrences(head, '\r') > 2 * occurrences(head, '\n') && !head.includes('\r\r\n') ? '\r' : '\n';
  const scored = [...DELIMITERS.keys()].map((delimiter) => {
    const rows = parse(head, { delimiter, newline }, false).data.filter((cells) => !isBlank(cells));
    const widths = rows
      .map((cells) => cells.length - Number(cells.length === 2 && isBlank([cells[1]])))
      .sort((a, b) => a - b);
    const width = widths[widths.length >> 1] ?? 0;
    if (width < 2) return { delimiter, score: 0 };
    // Spaces stand within cells too, so they count only where no other mark does and nearly all rows agree.
    if (delimiter === ' ') {
      const even = widths.filter((each) => each === width).length > 0.8 * widths.length;
      return { delimiter, score: even && rows.length > 1 ? 1 : 0 };
    }
    const header = findHeader(
      source,
      rows.map((cells, at) => ({ cells, line: at + 1 })),
    );
    return { delimiter, score: LIMITS.columns * header.known + Math.min(width, header.columns.length) };
  });
  source.details.delete('no header');
  return { delimiter: scored.reduce((a, b) => (b.score > a.score ? b : a)).delimiter, newline };
}

export async function openCsv(source: Source): Promise<Table> {
  const dialect = await findDialect(source);
  const first: Row[] = [];
  await scanRows(source, dialect, (cells, line) => first.push({ cells, line }) >= SAMPLE_ROWS);
  if (first.length === 0) throw source.error('is empty.');
  const header = findHeader(source, first);
  const { columns } = header;
  const sample = first.filter((row) => row.line > header.line).map((row) => row.cells);
  const decimalComma = usesDecimalComma(sample.flat()) ?? dialect.delimiter === ';';
  source.details.add(`separated by ${DELIMITERS.get(dialect.delimiter)}`);
  if (decimalComma) source.details.add('decimal commas');
  if (header.line > 1) source.details.add(`header on line ${formatCount(header.line)}`);
  const scan: Table['scan'] = async (_, visit) => {
    let overlong = 0;
    let example = 0;
    await scanRows(source, dialect, (cells, line) => {
      if (line <= header.line) return false;
      if (cells.length > columns.length && !isBlank(cells.slice(columns.length)) && overlong++ === 0) example = line;
      return visit(cells, line);
    });
    if (overlong > 0)
      source.notes.add(
        `Values beyond the header’s last column were ignored in ${counted(overlong, 'row')}, first on line ${example}.`,
      );
  };
  return { source, columns, sample, decimalComma, scan };
}
