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
import { headerUnit, parseDuration } from '../values/durations.ts';
import { parseCoordinate, parseShape, placeFault } from '../values/places.ts';
import type { TimeReader } from '../values/time-reader.ts';
import { pointOn } from './point-on.ts';

export type PointMapping = Mapping<keyof typeof POINT_FIELDS>;

/** Seconds in a bare number whose header names no unit. */
export const DEFAULT_UNITS = { stop: 1, repeat: 60 };
const LONGEST_NAME = 500;

export function mapPoints(table: Table): PointMapping {
  const values = (column: number): string[] =>
    table.sample.flatMap((cells) => (isEmpty(cells[column]) ? [] : cellText(cells[column])));
  // "Start" and "End" are as often streets as times.
  const suits = (key: keyof typeof POINT_FIELDS, column: number): boolean =>
    !/^(start|end)$/.test(squash(table.columns[column])) ||
    !/release|deadline/.test(key) ||
    values(column).some((text) => /\d:\d\d/.test(text));
  const mapping = new Mapping(table, POINT_FIELDS, suits);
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

export function pointReader(
  mapping: PointMapping,
  times: TimeReader,
  project: Project | null,
): (cells: Cell[], line: number) => TaskPoint | Reason {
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

  /** Null where it cannot be read. A deadline that is a date alone lasts to the end of that day. */
  const momentOf = (cells: Cell[], key: 'release' | 'deadline'): string | null | undefined => {
    const cell = cells[at[key]];
    const isUtc = table.timestamps?.get(at[key]);
    const time = isUtc === undefined ? times.read(cell) : times.readTimestamp(cell, isUtc);
    if (time === null) return undefined;
    if (Number.isNaN(time)) return null;
    const wholeDay = key === 'deadline' && time >= DAY_SECONDS && time % DAY_SECONDS === 0 && !/:/.test(String(cell));
    return formatDateTime(wholeDay ? time + DAY_SECONDS - 1 : time)
      .slice(time < DAY_SECONDS ? 11 : 0)
      .replace(/:00$/, '');
  };

  const secondsOf = (cells: Cell[], key: 'stop' | 'repeat'): number | undefined =>
    isEmpty(cells[at[key]])
      ? undefined
      : parseDuration(
          cells[at[key]],
          headerUnit(mapping.columnOf(key) ?? '') ?? DEFAULT_UNITS[key],
          table.decimalComma,
        );

  return (cells, line) => {
    const place = placeOf(cells, line);
    const fault = typeof place === 'string' ? place : placeFault(...place);
    if (fault) return repeatsHeader(table.columns, cells, mapping.used()) ? 'repeatedHeader' : fault;
    const [release, deadline] = [momentOf(cells, 'release'), momentOf(cells, 'deadline')];
    if (release === null || deadline === null) return 'badTime';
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
    return taskPointSchema.safeParse(Object.fromEntries(given)).data ?? 'badValue';
  };
}
