/** Which column holds which field: guessed from the headers and the values, then corrected by the user. */
import type { MappedField, ReadOptions } from '../../../src-shared/data/imports.ts';
import { UserError } from '../../../src-shared/errors.ts';
import { flag, say, type Note } from '../../../src-shared/messages.ts';
import { cutText, didYouMean, listed } from '../../../src-shared/text.ts';
import type { Table } from '../files/table.ts';
import { cellText, isEmpty, squash, type Cell } from '../values/cells.ts';
import { columnOf, type Column } from './column.ts';
import type { Field } from './fields.ts';

type Choices = NonNullable<ReadOptions['mapping']>;

/** Fails on a field that none of the tables of this import has. */
export function checkFieldNames(choices: Choices | undefined, ...tables: Record<string, Field>[]): void {
  const known = tables.flatMap((fields) => Object.keys(fields));
  const unknown = Object.keys(choices ?? {}).find((name) => !known.some((key) => squash(key) === squash(name)));
  if (unknown === undefined) return;
  if (known.length === 0) throw new UserError(`This format has no columns to map, so "${unknown}" cannot be mapped.`);
  throw new UserError(
    `There is no field "${unknown}" to map.${didYouMean(unknown, known)} The fields are ${known.join(', ')}.`,
  );
}

/** Whether the table has a familiar header for each of these fields. */
export function hasHeaders(table: Table, ...fields: Field[]): boolean {
  const names = table.columns.map(squash);
  return fields.every(({ headers }) => headers.some((pattern) => names.some((name) => pattern.test(name))));
}

export class Mapping<Key extends string> {
  /** Each field's position among the columns, or -1. */
  readonly at: Record<Key, number>;
  readonly table: Table;
  /** Guesses that the user should check. */
  readonly notes: Note[] = [];
  /** Columns that a reader heeds, though they belong to no field. */
  readonly consulted: number[] = [];
  private readonly fields: Record<Key, Field>;
  private readonly chosen = new Set<string>();

  /** `suits` can turn down a column whose header fits but whose values do not. */
  constructor(
    table: Table,
    fields: Record<Key, Field>,
    suits: (key: NoInfer<Key>, column: Column) => boolean = () => true,
  ) {
    this.table = table;
    this.fields = fields;
    const keys = Object.keys(fields) as Key[];
    this.at = Object.fromEntries(keys.map((key) => [key, -1])) as Record<Key, number>;
    for (const [name, column] of Object.entries(table.source.options.mapping ?? {})) {
      const key = keys.find((known) => squash(known) === squash(name));
      if (key === undefined) continue;
      this.chosen.add(key);
      if (column) this.at[key] = this.find(column);
    }
    // A hint in brackets, as in "Deadline (local time)", need not be a known one.
    const headers = table.columns.map((name) => [name, name.replace(/[([][^([]*$/, '')].map(squash));
    const ranks = Math.max(...keys.map((key) => fields[key].headers.length));
    for (let rank = 0; rank < ranks; rank++) {
      for (const key of keys.filter((open) => this.at[open] < 0 && !this.chosen.has(open))) {
        const taken = this.used();
        const pattern = fields[key].headers.at(rank);
        this.at[key] = headers.findIndex(
          (spellings, at) =>
            spellings.some((header) => pattern?.test(header)) && !taken.includes(at) && suits(key, columnOf(table, at)),
        );
      }
    }
  }

  has(...keys: Key[]): boolean {
    return keys.every((key) => this.at[key] >= 0);
  }

  isChosen(key: Key): boolean {
    return this.chosen.has(key);
  }

  /** Changes a guess. What the user chose stands. */
  revise(key: Key, column: number): void {
    if (!this.chosen.has(key)) this.at[key] = column;
  }

  used(): number[] {
    return [...new Set(Object.values<number>(this.at))].filter((column) => column >= 0);
  }

  /** The columns that no field has. */
  free(): Column[] {
    const used = this.used();
    return this.table.columns.flatMap((_, at) => (used.includes(at) ? [] : columnOf(this.table, at)));
  }

  unused(): string[] {
    return this.free().flatMap(({ at, name }) => (this.consulted.includes(at) ? [] : name));
  }

  values(key: Key): Column {
    return columnOf(this.table, this.at[key]);
  }

  /** Whether the field has no column yet, and the user has not ruled one out. */
  isOpen(key: Key): boolean {
    return this.at[key] < 0 && !this.chosen.has(key);
  }

  /** Whether the user named a column for any of these. */
  chose(...keys: Key[]): boolean {
    return keys.some((key) => this.chosen.has(key) && this.at[key] >= 0);
  }

  get isHeaderless(): boolean {
    return this.table.source.details.has('no header');
  }

  columnOf(key: Key): string | null {
    return this.table.columns[this.at[key]] ?? null;
  }

  /** What a row holds in these fields, for a message. */
  quote(cells: Cell[], keys: Key[]): string {
    const filled = keys.filter((key) => !isEmpty(cells[this.at[key]]));
    return filled
      .map((key) => `"${cutText(cellText(cells[this.at[key]]), 40)}" under ${this.columnOf(key)}`)
      .join(', ');
  }

  /** The fields that have a column. */
  names(): Record<string, string> {
    return Object.fromEntries(
      this.describe().flatMap(({ field, column }) => (column === null ? [] : [[field, column]])),
    );
  }

  describe(): MappedField[] {
    return (Object.keys(this.fields) as Key[]).map((field) => ({
      field,
      label: this.fields[field].label,
      column: this.columnOf(field),
      choices: this.table.columns,
    }));
  }

  /** `what` completes "has no ...". */
  lacks(what: string, ...keys: Key[]): UserError {
    if (this.isHeaderless) return this.askForAll([...new Set([...(Object.keys(this.names()) as Key[]), ...keys])]);
    const how = flag('mapping', keys.map((key) => `--map ${key}=COLUMN`).join(' '));
    return this.table.source.error(
      say`has no ${what}. Its columns are ${listed(this.table.columns, 30)}. If one of them holds it, map it${how}.`,
    );
  }

  /** The advice for coordinates that are the wrong way round. `pairs` are fields of longitude and latitude. */
  exchange(...pairs: [Key, Key][]): Note {
    const name = (key: Key): string =>
      /^\w+$/.test(this.columnOf(key) ?? '') ? `${this.columnOf(key)}` : `${this.at[key] + 1}`;
    const usage = pairs.flatMap(([lon, lat]) =>
      this.has(lon, lat) ? `--map ${lon}=${name(lat)} --map ${lat}=${name(lon)}` : [],
    );
    if (usage.length === 0) return 'Exchange the latitude and longitude in the file.';
    return say`Exchange the latitude and longitude, in the file or in the mapping${flag('mapping', usage.join(' '))}.`;
  }

  /** For a file without a header: shows a row and asks for all of these fields at once, with the guesses so far. */
  askForAll(keys: Key[]): UserError {
    const [row = []] = this.table.sample;
    const cells = this.table.columns.map((_, at) => `${at + 1}: "${cutText(cellText(row[at]), 30)}"`);
    const usage = keys.map((key) => `--map ${key}=${this.has(key) ? this.at[key] + 1 : 'NUMBER'}`).join(' ');
    const verb = this.has(...keys) ? 'Confirm or correct' : 'Say';
    return this.table.source.error(
      say`has no header. Its first row is ${listed(cells, 30)}. ${verb} which column holds each field${flag('mapping', usage)}.`,
    );
  }

  /** By its name, by its name apart from case and spacing, or by its number from 1. */
  private find(column: string): number {
    const { columns, source } = this.table;
    const numbered = /^\d+$/.test(column) && Number(column) <= columns.length ? Number(column) - 1 : -1;
    const alike = columns.findIndex((name) => squash(name) === squash(column));
    const found = [columns.indexOf(column), alike, numbered].find((at) => at >= 0);
    if (found === undefined) throw source.error(`has no column "${column}".${didYouMean(column, columns)}`);
    return found;
  }
}
