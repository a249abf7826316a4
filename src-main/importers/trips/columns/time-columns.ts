/** Settles which columns hold a trip's times, where the headers alone mislead or say nothing. */
import { DAY_SECONDS } from '../../../../src-shared/time.ts';
import type { Table } from '../../files/table.ts';
import type { Column } from '../../columns/column.ts';
import { median } from '../../values/lengths.ts';
import { holdsDisguisedClocks } from '../../times/time-of-day.ts';
import { TimeReader } from '../../times/time-reader.ts';
import { endOf, ENDS, type End, type TripMapping } from './ends.ts';

const LASTING = /duration|dauer|duur|dura|elapsed|taken|spent|travel|wait|idle|^(trip|ride|total)(time|sec|min)/;
const OF_THE_DAY = /time|tm$|hour|hr$|hh|hora|heure|uhr|zeit|tijd|stunde|uur|tod$|midnight|ofday|ssm$|clock/;
/** Moments in the life of a record or a booking, at which no rider gets in or out. */
const ASIDE = /creat|updat|modif|load|export|import|insert|paid|pay|accept|dispatch|assign|scene|cancel|rat(ed|ing)/;
const LONGEST_USUAL_RIDE = 3 * 3600;

function timesOf(table: Table, column: Column): number[] {
  return table.sample.map(new TimeReader({}).ofColumn(table, column.at)).map((time) => time ?? NaN);
}

/** By how many seconds, in the median row. */
function lead(table: Table, earlier: Column, later: Column): number {
  const [starts, ends] = [timesOf(table, earlier), timesOf(table, later)];
  const gaps = starts.map((start, at) => ends[at] - (ends[at] < DAY_SECONDS ? start % DAY_SECONDS : start));
  return median(gaps.filter((gap) => !Number.isNaN(gap)));
}

/** Written out, or under a date's header as 20160215 or a spreadsheet's day number. */
function holdsDates(table: Table, column: Column): boolean {
  if (!column.holds('number')) return column.holds('date') && !column.holdsAny('moment');
  const isDay = (time: number): boolean => time >= DAY_SECONDS && time % DAY_SECONDS === 0;
  return (
    /date|dt$|day$|datum|fecha|ymd/.test(column.header) &&
    !/ofday/.test(column.header) &&
    timesOf(table, column).some(isDay) &&
    timesOf(table, column).every((time) => !time || isDay(time))
  );
}

export function holdsClocks(column: Column): boolean {
  return (
    column.holdsAny('clock') ||
    (column.texts.length > 0 && column.texts.every((text) => /^\d\d?\.[0-5]\d$/.test(text))) ||
    column.texts.some((text) => /^0[.,]\d+$/.test(text))
  );
}

/** The times of day of a file's first rows rise, or spread over the day. Its durations do neither. */
function looksLasting(table: Table, column: Column): boolean {
  const times = column.holds('number') ? column.numbers : timesOf(table, column).filter(Boolean);
  return times.every((time) => time < LONGEST_USUAL_RIDE) && times.some((time, at) => time < times[at - 1]);
}

function clockFor(mapping: TripMapping, end: End): Column | undefined {
  const isClock = (column: Column): boolean =>
    column.holds('clock') ||
    ((OF_THE_DAY.test(column.header) || (endOf(column) && /sec|min/.test(column.header))) === true &&
      holdsDisguisedClocks(column));
  const clocks = mapping
    .free()
    .filter((column) => !LASTING.test(column.header) && !ASIDE.test(column.header) && isClock(column))
    // The hour before its minute.
    .sort((a, b) => Number(/min|sec/.test(a.header)) - Number(/min|sec/.test(b.header)));
  return (
    clocks.find((column) => endOf(column) === end) ??
    (end === 'pickup' ? clocks.find((column) => !endOf(column)) : undefined)
  );
}

function findMoments(mapping: TripMapping): void {
  const { table } = mapping;
  const timed = mapping.free().filter((column) => column.isTimed);
  const likely = timed.filter(({ header }) => !ASIDE.test(header));
  const starts = (likely.length > 0 ? likely : timed.slice(0, 1)).filter((column) => endOf(column) !== 'dropoff');
  const hinted = starts.find((column) => endOf(column) === 'pickup');
  if (!hinted && starts.length > 3) return;
  const inOrder = starts.toSorted((a, b) => lead(table, b, a) || 0);
  // Of three, the first is the request.
  const pickup = hinted ?? inOrder.at(starts.length === 3 ? 1 : 0);
  if (pickup) mapping.revise('pickupTime', pickup.at);
  if (!hinted && starts.length === 3) mapping.revise('requestTime', inOrder[0].at);
}

/** A column called just "Time" is the ride's duration, where another holds the time of day. */
function tellDurationFromClock(mapping: TripMapping): void {
  const { table } = mapping;
  const time = mapping.values('pickupTime');
  const isShort = time.holds('clock') && timesOf(table, time).every((seconds) => !(seconds >= LONGEST_USUAL_RIDE));
  const clock = isShort && !endOf(time) && !mapping.isChosen('pickupTime') && clockFor(mapping, 'pickup');
  if (!clock || (looksLasting(table, clock) && !clock.holds('number'))) return;
  if (!looksLasting(table, time) && !(lead(table, time, clock) > LONGEST_USUAL_RIDE)) return;
  mapping.revise('pickupTime', clock.at);
  if (!mapping.has('duration')) mapping.revise('duration', time.at);
}

/** A day of the month needs its month and year. A drop-off's follows from the pick-up's. */
function findDateParts(mapping: TripMapping): void {
  const isOfMonth = (column: Column): boolean => column.holds('number') && column.numbers.every((day) => day <= 31);
  if (isOfMonth(mapping.values('dropoffDate'))) mapping.revise('dropoffDate', -1);
  if (!mapping.has('pickupDate') || !isOfMonth(mapping.values('pickupDate'))) return;
  for (const [key, header] of [
    ['pickupYear', /year$|yr$/],
    ['pickupMonth', /month$/],
  ] as const) {
    const part = mapping.free().find((column) => header.test(column.header) && endOf(column) !== 'dropoff');
    mapping.revise(key, part?.at ?? -1);
  }
}

/** Gives the end its date and its time of day, where those stand apart. */
function pairDateAndClock(mapping: TripMapping, end: End): void {
  const { table } = mapping;
  const [time, date] = [`${end}Time`, `${end}Date`] as const;
  if (!mapping.isChosen(time) && mapping.isOpen(date) && holdsDates(table, mapping.values(time))) {
    mapping.revise(date, mapping.at[time]);
    mapping.revise(time, -1);
  }
  const isRequested = end === 'pickup' && mapping.has('requestTime');
  // A date with its own time of day leaves a column such as "Time" to be something else.
  if (
    mapping.values(date).isTimed &&
    !mapping.values(time).isTimed &&
    !mapping.isChosen(time) &&
    !mapping.isChosen(date)
  )
    mapping.revise(time, mapping.at[date]);
  if (end === 'pickup' && mapping.has(date)) tellDurationFromClock(mapping);
  if (mapping.isOpen(time)) {
    const clock = clockFor(mapping, end) ?? (end === 'pickup' && !isRequested ? durationAsClock(mapping) : undefined);
    // A date alone is the best there is for a pick-up, and nothing for a drop-off.
    const fallback = end === 'pickup' ? !isRequested : !holdsDates(table, mapping.values(date));
    mapping.revise(time, clock?.at ?? (fallback ? mapping.at[date] : -1));
  }
  const times = [mapping.values(time), ...(isRequested ? [mapping.values('requestTime')] : [])];
  const isApart = (column: Column): boolean =>
    holdsClocks(column) ||
    // 08.05.00 is no date where another column holds that.
    (holdsDisguisedClocks(column) &&
      (!holdsDates(table, column) || (mapping.has(date) && OF_THE_DAY.test(column.header))));
  if (mapping.at[time] === mapping.at[date] || !times.some(isApart)) return mapping.revise(date, -1);
  if (mapping.isOpen(date)) {
    const dates = mapping.free().filter((column) => holdsDates(table, column) && !ASIDE.test(column.header));
    mapping.revise(date, dates.find((column) => (endOf(column) ?? 'pickup') === end)?.at ?? -1);
  }
  const { numbers } = mapping.values(time);
  if (numbers.length === 0 || numbers.some((hour) => hour > 24 || hour % 1)) return;
  for (const [part, header] of [
    ['Minute', /(min(ut[eo])?s?|mm)$/],
    ['Second', /(sec(ond)?s?|ss)$/],
  ] as const) {
    const isPart = (column: Column): boolean =>
      header.test(column.header) &&
      !LASTING.test(column.header) &&
      (endOf(column) ?? 'pickup') === end &&
      column.holds('number') &&
      column.numbers.every((value) => value < 60);
    mapping.revise(`${end}${part}`, mapping.free().find(isPart)?.at ?? -1);
  }
}

/** "Trip time" is the time of day after all, where nothing else is. */
function durationAsClock(mapping: TripMapping): Column | undefined {
  const column = mapping.values('duration');
  if (!/^(trip|ride)time$/.test(column.header) || mapping.isChosen('duration') || looksLasting(mapping.table, column))
    return undefined;
  mapping.revise('duration', -1);
  return column;
}

function findDropoff(mapping: TripMapping): void {
  const { table } = mapping;
  const start = mapping.values(mapping.has('pickupTime') ? 'pickupTime' : 'requestTime');
  const later = mapping.free().filter((column) => {
    if (ASIDE.test(column.header) || LASTING.test(column.header) || endOf(column) === 'pickup') return false;
    const gap = column.isTimed || column.holds('clock') ? lead(table, start, column) : NaN;
    return gap > 0 && gap < LONGEST_USUAL_RIDE;
  });
  const found = later.length === 1 ? later[0] : later.find((column) => endOf(column) === 'dropoff');
  if (found) mapping.revise('dropoffTime', found.at);
}

export function settleTimes(mapping: TripMapping): void {
  const isDated = (): boolean => mapping.has('requestTime') || mapping.values('pickupDate').isTimed;
  if (mapping.isOpen('pickupTime') && !mapping.has('pickupDate') && !isDated()) findMoments(mapping);
  for (const end of ENDS) pairDateAndClock(mapping, end);
  findDateParts(mapping);
  if (mapping.chose('duration')) mapping.revise('dropoffTime', -1);
  else if (mapping.isOpen('dropoffTime')) findDropoff(mapping);
  if (mapping.has('dropoffTime') || mapping.isChosen('dropoffTime')) mapping.revise('duration', -1);
}
