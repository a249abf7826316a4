/** A table, described once and written in any format. */

export type Cell = string | number | boolean | null;

/** `time` cells are `YYYY-MM-DD HH:MM:SS`. A `number` is written with all its digits. */
export type ColumnKind = 'text' | 'time' | 'count' | 'money' | 'km' | 'degrees' | 'number';

export const DECIMALS: Partial<Record<ColumnKind, number>> = { count: 0, money: 2, km: 3, degrees: 6 };

export interface Column {
  name: string;
  kind: ColumnKind;
}

export interface Table {
  title: string;
  columns: Column[];
  /** Read afresh on each call, so that a long table is never held whole. */
  rows: () => Iterable<Cell[]>;
  /** The same rows under their camelCase names, for JSON. */
  records: () => Iterable<object>;
  /** A closing row, for formats that people rather than scripts read. */
  total?: Cell[];
  /** For rows that are streets and not points: a row's line, as lon, lat, lon, lat and so on. */
  lineOf?: (row: number) => number[];
}

export type Fields<Row> = { [Field in keyof Row]?: ColumnKind };

export function* mapped<Item, Result>(items: Iterable<Item>, change: (item: Item) => Result): Generator<Result> {
  for (const item of items) yield change(item);
}

export function* batches<Item>(items: Iterable<Item>, size = 500): Generator<Item[]> {
  let batch: Item[] = [];
  for (const item of items) {
    if (batch.push(item) < size) continue;
    yield batch;
    batch = [];
  }
  if (batch.length > 0) yield batch;
}

/** The columns are `fields` in order, named in snake_case. */
export function tableOf<Row extends object>(
  title: string,
  fields: Fields<Row>,
  read: () => Iterable<Row>,
  total?: Partial<Row>,
): Table {
  const keys = Object.keys(fields) as (keyof Row & string)[];
  const cellsOf = (row: Partial<Row>): Cell[] => keys.map((key) => (row[key] ?? null) as Cell);
  return {
    title,
    columns: keys.map((key) => ({
      name: key.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`),
      kind: fields[key] as ColumnKind,
    })),
    rows: () => mapped(read(), cellsOf),
    records: () => mapped(read(), (row) => Object.fromEntries(keys.map((key) => [key, row[key] ?? null]))),
    total: total && ['Total', ...cellsOf(total).slice(1)],
  };
}
