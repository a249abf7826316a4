/** One view of every format that has columns. Map layers are tables too, with a shape for each row. */
import type { Geometry } from 'geojson';
import type { Cell } from '../values/cells.ts';
import type { Source } from './source.ts';

/** The cells may be reused for the next row. Returning true ends the scan. */
export type Visit = (cells: Cell[], line: number) => boolean | void;

/** An unmarked one is UTC by its format's rules, but some writers put the wall clock there. */
export type TimestampKind = 'utc' | 'local' | 'unmarked';

export interface Table {
  source: Source;
  /** Distinct, and never empty text. */
  columns: string[];
  /** The first rows. */
  sample: Cell[][];
  /** Whether 1,234 is a little over one. */
  decimalComma: boolean;
  /** Columns whose cells are seconds since 1970. */
  timestamps?: Map<number, TimestampKind>;
  /** The one that the file names for its timestamps. */
  timeZone?: string;
  /** Of the columns of shapes, where the file names one. */
  projections?: Map<number, string>;
  /** Of a map layer, in degrees; that of line n is at n - 1. */
  shapes?: (Geometry | null)[];
  /** Visits each row that is not blank. Only the `wanted` columns need be filled. */
  scan: (wanted: number[], visit: Visit) => Promise<void>;
}

export const SAMPLE_ROWS = 200;

export interface Row {
  cells: Cell[];
  line: number;
}

/** The parts of a table whose rows are all in memory. */
export function heldRows(source: Source, rows: Row[]): Pick<Table, 'source' | 'sample' | 'scan'> {
  return {
    source,
    sample: rows.slice(0, SAMPLE_ROWS).map((row) => row.cells),
    scan: async (_, visit) => {
      for (const [at, { cells, line }] of rows.entries()) {
        if (at % 1000 === 0) source.progress(at / rows.length);
        if (visit(cells, line)) return;
      }
    },
  };
}
