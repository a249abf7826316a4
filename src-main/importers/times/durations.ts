/** Lengths of time as files spell them. */
import { parseNumber, plainText, squash, type Cell } from '../values/cells.ts';

const UNITS: [name: RegExp, seconds: number][] = [
  [/^(ms|millis(econds)?)$/, 0.001],
  [/^(s|secs?|seconds?)$/, 1],
  [/^(m|mins?|minutes?)$/, 60],
  [/^(h|hrs?|hours?)$/, 3600],
  [/^(d|days?)$/, 86_400],
];

const secondsIn = (unit: string): number | undefined => UNITS.find(([name]) => name.test(unit))?.[1];

/** The seconds in the unit that ends a header, such as "Stop (min)" or "repeatHours". */
export function headerUnit(header: string): number | undefined {
  const spelled = /(millis(?:econds)?|seconds|secs?|minutes|mins?|hours|hrs?|days)$/.exec(squash(header))?.[1];
  return secondsIn(spelled ?? /[^a-z](ms|[smh])\W*$/i.exec(header)?.[1].toLowerCase() ?? '');
}

/** In seconds: that of a bare number, and that of the 2 in "2:30", which is the minute unless this is longer. */
interface Units {
  bare: number;
  clock: number;
}

/** In seconds, or NaN. Takes "90 s", "1 h 30 min", "0:02:30", ISO's "PT2M30S" and pandas' "0 days 00:02:30". */
export function parseDuration(cell: Cell, units: Units, decimalComma: boolean): number {
  const bare = parseNumber(cell, decimalComma);
  if (!Number.isNaN(bare)) return bare * units.bare;
  const text = plainText(cell)
    .toLowerCase()
    .replace(/^(pt|0 days? )(?=\d)/, '');
  const clock = /^(\d+):([0-5]\d)(?::([0-5]\d))?$/.exec(text);
  if (clock) {
    const seconds = 3600 * Number(clock[1]) + 60 * Number(clock[2]) + Number(clock[3] ?? 0);
    return !clock[3] && units.clock <= 60 ? seconds / 60 : seconds;
  }
  const term = /([\d.,]+) ?([a-z]+)\.? ?/g;
  if (text.replace(term, '') !== '') return NaN;
  return [...text.matchAll(term)].reduce(
    (total, [, amount, name]) => total + parseNumber(amount, decimalComma) * (secondsIn(name) ?? NaN),
    0,
  );
}

const INTERVALS = new Map([
  ...['no', 'never', 'once', 'false'].map((word) => [word, 0] as const),
  ['hourly', 3600],
  ['daily', 86_400],
]);

/** As a duration, or in words such as "hourly" and "every 30 min". 0 for no repeat. */
export function parseInterval(cell: Cell, units: Units, decimalComma: boolean): number {
  if (typeof cell === 'number') return parseDuration(cell, units, decimalComma);
  const text = plainText(cell)
    .toLowerCase()
    .replace(/^every (?=\d)/, '')
    .replace(/^every /, '1 ');
  return INTERVALS.get(text) ?? parseDuration(text, units, decimalComma);
}
