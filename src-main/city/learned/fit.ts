/** What a city's trips taught: the effort of each road, and how slowly effort is worked off in each hour. */
import { DAY_SECONDS, type WallTime } from '../../../src-shared/time.ts';

export const HOUR_SECONDS = 3600;
export const DAY_HOURS = 24;

/** The hours of a weekday, and then those of a Saturday or Sunday. */
export const SLOTS = 2 * DAY_HOURS;

/** Effort is tenths of a second in an average hour. */
export const EFFORT_PER_SECOND = 10;

export interface TravelFit {
  /** For each edge; at least 1. */
  effort: Int32Array;
  /** For each slot, the seconds that a unit of effort takes. */
  pace: Float64Array;
  /** Over the routes of the trips. */
  metresPerEffort: number;
}

/** The slot of an hour that is counted from 1970, which began on a Thursday. */
export function slotOf(hour: number): number {
  const day = Math.floor(hour / DAY_HOURS);
  const sinceMonday = (((day + 3) % 7) + 7) % 7;
  return hour - day * DAY_HOURS + (sinceMonday >= 5 ? DAY_HOURS : 0);
}

export function slotAt(time: WallTime): number {
  return slotOf(Math.floor(time / HOUR_SECONDS));
}

/** The same time in the first week of 1970, where seconds are small enough to keep their fractions. */
export function withinWeek(time: WallTime): number {
  const week = 7 * DAY_SECONDS;
  return ((time % week) + week) % week;
}

/** A drive that runs into the next hour goes on at that hour's pace. */
export function secondsFor(pace: Float64Array, effort: number, start: WallTime): number {
  if (!Number.isFinite(effort)) return effort;
  let hour = Math.floor(start / HOUR_SECONDS);
  let room = (hour + 1) * HOUR_SECONDS - start;
  for (let left = effort, seconds = 0; ; hour++, room = HOUR_SECONDS) {
    const now = pace[slotOf(hour)];
    if (!(left * now > room)) return seconds + left * now;
    left -= room / now;
    seconds += room;
  }
}

/** The same, back from the drive's end. */
export function secondsUntil(pace: Float64Array, effort: number, end: WallTime): number {
  if (!Number.isFinite(effort)) return effort;
  let hour = Math.ceil(end / HOUR_SECONDS) - 1;
  let room = end - hour * HOUR_SECONDS;
  for (let left = effort, seconds = 0; ; hour--, room = HOUR_SECONDS) {
    const now = pace[slotOf(hour)];
    if (!(left * now > room)) return seconds + left * now;
    left -= room / now;
    seconds += room;
  }
}

export function effortBetween(pace: Float64Array, from: WallTime, until: WallTime): number {
  if (until < from) return -effortBetween(pace, until, from);
  if (!Number.isFinite(until - from)) return until - from;
  let effort = 0;
  for (let hour = Math.floor(from / HOUR_SECONDS); hour * HOUR_SECONDS < until; hour++) {
    effort += (Math.min(until, (hour + 1) * HOUR_SECONDS) - Math.max(from, hour * HOUR_SECONDS)) / pace[slotOf(hour)];
  }
  return effort;
}
