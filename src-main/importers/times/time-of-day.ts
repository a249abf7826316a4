/** A time of day that stands apart from its date, as a bare number above all: 805, 80500, or 29100 seconds. */
import { CLOCK_SPELLINGS, type ClockSpelling } from '../../../src-shared/data/imports.ts';
import { flag, say } from '../../../src-shared/messages.ts';
import { DAY_SECONDS } from '../../../src-shared/time.ts';
import { columnOf, type Column } from '../columns/column.ts';
import type { Table } from '../files/table.ts';
import { isEmpty, parseNumber, plainText, type Cell } from '../values/cells.ts';
import { splitDateTime } from './dates.ts';

/** Seconds after midnight: null for an empty cell and NaN for one that cannot be read. */
export type ClockReader = (cells: Cell[]) => number | null;

const inDay = (seconds: number): number => (seconds >= 0 && seconds <= DAY_SECONDS ? Math.round(seconds) : NaN);

function fromDigits(value: number): number {
  const [minutes, seconds] = [Math.floor(value / 100) % 100, value % 100];
  return minutes < 60 && seconds < 60 ? inDay(3600 * Math.floor(value / 10_000) + 60 * minutes + seconds) : NaN;
}

const SPELLINGS: Record<ClockSpelling, { words: string; header: RegExp; read: (value: number) => number }> = {
  hours: { words: 'hours', header: /$^/, read: (value) => inDay(3600 * value) },
  hhmm: { words: 'HHMM', header: /hhmm$/, read: (value) => (value % 1 ? NaN : fromDigits(100 * value)) },
  minutes: {
    words: 'minutes since midnight',
    header: /min(ute)?s?(since|after|from|past|of|$)/,
    read: (value) => inDay(60 * value),
  },
  hhmmss: { words: 'HHMMSS', header: /hhmmss|hms/, read: fromDigits },
  milliseconds: {
    words: 'milliseconds since midnight',
    header: /(time|day)ms$|millis/,
    read: (value) => inDay(value / 1000),
  },
  seconds: { words: 'seconds since midnight', header: /sec(ond)?s?(since|after|from|past|of|$)|ssm$/, read: inDay },
};

/** Spreadsheets and pandas give a time of day a first day, and some writers a unit or other marks than colons. */
const bare = (cell: Cell): string =>
  plainText(cell)
    .replace(/^(1899-12-3[01]|19[07]0-01-01|(12.30|30.12).1899|0 days)[ T]| ?(h|hrs?|uhr)$/gi, '')
    .replace(/^([01]?\d|2[0-3])([-.])([0-5]\d)\2([0-5]\d)$/, '$1:$3:$4')
    .replace(/^(\d\d?)(\d\d) ?([ap]m)$/i, '$1:$2 $3')
    .replace(/^PT(\d\d?)H(\d\d?)M$/, (_, hour: string, minute: string) => `${hour}:${minute.padStart(2, '0')}`);

/** Whether the values could be times of day that are not written as a clock shows them. */
export function holdsDisguisedClocks(column: Column): boolean {
  const texts = column.cells.map(bare);
  if (texts.some((text, at) => text !== plainText(column.cells[at]))) return true;
  const { numbers } = column;
  if (SPELLINGS.milliseconds.header.test(column.header)) return numbers.some((value) => value <= 1000 * DAY_SECONDS);
  const isDayNumber = (value: number): boolean => value % 1 !== 0 && value > 36_000 && value < 55_000;
  const isSpreadsheets = numbers.every(isDayNumber) && Math.max(...numbers) - Math.min(...numbers) < 400;
  // A fraction of a day, and 8.05 for five past eight, are read as any time is.
  const isPlain =
    numbers.some((value) => value % 1) &&
    (numbers.every((value) => value < 1) || texts.every((text) => /^\d\d?\.[0-5]\d$/.test(text)));
  return column.holds('number') && numbers.every((value) => value <= 240_000) && !isSpreadsheets && !isPlain;
}

/** The whole column decides, since the first rows of a sorted file are all small numbers. */
async function spellingOf(table: Table, column: Column): Promise<ClockSpelling> {
  const { source, decimalComma } = table;
  const told = source.options.timeOfDay ?? CLOCK_SPELLINGS.find((name) => SPELLINGS[name].header.test(column.header));
  if (told) return told;
  const values = new Set<number>();
  let width = 0;
  await table.scan([column.at], (cells) => {
    const text = bare(cells[column.at]);
    values.add(parseNumber(text, decimalComma));
    if (/^0\d+$/.test(text)) width = Math.max(width, text.length);
    return values.size > 200_000;
  });
  values.delete(NaN);
  const all = [...values];
  const fits = (name: ClockSpelling): boolean =>
    all.filter((value) => Number.isNaN(SPELLINGS[name].read(value))).length <= all.length / 50;
  if (width > 2 && fits(width > 4 ? 'hhmmss' : 'hhmm')) return width > 4 ? 'hhmmss' : 'hhmm';
  const spelling =
    CLOCK_SPELLINGS.filter((name) => name !== 'milliseconds').find(fits) ??
    (all.some((value) => value > DAY_SECONDS) ? 'hhmmss' : 'seconds');
  // About a third of all counts of seconds also read as HHMMSS, so a few values prove nothing unless they are round.
  if (spelling !== 'hhmmss' || !fits('seconds') || all.length >= 8) return spelling;
  const [byHundreds, byMinutes] = [100, 60].map((step) => all.every((value) => value % step === 0));
  if (byHundreds !== byMinutes) return byHundreds ? 'hhmmss' : 'seconds';
  throw source.error(
    say`has times such as ${column.texts[0]} under ${column.name}, which could be HHMMSS or seconds since midnight. Choose how to read them${flag('timeOfDay', '--time-of-day hhmmss or seconds')}.`,
  );
}

/** `parts` are the columns of the minute and the second, or -1. With a minute, the first column is the hour. */
export async function clockReader(table: Table, at: number, parts: [number, number] = [-1, -1]): Promise<ClockReader> {
  const column = columnOf(table, at);
  const numberAt = (cells: Cell[], part: number): number => parseNumber(bare(cells[part]), table.decimalComma);
  const isNumeric = table.sample.some((cells) => numberAt(cells, at) >= 0);
  const { words, read } = SPELLINGS[parts[0] >= 0 || !isNumeric ? 'hours' : await spellingOf(table, column)];
  if (isNumeric && parts[0] < 0)
    table.source.notes.add(
      say`The numbers under ${column.name} were read as ${words}${flag('timeOfDay', '--time-of-day changes that')}.`,
    );
  const sixtieths = (cells: Cell[], part: number): number =>
    isEmpty(cells[part]) ? 0 : numberAt(cells, part) < 60 ? numberAt(cells, part) : NaN;
  return (cells) => {
    if (isEmpty(cells[at])) return null;
    const number = numberAt(cells, at);
    if (number >= 0) return (read(number) + 60 * sixtieths(cells, parts[0]) + sixtieths(cells, parts[1])) % DAY_SECONDS;
    const { date, clock } = splitDateTime(bare(cells[at]));
    return date === '' && clock !== null ? clock % DAY_SECONDS : NaN;
  };
}
