/** The spellings of a date and of a time of day. */
import { DAY_SECONDS, type WallTime } from '../../../src-shared/time.ts';

const MONTHS = 'january february march april may june july august september october november december'.split(' ');

export const FIRST_YEAR = 1971;
export const LAST_YEAR = 2199;

/** NaN if there is no such day. */
export function midnight(year: number, month: number, day: number): WallTime {
  const date = new Date(Date.UTC(year, month - 1, day));
  const real = date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
  return real && year >= FIRST_YEAR && year <= LAST_YEAR ? date.getTime() / 1000 : NaN;
}

/** A date read both ways. The two are equal where the spelling leaves no doubt, and NaN where there is no such day. */
export interface DateReadings {
  monthFirst: WallTime;
  dayFirst: WallTime;
}

function monthNumber(name: string): number {
  return MONTHS.findIndex((month) => month.startsWith(name)) + 1;
}

export function readDate(text: string): DateReadings {
  const certain = (time: WallTime): DateReadings => ({ monthFirst: time, dayFirst: time });
  const bare = text
    .toLowerCase()
    .replace(/^(mon|tue|wed|thu|fri|sat|sun)[a-z]*/, '')
    .replace(/(?<=\d)(st|nd|rd|th)\b| of | at$/g, ' ')
    .replace(/^((?:19|2[01])\d\d)([01]\d)(\d\d)$/, '$1-$2-$3')
    .replace(/^(\d\d?)(\d\d)((?:19|20)\d\d)$/, '$1-$2-$3');
  const parts = bare.match(/\d+|[a-z]+/g) ?? [];
  if (parts.length !== 3 || /[^\w\s.,/年月日-]/.test(bare)) return certain(NaN);
  const named = parts.findIndex((part) => /^[a-z]{3}/.test(part));
  const [a, b, c] = parts.map((part, at) => (at === named ? monthNumber(part) : Number(part)));
  if (named !== 0 && parts[0].length === 4) return certain(midnight(a, b, c));
  if (parts[2].length !== 2 && parts[2].length !== 4) return certain(NaN);
  const year = parts[2].length === 4 ? c : c + (1900 + c < FIRST_YEAR ? 2000 : 1900);
  if (named >= 0) return certain(named === 0 ? midnight(year, a, b) : midnight(year, b, a));
  return { monthFirst: midnight(year, a, b), dayFirst: midnight(year, b, a) };
}

/** A time of day at the end of the text, with what may follow it: AM or PM, and an offset or a zone's initials. */
const CLOCK =
  /(?:^|[ T_,])(\d\d?)(?:[:.h](\d\d)(?:[:.](\d\d)(?:[.,]\d+)?)?|(?= ?[ap]\.? ?m))(?: ?([ap])\.? ?m\.?)?(?: ?(Z|UTC|GMT|[A-Z]{1,3}[SDE]T)?(?:([-+])(\d\d?):?(\d\d)?)?)?$/i;
const COMPACT = /^(\d{8})[T _]?(\d\d)(\d\d)(\d\d)?(Z|[-+]\d{4})?$/;

export interface Spelling {
  /** Empty for a time of day alone. */
  date: string;
  /** Seconds after midnight: null for a date alone, and NaN for a time that no clock shows. */
  clock: number | null;
  /** Seconds ahead of UTC, where the text says. */
  offset: number | null;
}

/** How tools write a date and a time, each turned into the date, a space and the time. */
const HABITS: [RegExp, string][] = [
  // Java's zone after the offset.
  [/\[[\w/+-]+\]$/, ''],
  // C's and Java's "Mon Feb 15 08:05:00 EST 2016".
  [/^(.*[a-z] \d\d?) (\d\d:[\d:]+(?: [\w+-]+)?) (\d{4})$/i, '$1 $3 $2'],
  // SAS's "15FEB2016:08:05:00", and DB2's "2016-02-15-08.05.00".
  [/^(\d\d\/?[a-z]{3}\/?\d{2,4}):|^(\d{4}-\d\d-\d\d)-(?=\d\d\.)/i, '$1$2 '],
  // The time first.
  [/^(\d\d?:[\d:]+(?: ?[ap]m)?),? (\d+[-/.]\w+[-/.]\d+)$/i, '$2 $1'],
];

export function splitDateTime(written: string): Spelling {
  const split = splitUsual(written);
  if (split.clock !== null && !/:|\d-$/.test(split.date)) return split;
  return splitUsual(HABITS.reduce((text, [habit, usual]) => text.replace(habit, usual), written));
}

function splitUsual(written: string): Spelling {
  const text = written
    .replace(/(?<=[-+]\d{4}) [A-Z]{3,4}$/, '')
    .replace(
      COMPACT,
      (_, date, hour, minute, second = '00', zone = '') => `${date} ${hour}:${minute}:${second}${zone}`,
    );
  const match = CLOCK.exec(text);
  // 01.02.24 alone is a date, not two minutes past one.
  if (!match || /^\d\d?\.\d\d\.\d\d$/.test(text)) return { date: text, clock: null, offset: null };
  const [, hourText, minute = 0, second = 0, half, zone, sign, offsetHours, offsetMinutes = 0] = match;
  const onDial = Number(hourText);
  const hour = half && onDial <= 12 ? (onDial % 12) + (/p/i.test(half) ? 12 : 0) : onDial;
  const clock = hour * 3600 + Number(minute) * 60 + Number(second);
  const valid = Number(minute) < 60 && Number(second) < 60 && clock <= DAY_SECONDS;
  const ahead = sign && Number(`${sign}1`) * (Number(offsetHours) * 3600 + Number(offsetMinutes) * 60);
  const offset = typeof ahead === 'number' ? ahead : /^(Z|UTC|GMT)$/i.test(zone ?? '') ? 0 : null;
  return { date: text.slice(0, match.index).trim(), clock: valid ? clock : NaN, offset };
}
