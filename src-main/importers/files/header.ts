/** Finds the header among the first rows of a sheet or text file, below any title. */
import { isKnownHeader } from '../columns/fields.ts';
import { LIMITS, overLimit } from '../limits.ts';
import { cellText, squash, type Cell } from '../values/cells.ts';
import type { Source } from './source.ts';
import type { Row } from './table.ts';

const ROWS_SEARCHED = 50;

export interface Header {
  columns: string[];
  /** Rows come after this line. It is 0 where the file starts with its rows. */
  line: number;
  /** How many of the columns have a familiar name. */
  known: number;
}

export function isBlank(cells: Cell[]): boolean {
  return cells.every((cell) => cell === null || String(cell).trim() === '');
}

export function distinctNames(source: Source, written: Cell[]): string[] {
  if (written.length > LIMITS.columns) throw overLimit(source.name, LIMITS.columns, 'columns');
  const names = new Set<string>();
  written.forEach((cell, at) => {
    let name =
      cellText(cell)
        .replace(/\s+/g, ' ')
        .replace(/^"(.*)"$/, '$1') || `Column ${at + 1}`;
    while (names.has(name)) name = `${name} (${at + 1})`;
    names.add(name);
  });
  return [...names];
}

/** `rows` has no blank ones, and at least one. */
export function findHeader(source: Source, rows: Row[]): Header {
  const mapped = Object.values(source.options.mapping ?? {}).flatMap((name) =>
    name && /\D/.test(name) ? squash(name) : [],
  );
  const candidates = rows.slice(0, ROWS_SEARCHED).map(({ cells, line }) => {
    const texts = cells.slice(0, LIMITS.columns).map(cellText).filter(Boolean);
    const known = texts.filter((text) => isKnownHeader(text) || mapped.includes(squash(text))).length;
    return {
      cells,
      line,
      known,
      filled: texts.length,
      isData: texts.some((text) => /^[-+(]?-?\d[\d\s.,:/TZ+)-]*$|^(MULTI)?(POINT|LINESTRING|POLYGON) ?\(/.test(text)),
    };
  });
  const best = candidates.reduce((a, b) => (b.known > a.known ? b : a));
  const usual = candidates.map((row) => row.filled).sort((a, b) => a - b)[candidates.length >> 1];
  const header = best.known >= 2 ? best : (candidates.find((row) => row.filled >= usual) ?? best);
  if (header.known < 2 && header.isData) {
    source.details.add('no header');
    return {
      columns: distinctNames(
        source,
        header.cells.map(() => ''),
      ),
      line: header.line - 1,
      known: 0,
    };
  }
  const width = header.cells.findLastIndex((cell) => cellText(cell) !== '') + 1;
  return { columns: distinctNames(source, header.cells.slice(0, width)), line: header.line, known: header.known };
}

/** Files joined end to end repeat their header. */
export function repeatsHeader(columns: string[], cells: Cell[], wanted: number[]): boolean {
  return (
    wanted.length > 0 &&
    wanted.every((at) => typeof cells[at] === 'string' && squash(cells[at]) === squash(columns[at]))
  );
}
