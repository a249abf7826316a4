/** Turns one row of a table into a task or depot, or into the reason that it is none. */
import { taskPointSchema, type TaskPoint } from '../../../src-shared/campaign.ts';
import type { LonLat } from '../../../src-shared/city.ts';
import { DAY_SECONDS, formatDateTime } from '../../../src-shared/time.ts';
import { POINT_FIELDS } from '../fields.ts';
import { repeatsHeader } from '../files/header.ts';
import { checkedShape } from '../files/layer.ts';
import type { Project } from '../files/projection.ts';
import type { Table } from '../files/table.ts';
import { Mapping } from '../mapping.ts';
import { cellText, isEmpty, squash, type Cell } from '../values/cells.ts';
import { headerUnit, parseDuration, parseInterval } from '../values/durations.ts';
import { parseCoordinate, parseShape, placeFault } from '../values/places.ts';
import type { TimeReader } from '../values/time-reader.ts';
import { pointOn } from './point-on.ts';

type PointField = keyof typeof POINT_FIELDS;
export type PointMapping = Mapping<PointField>;

/** Seconds in a bare number whose header names no unit. */
export const DEFAULT_UNITS = { stop: 1, repeat: 60 };
const LONGEST_NAME = 500;

export function mapPoints(table: Table): PointMapping {
  const values = (column: number): string[] =>
    table.sample.flatMap((cells) => (isEmpty(cells[column]) ? [] : cellText(cells[column])));
  const suits = (key: PointField, column: number): boolean => {
    const header = squash(table.columns[column]);
    const isShape = (): boolean => values(column).some(parseShape);
    // "Start" and "End" are as often streets as times, and "Location" as often an address as coordinates.
    if (key === 'release' || key === 'deadline')
      return !/^(start|end)$/.test(header) || values(column).some((text) => /\d:\d\d/.test(text));
    if (!/location$|position|gps/.test(header)) return true;
    return key === 'shape' ? isShape() : key !== 'name' || !isShape();
  };
  const mapping = new Mapping(table, POINT_FIELDS, suits);
  for (const key of ['release', 'deadline'] as const) {
    const date = `${key}Date` as const;
    if (mapping.has(key) || mapping.isChosen(date)) continue;
    // Alone, a start or end date is more often the record's than the task's.
    if (!/^(start|end)/.test(squash(mapping.columnOf(date) ?? ''))) mapping.revise(key, mapping.at[date]);
    mapping.revise(date, -1);
  }
  if (!mapping.has('id')) {
    const distinct = (column: number): boolean => new Set(values(column)).size > 0.9 * table.sample.length;
    mapping.revise(
      'id',
      table.columns.findIndex(
        (name, at) => /(id|num|number|nr)$/.test(squash(name)) && !mapping.used().includes(at) && distinct(at),
      ),
    );
  }
  if (table.shapes?.some(Boolean) && !mapping.isChosen('lon') && !mapping.isChosen('lat')) {
    for (const key of ['lon', 'lat', 'shape'] as const) mapping.revise(key, -1);
  }
  return mapping;
}

export function hasPlaces(mapping: PointMapping): boolean {
  return mapping.has('lon', 'lat') || mapping.has('shape') || (mapping.table.shapes?.some(Boolean) ?? false);
}

type Reason = string;

/** Why a row is no point, and the fields that are to blame. */
export interface Fault {
  reason: Reason;
  fields: PointField[];
}

const FIELD_OF: Record<string, PointField> = { id: 'id', name: 'name', stopSeconds: 'stop', repeatMinutes: 'repeat' };

export function pointReader(
  mapping: PointMapping,
  times: TimeReader,
  project: Project | null,
): (cells: Cell[], line: number) => TaskPoint | Fault {
  const { at, table } = mapping;

  const placeOf = (cells: Cell[], line: number): LonLat | Reason => {
    if (mapping.has('lon', 'lat')) {
      const [x, y] = [parseCoordinate(cells[at.lon]), parseCoordinate(cells[at.lat])];
      if (x === 0 && y === 0) return 'zeroCoordinates';
      if (x !== null && y !== null) return project ? project(x, y) : [x, y];
    }
    if (!mapping.has('shape')) return pointOn(table.shapes?.[line - 1] ?? null) ?? 'missingPlace';
    return isEmpty(cells[at.shape])
      ? 'missingPlace'
      : (pointOn(checkedShape(parseShape(cells[at.shape]), project)) ?? 'badCoordinates');
  };

  const timeOf = (cells: Cell[], key: PointField): number | null => times.ofColumn(table, at[key])(cells);

  /** Null where it cannot be read. A deadline that is a date alone, or 24:00, lasts to the end of that day. */
  const momentOf = (cells: Cell[], key: 'release' | 'deadline'): string | null | undefined => {
    const [written, day] = [timeOf(cells, key), timeOf(cells, `${key}Date`)];
    if (written === null && day === null) return undefined;
    if (Number.isNaN(written) || Number.isNaN(day)) return null;
    const text = cellText(cells[at[written === null ? (`${key}Date` as const) : key]]);
    const dayStart = day === null ? 0 : day - (day % DAY_SECONDS);
    const time = written === null ? (day as number) : written < DAY_SECONDS ? dayStart + written : written;
    const wholeDay =
      key === 'deadline' &&
      time % DAY_SECONDS === 0 &&
      ((/^24[:.h]/.test(text) && written === 0) || (time > 0 && !/:/.test(text)));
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
      name: cellText(cells[at.name]).replaceAll('\r\n', '\n').slice(0, LONGEST_NAME) || undefined,
      lon: place[0],
      lat: place[1],
      release,
      deadline,
      stopSeconds: stop === undefined ? undefined : Math.round(stop),
      repeatMinutes: repeat === undefined || repeat === 0 ? undefined : repeat / 60,
    };
    const given = Object.entries(point).filter(([, value]) => value !== undefined);
    const { data, error } = taskPointSchema.safeParse(Object.fromEntries(given));
    return data ?? { reason: 'badValue', fields: error.issues.flatMap(({ path }) => FIELD_OF[String(path[0])] ?? []) };
  };
}
