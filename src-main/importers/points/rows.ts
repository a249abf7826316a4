/** Turns one row of a table into a task or depot, or into the reason that it is none. */
import { taskPointSchema, type TaskPoint } from '../../../src-shared/campaign/campaign.ts';
import type { LonLat } from '../../../src-shared/data/city.ts';
import { LONGEST_NAME } from '../../../src-shared/fields.ts';
import { cutText } from '../../../src-shared/text.ts';
import { DAY_SECONDS, formatDateTime } from '../../../src-shared/time.ts';
import type { ShapeReader } from '../columns/shape-column.ts';
import { repeatsHeader } from '../files/header.ts';
import type { Project } from '../files/projection.ts';
import { headerUnit, parseDuration, parseInterval } from '../times/durations.ts';
import type { ClockReader } from '../times/time-of-day.ts';
import type { TimeReader } from '../times/time-reader.ts';
import { cellText, isEmpty, type Cell } from '../values/cells.ts';
import { parseCoordinate, placeFault } from '../values/places.ts';
import { parseUrgent, type PointField, type PointMapping } from './layout.ts';
import { pointOn } from './point-on.ts';

/** Seconds in a bare number whose header names no unit. */
export const DEFAULT_UNITS = { stop: 1, repeat: 60 };

/** What is settled about a table before its rows are read. */
export interface PointReading {
  project: Project | null;
  shapeOf: ShapeReader;
  /** For a time of day that is a bare number. */
  clocks: Partial<Record<PointField, ClockReader>>;
}

export const nameIn = (cell: Cell): string => cellText(cell).replaceAll('\r\n', '\n');

type Reason = string;

/** Why a row is no point, and the fields that are to blame. */
export interface Fault {
  reason: Reason;
  fields: PointField[];
}

const FIELD_OF: Record<string, PointField> = {
  id: 'id',
  name: 'name',
  stopSeconds: 'stop',
  repeatMinutes: 'repeat',
  urgent: 'urgent',
};

export function pointReader(
  mapping: PointMapping,
  times: TimeReader,
  { project, shapeOf, clocks }: PointReading,
): (cells: Cell[], line: number) => TaskPoint | Fault {
  const { at, table } = mapping;

  const placeOf = (cells: Cell[], line: number): LonLat | Reason => {
    if (mapping.has('lon', 'lat')) {
      const [x, y] = [parseCoordinate(cells[at.lon]), parseCoordinate(cells[at.lat])];
      if (x === 0 && y === 0) return 'zeroCoordinates';
      if (x !== null && y !== null) return project ? project(x, y) : [x, y];
    }
    return pointOn(shapeOf(cells, line)) ?? (isEmpty(cells[at.shape]) ? 'missingPlace' : 'badCoordinates');
  };

  const timeOf = (cells: Cell[], key: PointField): number | null =>
    (clocks[key] ?? times.ofColumn(table, at[key]))(cells);

  /** Null where it cannot be read. A deadline that is a date alone, or 24:00, lasts to the end of that day. */
  const momentOf = (cells: Cell[], key: 'release' | 'deadline'): string | null | undefined => {
    const [day, written] = [timeOf(cells, `${key}Date`), timeOf(cells, key)];
    if (written === null && day === null) return undefined;
    if (Number.isNaN(written) || Number.isNaN(day)) return null;
    const text = cellText(cells[at[written === null ? (`${key}Date` as const) : key]]);
    const time = (day === null ? written : (times.onDay(written, day) ?? day)) as number;
    if (Number.isNaN(time)) return null;
    const wholeDay =
      key === 'deadline' &&
      time % DAY_SECONDS === 0 &&
      ((/^24([:.h]|00|$)/.test(text) && written === 0) ||
        (time > 0 && !/:/.test(text) && !(clocks[key] && written !== null)));
    return formatDateTime(wholeDay ? time + DAY_SECONDS - 1 : time)
      .slice(time < DAY_SECONDS ? 11 : 0)
      .replace(/:00$/, '');
  };

  const secondsOf = (cells: Cell[], key: 'stop' | 'repeat'): number | undefined => {
    if (isEmpty(cells[at[key]])) return undefined;
    const unit = headerUnit(mapping.columnOf(key) ?? '');
    // Without a unit, "2:30" is two and a half minutes to stop, and two and a half hours between visits.
    const units = { bare: unit ?? DEFAULT_UNITS[key], clock: unit ?? (key === 'stop' ? 60 : 3600) };
    return (key === 'stop' ? parseDuration : parseInterval)(cells[at[key]], units, table.decimalComma);
  };

  return (cells, line) => {
    const place = placeOf(cells, line);
    const fault = typeof place === 'string' ? place : placeFault(...place);
    if (fault && repeatsHeader(table.columns, cells, mapping.used())) return { reason: 'repeatedHeader', fields: [] };
    if (fault) return { reason: fault, fields: [] };
    const [release, deadline] = [momentOf(cells, 'release'), momentOf(cells, 'deadline')];
    if (release === null) return { reason: 'badTime', fields: ['releaseDate', 'release'] };
    if (deadline === null) return { reason: 'badTime', fields: ['deadlineDate', 'deadline'] };
    const [stop, repeat] = [secondsOf(cells, 'stop'), secondsOf(cells, 'repeat')];
    const point = {
      id: cellText(cells[at.id]) || undefined,
      name: cutText(nameIn(cells[at.name]), LONGEST_NAME) || undefined,
      lon: place[0],
      lat: place[1],
      release,
      deadline,
      stopSeconds: stop === undefined ? undefined : Math.round(stop),
      repeatMinutes: repeat === undefined || repeat === 0 ? undefined : repeat / 60,
      urgent: isEmpty(cells[at.urgent]) ? undefined : (parseUrgent(cells[at.urgent]) ?? null),
    };
    const given = Object.entries(point).filter(([, value]) => value !== undefined);
    const { data, error } = taskPointSchema.safeParse(Object.fromEntries(given));
    return data ?? { reason: 'badValue', fields: error.issues.flatMap(({ path }) => FIELD_OF[String(path[0])] ?? []) };
  };
}
