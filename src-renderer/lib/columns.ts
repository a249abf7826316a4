/** The columns of a `DataTable`, and its order. */

export type Cell = string | number | null | undefined;

export interface Column<Row> {
  key: string;
  label: string;
  /** What the column sorts by and shows. Unset: the row's property named by `key`. */
  value?: (row: Row) => Cell;
  /** For a numeric column, such as `formatMoney`. It also aligns the column to the right. */
  format?: (value: number) => string;
  /** What it shows, where that takes more of the row than its value. */
  text?: (row: Row) => string;
  /** In pixels. Columns without one share what is left. */
  width?: number;
  /** What the heading means. */
  hint?: string;
  /** Shown beneath the column. */
  total?: string;
  /** A column of buttons: it does not sort, and its heading is for screen readers. */
  bare?: boolean;
}

export interface Sort {
  key: string;
  descending: boolean;
}

function cellOf<Row>(row: Row, column: Column<Row>): Cell {
  return column.value ? column.value(row) : (row as Record<string, Cell>)[column.key];
}

export function textOf<Row>(row: Row, column: Column<Row>): string {
  if (column.text) return column.text(row);
  const cell = cellOf(row, column);
  return typeof cell === 'number' && column.format ? column.format(cell) : String(cell ?? '');
}

const NATURAL = new Intl.Collator('en', { numeric: true });

/** Stable. B2 comes before B10, and empty cells come last either way. */
export function sortRows<Row>(rows: readonly Row[], column: Column<Row>, descending: boolean): Row[] {
  const cells = rows.map((row) => cellOf(row, column) ?? '');
  // Collating is slow, so each distinct text is ranked once.
  const texts = [...new Set(cells.filter((cell) => typeof cell === 'string'))].sort(NATURAL.compare);
  const ranks = new Map(texts.map((text, rank) => [text, rank]));
  const sign = descending ? -1 : 1;
  const keys = Float64Array.from(cells, (cell) =>
    cell === '' ? Number.MAX_VALUE : sign * (typeof cell === 'number' ? cell : (ranks.get(cell) ?? 0)),
  );
  return Array.from(rows.keys())
    .sort((a, b) => keys[a] - keys[b])
    .map((at) => rows[at]);
}
