/** Time zones: the wall clock at an instant, and the nights on which clocks change. */
import { UserError } from '../../../src-shared/errors.ts';
import { DAY_SECONDS, type WallTime } from '../../../src-shared/time.ts';
import { splitDateTime } from './dates.ts';

const [QUARTER_HOUR, HOUR] = [900, 3600];

/** One for each usual rule of summer time. They stand in for a city whose own zone is not known. */
const USUAL_RULES = [
  ...['America/New_York', 'America/Mexico_City', 'America/Santiago', 'America/Sao_Paulo', 'Europe/London'],
  ...['Europe/Berlin', 'Europe/Athens', 'Africa/Cairo', 'Asia/Jerusalem', 'Australia/Sydney', 'Pacific/Auckland'],
];

function formatIn(timeZone: string): Intl.DateTimeFormat | null {
  try {
    return new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' });
  } catch {
    return null;
  }
}

/** A zone, and not merely UTC. */
export function isLocalZone(name: string): boolean {
  return !/^(UTC|[-+]00:00|Etc\/(UTC|GMT))$/.test(formatIn(name)?.resolvedOptions().timeZone ?? 'UTC');
}

/** UTC or a fixed offset may suit one file, but says nothing of the city's summer time. */
export function isCityZone(name: string | undefined): name is string {
  return name !== undefined && !/^([-+]|Etc\/)/i.test(name) && isLocalZone(name);
}

/** Gives the seconds by which the zone is ahead of UTC at an instant. */
export function zoneOffsets(timeZone: string): (utc: number) => number {
  const format = formatIn(timeZone);
  if (!format)
    throw new UserError(`"${timeZone}" is not a time zone. Examples are America/New_York and Europe/Amsterdam.`);
  const offsets = new Map<number, number>();
  return (utc) => {
    const slot = Math.floor(utc / QUARTER_HOUR);
    let offset = offsets.get(slot);
    if (offset === undefined) {
      offset = splitDateTime(`00:00 ${format.format(utc * 1000).split(' ')[1]}`).offset ?? 0;
      offsets.set(slot, offset);
    }
    return offset;
  };
}

/** The clock jumps from one time to the other: back in autumn and forward in spring. */
interface Jump {
  from: WallTime;
  to: WallTime;
}

function jumpNear(offsetAt: (utc: number) => number, day: number): Jump[] {
  let [early, late] = [(day - 1) * DAY_SECONDS, (day + 2) * DAY_SECONDS];
  const [before, after] = [offsetAt(early), offsetAt(late)];
  if (before === after) return [];
  while (late - early > QUARTER_HOUR) {
    const middle = early + QUARTER_HOUR * Math.floor((late - early) / QUARTER_HOUR / 2);
    if (offsetAt(middle) === before) early = middle;
    else late = middle;
  }
  return [{ from: late + before, to: late + after }];
}

/** Gives whether the clocks changed between two wall-clock times, so that their difference is not the time that passed. */
export function clockChanges(timeZone: string | undefined): (start: WallTime, end: WallTime) => boolean {
  const jumps = new Map<number, Jump[]>();
  let zones: ((utc: number) => number)[] | undefined;
  return (start, end) => {
    // An ordinary ride spans no skipped hour, and clocks change at night.
    if (end >= start && end - start < HOUR) return false;
    const day = Math.floor(start / DAY_SECONDS);
    const hour = (start - day * DAY_SECONDS) / HOUR;
    if (hour >= 4 && Math.max(start, end) < day * DAY_SECONDS + 22 * HOUR) return false;
    zones ??= (isCityZone(timeZone) ? [timeZone] : USUAL_RULES).map(zoneOffsets);
    let near = jumps.get(day);
    if (!near) jumps.set(day, (near = zones.flatMap((offsetAt) => jumpNear(offsetAt, day))));
    return near.some(({ from, to }) => start < from && end >= to && (to > from || end < start || start < to));
  };
}
