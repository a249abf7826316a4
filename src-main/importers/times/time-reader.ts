/** Reads a file's times onto the city's wall clock, and settles whether its dates put the day or the month first. */
import type { DateOrder, ReadOptions } from '../../../src-shared/data/imports.ts';
import { UserError } from '../../../src-shared/errors.ts';
import { flag, say, type Note } from '../../../src-shared/messages.ts';
import { DAY_SECONDS, type WallTime } from '../../../src-shared/time.ts';
import type { Table, TimestampKind } from '../files/table.ts';
import { isEmpty, plainText, type Cell } from '../values/cells.ts';
import { FIRST_YEAR, LAST_YEAR, midnight, readDate, splitDateTime, type DateReadings } from './dates.ts';
import { zoneOffsets } from './time-zones.ts';

const EARLIEST = midnight(FIRST_YEAR, 1, 1);
const LATEST = midnight(LAST_YEAR, 12, 31);
/** A spreadsheet's day number of 1970-01-01. */
const SERIAL_EPOCH = 25_569;
const MOST_REMEMBERED = 100_000;

export const NAME_ZONE = say`name the city’s time zone${flag('timeZone', '--time-zone, such as America/New_York')}`;

export class AmbiguousDatesError extends UserError {}

function twoDigits(text: string, at: number): number {
  const tens = text.charCodeAt(at) - 48;
  const ones = text.charCodeAt(at + 1) - 48;
  return tens >= 0 && tens <= 9 && ones >= 0 && ones <= 9 ? 10 * tens + ones : NaN;
}

interface Sighting extends DateReadings {
  text: string;
  line: number;
}

export class TimeReader {
  /** The line being read, for messages. */
  line = 0;
  /** How far ahead of UTC the last time with an offset was. Set it to null to learn whether the next has one. */
  ahead: number | null = null;
  /** Why some times are instants that no known zone turns into the city's, if any are. */
  unplaced: string | null = null;
  /** The order in which a date that fits both is read. */
  readonly order: DateOrder;
  private readonly options: ReadOptions;
  private readonly timeZone: string | undefined;
  private readonly offsetAt: ((utc: number) => number) | null;
  private readonly dates = new Map<string, Sighting>();
  private readonly isoDays = new Map<number, WallTime>();
  private withOffset: string | null = null;
  /** That of the last time of day that was read apart from its date. */
  private clockOffset: number | null = null;
  private lastIso = { date: '', start: NaN };
  private inUtc = false;
  private unmarked = false;

  /** `knownZone` is the city's or the file's own, and gives way to the user's. */
  constructor(options: ReadOptions, knownZone?: string, order: DateOrder = 'month-first') {
    this.options = options;
    this.order = options.dateOrder ?? order;
    this.timeZone = options.timeZone ?? knownZone;
    this.offsetAt = this.timeZone ? zoneOffsets(this.timeZone) : null;
  }

  /** Null for an empty cell and NaN for one that cannot be read. A time of day alone is below `DAY_SECONDS`. */
  read(cell: Cell): WallTime | null {
    if (typeof cell === 'number') return this.fromNumber(cell);
    if (!cell) return null;
    const quick = cell.length === 19 ? this.fromIso(cell) : NaN;
    if (quick) return quick;
    if (isEmpty(cell)) return null;
    const text = plainText(cell).replace(/^\/Date\((\d+)([-+]\d{4})?\)\/$/, '$1');
    if (/^(\d{5}|\d{9,11}|1\d{12}|\d{15,19})([.,]\d+)?$|^0[.,]\d{3,}$/.test(text))
      return this.fromNumber(Number(text.replace(',', '.')));
    const { date, clock, offset } = splitDateTime(text);
    if (date === '') {
      this.clockOffset = offset;
      return clock === null ? NaN : clock % DAY_SECONDS;
    }
    const time = this.day(date) + (clock ?? 0);
    return offset === null ? time : this.shifted(time, offset, `such as "${text}"`);
  }

  /** Puts the time that was read last on a day, unless it has its own date. NaN if it needs a day and gets none. */
  onDay(time: WallTime | null, day: WallTime | null): WallTime | null {
    if (time === null || !(time < DAY_SECONDS)) return time;
    const offset = this.clockOffset;
    this.clockOffset = null;
    const dated = day === null || !(day >= DAY_SECONDS) ? NaN : day - (day % DAY_SECONDS) + time;
    return offset === null ? dated : this.shifted(dated, offset, 'after the time of day');
  }

  /** Reads one column of a table's rows, typed or not. A column of -1 is always empty. */
  ofColumn({ timestamps }: Pick<Table, 'timestamps'>, column: number): (cells: Cell[]) => WallTime | null {
    if (column < 0) return () => null;
    const kind = timestamps?.get(column);
    return kind === undefined
      ? (cells) => this.read(cells[column])
      : (cells) => this.readTimestamp(cells[column], kind);
  }

  /** A cell of a typed timestamp column, in seconds. */
  readTimestamp(cell: Cell, kind: TimestampKind): WallTime | null {
    if (typeof cell !== 'number') return null;
    if (cell < EARLIEST || cell > LATEST) return NaN;
    if (kind === 'local') return cell;
    if (kind === 'utc') return this.instant(cell, 'as the file marks them as UTC');
    this.unmarked = true;
    return this.offsetAt ? this.instant(cell, 'as timestamps of this type are UTC') : cell;
  }

  /** Whether a time that was read is a bare date, which as an instant is midnight in UTC and not in the city. */
  isMidnight(time: WallTime): boolean {
    if (time % DAY_SECONDS === 0) return true;
    return this.inUtc && this.offsetAt !== null && (time - this.offsetAt(time)) % DAY_SECONDS === 0;
  }

  /** Reads a column of dates. One that is written as midnight in UTC means that day, in any zone. */
  ofDateColumn(table: Pick<Table, 'timestamps'>, column: number): (cells: Cell[]) => WallTime | null {
    const read = this.ofColumn(table, column);
    const aheadNow = (): number => this.ahead ?? 0;
    return (cells) => {
      this.ahead = null;
      const day = read(cells);
      return day && (day - aheadNow()) % DAY_SECONDS === 0 ? day - aheadNow() : day;
    };
  }

  /** A time that is UTC for certain. `why` follows "Times are instants,". */
  instant(utc: number, why: string): WallTime {
    if (!this.offsetAt) this.unplaced ??= why;
    return this.shifted(utc, 0, why);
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
    const { timeZone, withOffset } = this;
    if (withOffset === null) {
      if (this.unmarked)
        return [
          say`The timestamps do not say whether they are UTC, and were kept as written. If they are, ${NAME_ZONE}.`,
        ];
      return this.options.timeZone ? ['No time carries an offset, so the time zone changed nothing.'] : [];
    }
    const what = `Times carry a UTC offset, ${withOffset}.`;
    if (timeZone === undefined) {
      const outcome = this.inUtc
        ? 'The offset was ignored, so they are stored as UTC, not as local time.'
        : 'The offset was ignored and the clock time kept as written.';
      return [say`${what} ${outcome} To convert them, ${NAME_ZONE}.`];
    }
    if (this.options.timeZone) return [`${what} They were converted to ${timeZone}.`];
    return [
      say`${what} They were converted to ${timeZone}. If they are local times already, give the zone UTC${flag('timeZone', '--time-zone UTC')}.`,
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

  /** Nearly every trip file writes `YYYY-MM-DD HH:MM:SS`, so that is read without a pattern. */
  private fromIso(text: string): WallTime {
    const [hour, minute, second] = [twoDigits(text, 11), twoDigits(text, 14), twoDigits(text, 17)];
    if (!(hour < 24 && minute < 60 && second < 60) || text[13] !== ':' || text[16] !== ':') return NaN;
    // Most rows have the date of the row before.
    const date = text.slice(0, 10);
    if (date !== this.lastIso.date) this.lastIso = { date, start: this.isoDay(date) };
    return this.lastIso.start + 3600 * hour + 60 * minute + second;
  }

  private isoDay(text: string): WallTime {
    const [year, month, day] = [100 * twoDigits(text, 0) + twoDigits(text, 2), twoDigits(text, 5), twoDigits(text, 8)];
    if (text[4] !== '-' || text[7] !== '-' || !(year >= FIRST_YEAR)) return NaN;
    const key = 10_000 * year + 100 * month + day;
    let start = this.isoDays.get(key);
    if (start === undefined && (start = midnight(year, month, day))) this.isoDays.set(key, start);
    return start;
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
    return seconds === undefined ? NaN : this.instant(seconds, `being Unix times such as ${value}`);
  }

  private shifted(written: WallTime, offset: number, example: string): WallTime {
    if (Number.isNaN(written)) return NaN;
    this.withOffset ??= example;
    this.inUtc ||= offset === 0;
    this.ahead = this.offsetAt ? this.offsetAt(written - offset) : offset;
    return written - offset + this.ahead;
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
  { usual, knownZone }: { usual?: DateOrder; knownZone?: string },
  read: (times: TimeReader) => Promise<Result>,
): Promise<Dated<Result>> {
  const times = new TimeReader(file.options, knownZone);
  let result = await read(times);
  const settled = times.settle(file.name, usual);
  if (settled && settled.order !== times.order)
    result = await read(new TimeReader(file.options, knownZone, settled.order));
  return {
    result,
    dateOrder: settled?.order ?? null,
    notes: [...(settled ? [settled.note] : []), ...times.offsetNotes()],
  };
}
