/** Reads a file's times onto the city's wall clock, and settles whether its dates put the day or the month first. */
import { UserError } from '../../../src-shared/errors.ts';
import type { DateOrder, ReadOptions } from '../../../src-shared/imports.ts';
import { flag, say, type Note } from '../../../src-shared/messages.ts';
import { DAY_SECONDS, type WallTime } from '../../../src-shared/time.ts';
import type { Table } from '../files/table.ts';
import { isEmpty, plainText, type Cell } from './cells.ts';
import { FIRST_YEAR, LAST_YEAR, midnight, readDate, splitDateTime, type DateReadings } from './dates.ts';

const EARLIEST = midnight(FIRST_YEAR, 1, 1);
const LATEST = midnight(LAST_YEAR, 12, 31);
/** A spreadsheet's day number of 1970-01-01. */
const SERIAL_EPOCH = 25_569;
const QUARTER_HOUR = 900;
const MOST_REMEMBERED = 100_000;

export class AmbiguousDatesError extends UserError {}

function twoDigits(text: string, at: number): number {
  const tens = text.charCodeAt(at) - 48;
  const ones = text.charCodeAt(at + 1) - 48;
  return tens >= 0 && tens <= 9 && ones >= 0 && ones <= 9 ? 10 * tens + ones : NaN;
}

function zoneClock(timeZone: string): (utc: number) => WallTime {
  let format: Intl.DateTimeFormat;
  try {
    format = new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' });
  } catch {
    throw new UserError(`"${timeZone}" is not a time zone. Examples are America/New_York and Europe/Amsterdam.`);
  }
  const offsets = new Map<number, number>();
  return (utc) => {
    const slot = Math.floor(utc / QUARTER_HOUR);
    let offset = offsets.get(slot);
    if (offset === undefined) {
      offset = splitDateTime(`00:00 ${format.format(utc * 1000).split(' ')[1]}`).offset ?? 0;
      offsets.set(slot, offset);
    }
    return utc + offset;
  };
}

interface Sighting extends DateReadings {
  text: string;
  line: number;
}

export class TimeReader {
  /** The line being read, for messages. */
  line = 0;
  /** The order in which a date that fits both is read. */
  readonly order: DateOrder;
  private readonly options: ReadOptions;
  private readonly inZone: ((utc: number) => WallTime) | null;
  private readonly dates = new Map<string, Sighting>();
  private readonly isoDays = new Map<number, WallTime>();
  private withOffset: string | null = null;

  constructor(options: ReadOptions, order: DateOrder = 'month-first') {
    this.options = options;
    this.order = options.dateOrder ?? order;
    this.inZone = options.timeZone ? zoneClock(options.timeZone) : null;
  }

  /** Null for an empty cell and NaN for one that cannot be read. A time of day alone is below `DAY_SECONDS`. */
  read(cell: Cell): WallTime | null {
    if (typeof cell === 'number') return this.fromNumber(cell);
    if (!cell) return null;
    const quick = cell.length === 19 ? this.fromIso(cell) : NaN;
    if (quick) return quick;
    if (isEmpty(cell)) return null;
    const text = plainText(cell);
    if (/^(\d{5}|\d{9,11}|1\d{12}|\d{15,19})([.,]\d+)?$|^0[.,]\d{3,}$/.test(text))
      return this.fromNumber(Number(text.replace(',', '.')));
    const { date, clock, offset } = splitDateTime(text);
    if (date === '') return clock === null ? NaN : clock % DAY_SECONDS;
    const time = this.day(date) + (clock ?? 0);
    return offset === null ? time : this.shifted(time, offset, `such as "${text}"`);
  }

  /** Reads one column of a table's rows, typed or not. A column of -1 is always empty. */
  ofColumn({ timestamps }: Pick<Table, 'timestamps'>, column: number): (cells: Cell[]) => WallTime | null {
    if (column < 0) return () => null;
    const isUtc = timestamps?.get(column);
    return isUtc === undefined
      ? (cells) => this.read(cells[column])
      : (cells) => this.readTimestamp(cells[column], isUtc);
  }

  /** A cell of a typed timestamp column, in seconds. */
  readTimestamp(cell: Cell, isUtc: boolean): WallTime | null {
    if (typeof cell !== 'number') return null;
    if (cell < EARLIEST || cell > LATEST) return NaN;
    return isUtc ? this.shifted(cell, 0, 'as the file marks them as UTC') : cell;
  }

  /**
   * The order that the dates read so far call for, or null if none depends on it.
   * `usual` is the publisher's habit, which decides only where the dates do not.
   */
  settle(fileName: string, usual?: DateOrder): { order: DateOrder; note: Note } | null {
    const all = [...this.dates.values()];
    const doubtful = all.filter(({ monthFirst, dayFirst }) => monthFirst && dayFirst && monthFirst !== dayFirst);
    const monthOnly = all.find(({ monthFirst, dayFirst }) => monthFirst && !dayFirst);
    const dayOnly = all.find(({ monthFirst, dayFirst }) => dayFirst && !monthFirst);
    const shown = ({ text, line }: Sighting): string => `"${text}" on line ${line}`;
    const verdict = (order: DateOrder, why: Note): { order: DateOrder; note: Note } => ({
      order,
      note: say`Dates were read ${order.replace('-', ' ')}, ${why}.`,
    });
    const proof = monthOnly ?? dayOnly;
    if (!proof && doubtful.length === 0) return null;
    if (this.options.dateOrder) return verdict(this.order, 'as you chose');
    const choose = say`Choose the date order${flag('dateOrder', '--date-order month-first or day-first')}.`;
    if (monthOnly && dayOnly) {
      const both = `puts the month first in ${shown(monthOnly)} and the day first in ${shown(dayOnly)}`;
      if (doubtful.length === 0) return { order: this.order, note: `The file ${both}. Each date fits one order only.` };
      throw new AmbiguousDatesError(say`${fileName} ${both}, so ${shown(doubtful[0])} is ambiguous. ${choose}`);
    }
    if (proof) return verdict(monthOnly ? 'month-first' : 'day-first', `as ${shown(proof)} shows`);
    const fitting = this.orderAmongCertainDates(doubtful);
    if (fitting) return verdict(fitting, 'the only order that puts them among the file’s other dates');
    const habit = doubtful.every(({ text }) => text.includes('.')) ? 'day-first' : usual;
    if (habit)
      return verdict(
        habit,
        say`as is usual for ${shown(doubtful[0])}, although it is ambiguous${flag('dateOrder', '--date-order changes that')}`,
      );
    throw new AmbiguousDatesError(
      say`The dates of ${fileName} are ambiguous: ${shown(doubtful[0])} could have the day or the month first, and no other date settles it. ${choose}`,
    );
  }

  /** Whether reading on could still settle the order of day and month. */
  inDoubt(): boolean {
    try {
      this.settle('');
      return false;
    } catch {
      return true;
    }
  }

  /** How offsets were treated, if there were any. */
  offsetNotes(): Note[] {
    const { timeZone } = this.options;
    if (this.withOffset === null)
      return timeZone ? ['No time carries an offset, so the time zone changed nothing.'] : [];
    const what = `Times carry a UTC offset, ${this.withOffset}.`;
    if (timeZone) return [`${what} They were converted to ${timeZone}.`];
    return [
      say`${what} The offset was ignored and the clock time kept as written. To convert them, name the city’s time zone${flag('timeZone', '--time-zone')}.`,
    ];
  }

  private orderAmongCertainDates(doubtful: Sighting[]): DateOrder | null {
    const spelled = [...this.dates.values()].filter(({ monthFirst, dayFirst }) => monthFirst === dayFirst);
    const certain = [...this.isoDays.values(), ...spelled.map((date) => date.dayFirst)].filter(Boolean);
    const first = certain.reduce((a, b) => Math.min(a, b), Infinity) - DAY_SECONDS;
    const last = certain.reduce((a, b) => Math.max(a, b), -Infinity) + DAY_SECONDS;
    const fits = (key: keyof DateReadings): boolean =>
      doubtful.every((date) => date[key] >= first && date[key] <= last);
    if (fits('monthFirst') === fits('dayFirst')) return null;
    return fits('monthFirst') ? 'month-first' : 'day-first';
  }

  /** Nearly every trip file writes `YYYY-MM-DD HH:MM:SS`, so that is read without making a string. */
  private fromIso(text: string): WallTime {
    if (text[4] !== '-' || text[7] !== '-' || text[13] !== ':' || text[16] !== ':') return NaN;
    const [year, month, day] = [100 * twoDigits(text, 0) + twoDigits(text, 2), twoDigits(text, 5), twoDigits(text, 8)];
    const [hour, minute, second] = [twoDigits(text, 11), twoDigits(text, 14), twoDigits(text, 17)];
    if (!(year >= FIRST_YEAR && hour < 24 && minute < 60 && second < 60)) return NaN;
    const key = 10_000 * year + 100 * month + day;
    let start = this.isoDays.get(key);
    if (start === undefined && (start = midnight(year, month, day))) this.isoDays.set(key, start);
    return start + 3600 * hour + 60 * minute + second;
  }

  private day(text: string): WallTime {
    let date = this.dates.get(text);
    if (!date) {
      date = { ...readDate(text), text, line: this.line };
      if ((date.monthFirst || date.dayFirst) && this.dates.size < MOST_REMEMBERED) this.dates.set(text, date);
    }
    const wanted = this.order === 'month-first' ? date.monthFirst : date.dayFirst;
    return this.options.dateOrder ? wanted : wanted || date.monthFirst || date.dayFirst;
  }

  /** A spreadsheet's day number, digits run together, or Unix time in any unit; their sizes do not overlap. */
  private fromNumber(value: number): WallTime {
    if (value >= 0 && value < 1) return Math.round(value * DAY_SECONDS);
    if (value > SERIAL_EPOCH && value < 100_000) return Math.round((value - SERIAL_EPOCH) * DAY_SECONDS);
    if (/^(19|20)(\d{6}|\d{10}|\d{12})$/.test(String(value))) return this.read(String(value)) ?? NaN;
    const seconds = [1, 1e3, 1e6, 1e9]
      .map((unit) => Math.floor(value / unit))
      .find((time) => time >= 1e8 && time <= LATEST);
    return seconds === undefined ? NaN : this.shifted(seconds, 0, `being Unix times such as ${value}`);
  }

  private shifted(written: WallTime, offset: number, example: string): WallTime {
    if (Number.isNaN(written)) return NaN;
    this.withOffset ??= example;
    return this.inZone ? this.inZone(written - offset) : written;
  }
}

export interface Dated<Result> {
  result: Result;
  dateOrder: DateOrder | null;
  notes: Note[];
}

/** Reads a file month first, and once more if its dates, taken as a whole, turn out to put the day first. */
export async function withSettledDates<Result>(
  file: { name: string; options: ReadOptions },
  usual: DateOrder | undefined,
  read: (times: TimeReader) => Promise<Result>,
): Promise<Dated<Result>> {
  const times = new TimeReader(file.options);
  let result = await read(times);
  const settled = times.settle(file.name, usual);
  if (settled && settled.order !== times.order) result = await read(new TimeReader(file.options, settled.order));
  return {
    result,
    dateOrder: settled?.order ?? null,
    notes: [...(settled ? [settled.note] : []), ...times.offsetNotes()],
  };
}
