/** Lengths of time as files spell them. */
import { parseNumber, plainText, squash, type Cell } from './cells.ts';

const UNITS: [name: RegExp, seconds: number][] = [
  [/^(s|secs?|seconds?)$/, 1],
  [/^(m|mins?|minutes?)$/, 60],
  [/^(h|hrs?|hours?)$/, 3600],
  [/^(d|days?)$/, 86_400],
];

const secondsIn = (unit: string): number | undefined => UNITS.find(([name]) => name.test(unit))?.[1];

/** The seconds in the unit that ends a header, such as "Stop (min)" or "repeatHours". */
export function headerUnit(header: string): number | undefined {
  const spelled = /(seconds|secs?|minutes|mins?|hours|hrs?|days)$/.exec(squash(header))?.[1];
  return secondsIn(spelled ?? /[^a-z]([smh])\W*$/i.exec(header)?.[1].toLowerCase() ?? '');
}

/** In seconds, or NaN. Takes "90 s", "1 h 30 min" and "0:02:30". A bare number counts in `unit`.
 * "2:30" is minutes and seconds where that unit is the second, and otherwise hours and minutes. */
export function parseDuration(cell: Cell, unit: number, decimalComma: boolean): number {
  const bare = parseNumber(cell, decimalComma);
  if (!Number.isNaN(bare)) return bare * unit;
  const text = plainText(cell).toLowerCase();
  const clock = /^(\d+):([0-5]\d)(?::([0-5]\d))?$/.exec(text);
  if (clock)
    return (
      (3600 * Number(clock[1]) + 60 * Number(clock[2]) + Number(clock[3] ?? 0)) / (!clock[3] && unit === 1 ? 60 : 1)
    );
  const term = /([\d.,]+) ?([a-z]+)\.? ?/g;
  if (text.replace(term, '') !== '') return NaN;
  return [...text.matchAll(term)].reduce(
    (total, [, amount, name]) => total + parseNumber(amount, decimalComma) * (secondsIn(name) ?? NaN),
    0,
  );
}
