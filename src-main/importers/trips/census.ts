/** What is learnt about a file's trips as they are read, and what is said of them afterwards. */
import type { TripDay } from '../../../src-shared/data/city.ts';
import { flag, say } from '../../../src-shared/messages.ts';
import { counted } from '../../../src-shared/text.ts';
import { DAY_SECONDS, formatDate } from '../../../src-shared/time.ts';
import { MICRODEGREES, type Trip, type TripEnd } from '../../city/trip.ts';
import type { Source } from '../files/source.ts';
import { implausible } from '../plausibility.ts';
import { Tally } from '../tally.ts';
import type { Untimed } from './row-times.ts';

/** A planner's scenario may lie some years ahead. */
const MOST_YEARS_AHEAD = 10;

function mix(hash: number, value: number): number {
  const mixed = Math.imul(hash ^ value, 0x9e3779b1);
  return mixed ^ (mixed >>> 15);
}

function mixEnd(hash: number, end: TripEnd): number {
  if (!('zone' in end)) return mix(mix(hash, Math.round(end.lon * MICRODEGREES)), Math.round(end.lat * MICRODEGREES));
  let mixed = mix(hash, -1);
  for (let at = 0; at < end.zone.length; at++) mixed = mix(mixed, end.zone.charCodeAt(at));
  return mixed;
}

/** Monthly files hold a few trips from meters whose clocks were wrong. */
function strayNotes(days: TripDay[], total: number): string[] {
  const months = Object.entries(Object.groupBy(days, ({ date }) => date.slice(0, 7)));
  for (const [month, within = []] of months) {
    const strays = total - within.reduce((sum, day) => sum + day.trips, 0);
    if (strays > 0 && strays < total / 100)
      return [`Outside ${month}, the file’s main month: ${counted(strays, 'trip')}, kept under the dates written.`];
  }
  return [];
}

export class Census {
  readonly tally = new Tally();
  readonly untimed: Untimed = { unreadable: 0, overChange: 0 };
  private readonly perDay = new Map<number, { trips: number }>();
  private readonly roadlessZones: Set<string>;
  private hashSum = 0;
  private timeSum = 0;
  private atMidnight = 0;
  private standing = 0;
  private zoned = 0;
  private roadless = 0;

  constructor(roadlessZones: Set<string>) {
    this.roadlessZones = roadlessZones;
  }

  add({ time, from, to }: Trip, atMidnight: boolean): void {
    const { roadlessZones } = this;
    const day = Math.floor(time / DAY_SECONDS);
    this.tally.imported++;
    const count = this.perDay.get(day);
    if (count) count.trips++;
    else this.perDay.set(day, { trips: 1 });
    this.hashSum = (this.hashSum + mixEnd(mixEnd(mix(1, time), from), to)) | 0;
    this.timeSum = (this.timeSum + time) | 0;
    if (atMidnight) this.atMidnight++;
    if ('lon' in from && 'lon' in to) {
      if (from.lon === to.lon && from.lat === to.lat) this.standing++;
      return;
    }
    this.zoned++;
    if (('zone' in from && roadlessZones.has(from.zone)) || ('zone' in to && roadlessZones.has(to.zone)))
      this.roadless++;
  }

  get days(): TripDay[] {
    return [...this.perDay]
      .sort(([a], [b]) => a - b)
      .map(([day, { trips }]) => ({ date: formatDate(day * DAY_SECONDS), trips }));
  }

  /** The same for the same trips in any order and any format. */
  get fingerprint(): string {
    return [this.tally.imported, this.hashSum >>> 0, this.timeSum >>> 0].map((part) => part.toString(16)).join('-');
  }

  /** `isDated` says that the times are written as dates alone, so that even one trip at midnight is no chance. */
  checkPlausible(source: Source, isDated: boolean): void {
    const { imported } = this.tally;
    const mapTimes = say`Map the columns of the time of day and the date${flag('mapping', '--map pickupTime=COLUMN --map pickupDate=COLUMN')}.`;
    const horizon = String(new Date().getFullYear() + MOST_YEARS_AHEAD + 1);
    const ahead = this.days.filter(({ date }) => date >= horizon);
    if (ahead.reduce((trips, day) => trips + day.trips, 0) > imported / 2)
      implausible(source, `has trips far in the future, from ${ahead[0].date} on.`, mapTimes);
    if ((imported > 1 || isDated) && this.atMidnight > 0.9 * imported)
      implausible(
        source,
        `has trips that ${this.atMidnight < imported ? 'nearly ' : ''}all start at midnight.`,
        mapTimes,
      );
    if (imported > 2 && this.standing === imported)
      implausible(
        source,
        'has trips that all end exactly where they start.',
        say`Map the columns of the drop-off${flag('mapping', '--map dropoffLon=COLUMN --map dropoffLat=COLUMN')}.`,
      );
  }

  notes(cityHasZones: boolean): string[] {
    const { imported, skipped } = this.tally;
    const { unreadable, overChange } = this.untimed;
    const notes = strayNotes(this.days, imported);
    if (this.zoned > 0 && !cityHasZones)
      notes.push('The trips name zones, and the city has none yet. Import its zones before you run a campaign.');
    if (this.roadless > 0)
      notes.push(
        `Campaigns leave out the ${counted(this.roadless, 'trip')} with an end in a zone where the city has no roads.`,
      );
    if (skipped.swappedCoordinates)
      notes.push(`Latitude and longitude are swapped in ${counted(skipped.swappedCoordinates, 'row')}.`);
    if (unreadable > 0)
      notes.push(`Kept without a drop-off time, as it cannot be read: ${counted(unreadable, 'trip')}.`);
    if (overChange > 0)
      notes.push(`Kept without a drop-off time, as the clocks changed on the way: ${counted(overChange, 'trip')}.`);
    return notes;
  }
}
