/** What a column holds, judged by its first values. Every reader weighs this beside the column's name. */
import { DAY_SECONDS } from '../../../src-shared/time.ts';
import type { Table } from '../files/table.ts';
import { cellText, isEmpty, parseNumber, plainText, squash, type Cell } from '../values/cells.ts';
import { readDate, splitDateTime } from '../times/dates.ts';
import { parseShape } from '../values/shapes.ts';

/** A moment is a date with a time of day; a clock is a time of day alone, or a duration that is written like one. */
export type ValueKind = 'number' | 'moment' | 'date' | 'clock' | 'point' | 'line' | 'polygon' | 'text';

const CELLS_JUDGED = 60;

/** Amounts, which tell rows apart without naming them. */
const MEASURE =
  /area$|sq(km|mi|m|ft)|acres|hectare|len(g|gth)?$|perimeter|^pop|population|count$|total|sum$|density|income|households|inhabitants|einwohner|inwoners|^(aland|awater)|year|value|score|amount|price|fare|weight|height/;
/** The names under which tools number their rows. */
const ROW_NUMBER = /^(objectid\d*|oid|fid|gid|ogcfid|cartodbid|index|row(id|no|num|number)?|column1|unnamed0)$/;

function kindOf(cell: Cell, decimalComma: boolean): ValueKind {
  if (!Number.isNaN(parseNumber(cell, decimalComma))) return 'number';
  const { date, clock } = splitDateTime(plainText(cell));
  if (date === '' && clock !== null) return 'clock';
  const { monthFirst, dayFirst } = readDate(date);
  if (monthFirst || dayFirst) return clock ? 'moment' : 'date';
  const type = parseShape(cell)?.type;
  return type === undefined ? 'text' : /Point/.test(type) ? 'point' : /Line/.test(type) ? 'line' : 'polygon';
}

export class Column {
  readonly at: number;
  readonly name: string;
  /** The name, squashed. */
  readonly header: string;
  /** Its cells among the first rows, without the empty ones. */
  readonly cells: Cell[];
  readonly texts: string[];
  private readonly table: Table;
  private judged: ValueKind[] | undefined;

  constructor(table: Table, at: number) {
    this.table = table;
    this.at = at;
    this.name = table.columns[at] ?? '';
    this.header = squash(this.name);
    this.cells = table.sample.map((cells) => cells[at]).filter((cell) => !isEmpty(cell));
    this.texts = this.cells.map(cellText);
  }

  /** Whether most values are of these kinds. A date at midnight counts as a date. */
  holds(...kinds: ValueKind[]): boolean {
    return this.kinds().filter((kind) => kinds.includes(kind)).length > this.kinds().length / 2;
  }

  holdsAny(...kinds: ValueKind[]): boolean {
    return this.kinds().some((kind) => kinds.includes(kind));
  }

  get numbers(): number[] {
    return this.cells.map((cell) => parseNumber(cell, this.table.decimalComma)).filter((value) => !Number.isNaN(value));
  }

  /** Moments, whether written out or as Unix times of this century's size. */
  get isTimed(): boolean {
    const isUnix = (time: number): boolean =>
      [1, 1e3, 1e6, 1e9].some((unit) => time > 9e8 * unit && time < 2.2e9 * unit);
    if (this.holds('number')) return !/(id|key|no|number|phone)$/.test(this.header) && this.numbers.every(isUnix);
    return this.holdsAny('moment') && this.holds('moment', 'date');
  }

  get isEncodedLine(): boolean {
    const { texts } = this;
    const isEncoded = (text: string): boolean => /^[?-~]{12,}$/.test(text) && /[?@^`{|}~_]/.test(text);
    return /polyline|route|path|geom|track/.test(this.header) && texts.filter(isEncoded).length > texts.length / 2;
  }

  /** Distinct values per row: 1 where every row has its own. */
  get distinctShare(): number {
    return new Set(this.texts).size / Math.max(1, this.table.sample.length);
  }

  get tellsRowsApart(): boolean {
    return this.distinctShare > 0.5;
  }

  /** It numbers the rows, and means nothing outside the file. */
  get isCounter(): boolean {
    if (!this.holds('number')) return false;
    const { numbers } = this;
    return ROW_NUMBER.test(this.header) || (numbers[0] <= 1 && numbers.every((value, at) => value === numbers[0] + at));
  }

  /** Short words with a digit, such as 10903, 7 or W1A, that are no amount, time or place. */
  get holdsCodes(): boolean {
    const isCode = (text: string): boolean => /^[\p{L}\d][\p{L}\d _/-]{0,39}$/u.test(text) && /\d|^[A-Z]+$/.test(text);
    return !MEASURE.test(this.header) && this.holds('number', 'text') && !this.isTimed && this.texts.every(isCode);
  }

  private kinds(): ValueKind[] {
    const { timestamps, decimalComma } = this.table;
    // Spread over the sample, since a file that is sorted by time starts with many rows at midnight.
    const step = Math.ceil(this.cells.length / CELLS_JUDGED);
    return (this.judged ??= this.cells
      .filter((_, at) => at % step === 0)
      .map((cell) =>
        timestamps?.has(this.at) ? (Number(cell) % DAY_SECONDS ? 'moment' : 'date') : kindOf(cell, decimalComma),
      ));
  }
}

const judged = new WeakMap<Table, Map<number, Column>>();

/** A column of -1 is empty. */
export function columnOf(table: Table, at: number): Column {
  const columns = judged.get(table) ?? new Map<number, Column>();
  judged.set(table, columns);
  if (!columns.has(at)) columns.set(at, new Column(table, at));
  return columns.get(at) as Column;
}
