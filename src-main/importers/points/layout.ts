/** Maps the columns of a table of tasks or depots. */
import { flag, say } from '../../../src-shared/messages.ts';
import type { Roads } from '../../city/roads.ts';
import { POINT_FIELDS } from '../columns/fields.ts';
import type { Table } from '../files/table.ts';
import { chooseName, chooseTaskId } from '../columns/identity.ts';
import { Mapping } from '../columns/mapping.ts';
import { findAxes } from '../columns/axes.ts';
import { cellText, isEmpty, parseFlag, plainText, type Cell } from '../values/cells.ts';
import { columnOf, type Column } from '../columns/column.ts';
import { splitDateTime } from '../times/dates.ts';
import { headerUnit, parseInterval } from '../times/durations.ts';
import { holdsDisguisedClocks } from '../times/time-of-day.ts';

export type PointField = keyof typeof POINT_FIELDS;
export type PointMapping = Mapping<PointField>;

export function parseUrgent(cell: Cell): boolean | undefined {
  const text = cellText(cell);
  return /^(urgent|high|critical)$/i.test(text)
    ? true
    : /^(normal|routine|medium|low)$/i.test(text)
      ? false
      : parseFlag(cell);
}

/** As 0810, which no length or count would be. */
function holdsPaddedClocks({ texts }: Column): boolean {
  return texts.some((text) => /^0[4-9]/.test(text)) && texts.every((text) => /^([01]\d|2[0-3])[0-5][05]$/.test(text));
}

/** Whether in every row that has both, the one time of day comes after the other. */
function follows({ sample }: Table, earlier: Column, later: Column): boolean {
  const clock = (cell: Cell): number => splitDateTime(plainText(cell)).clock ?? NaN;
  const rows = sample.filter((cells) => !isEmpty(cells[earlier.at]) && !isEmpty(cells[later.at]));
  return rows.filter((cells) => clock(cells[later.at]) > clock(cells[earlier.at])).length > 0.6 * rows.length;
}

/** "Stop" is also a bus stop's number or name, and "Stop time" the end of what "Start time" began. */
function isStopLength(table: Table, column: Column): boolean {
  if (headerUnit(column.name) || !/^stop(time)?$/.test(column.header) || /mm:ss/i.test(column.name)) return true;
  if (column.holds('moment', 'date') || holdsPaddedClocks(column)) return false;
  if (column.holds('clock')) {
    const start = table.columns
      .map((_, at) => columnOf(table, at))
      .find(({ header }) => POINT_FIELDS.release.headers.some((pattern) => pattern.test(header)));
    if (start?.holds('clock', 'moment')) return !follows(table, start, column);
    return (
      !column.texts.every((text) => /[ap]\.?m|^(0[6-9]|1\d|2[0-3]):\d\d/i.test(text)) ||
      column.texts.every((text) => /^\d\d:00$/.test(text) && parseInt(text) % 5 === 0)
    );
  }
  if (column.header !== 'stop' || column.cells.length === 0) return true;
  if (!column.holds('number'))
    return column.cells.some((cell) => parseInterval(cell, { bare: 1, clock: 60 }, false) >= 0);
  // People choose round lengths.
  const { numbers } = column;
  const isOdd = (value: number): boolean => value % (value < 1000 ? 5 : 60) !== 0;
  const hasId = table.columns.some((_, at) => POINT_FIELDS.id.headers[0].test(columnOf(table, at).header));
  const couldBeIds = numbers.every(
    (value) => Number.isInteger(value) && (value >= 1000 || (!hasId && numbers.length > 1)),
  );
  return !(couldBeIds && column.tellsRowsApart && numbers.filter(isOdd).length > numbers.length / 2);
}

function suitsOf(table: Table): (key: PointField, column: Column) => boolean {
  const isShape = (column: Column): boolean => column.holdsAny('point', 'line', 'polygon');
  return (key, column) => {
    const { header, cells } = column;
    const isLoose = POINT_FIELDS[key].headers[2]?.test(header);
    // "Start" and "To" are as often streets as times, and "Location" as often an address as coordinates.
    if (key === 'release' || key === 'deadline') {
      // With a date, these say when a complaint was filed and when it was dealt with.
      if (/^(open|clos)/.test(header)) return column.holds('clock');
      return (
        !(isLoose || /^(start|end)$/.test(header)) || column.holdsAny('clock', 'moment') || holdsPaddedClocks(column)
      );
    }
    if (key === 'stop') return isStopLength(table, column);
    if (key === 'urgent') return header !== 'urgency' || cells.every((cell) => parseUrgent(cell) !== undefined);
    if (key === 'repeat' && isLoose) {
      // A bare frequency may as well be a count per day.
      const units = { bare: headerUnit(column.name) ?? NaN, clock: 3600 };
      return cells.length > 0 && cells.every((cell) => parseInterval(cell, units, table.decimalComma) >= 0);
    }
    if (key === 'shape') return !/location$|position|gps/.test(header) || isShape(column);
    return key !== 'name' || !/location$|address$/.test(header) || !isShape(column);
  };
}

function settleWindow(mapping: PointMapping): void {
  for (const key of ['release', 'deadline'] as const) {
    const date = `${key}Date` as const;
    if (mapping.has(key) || mapping.isChosen(date)) continue;
    // With no time of day, a start or end date is more often the record's than the task's.
    const column = mapping.values(date);
    if (!/^(start|end)/.test(column.header) || column.holds('moment')) mapping.revise(key, column.at);
    mapping.revise(date, -1);
  }
  if (!mapping.isOpen('release') || !mapping.isOpen('deadline')) return;
  const [first, second, third] = mapping.free().filter((column) => column.holds('clock'));
  if (
    !second ||
    third ||
    /report|creat|updat|clos/.test(first.header + second.header) ||
    !follows(mapping.table, first, second)
  )
    return;
  mapping.revise('release', first.at);
  mapping.revise('deadline', second.at);
  mapping.notes.push(
    say`The times under "${first.name}" and "${second.name}" were taken as release and deadline${flag('mapping', '--map release= --map deadline= leaves them out')}.`,
  );
}

function settlePlace(mapping: PointMapping, roads: Roads | null): void {
  const { shapes, source } = mapping.table;
  const drop = (...keys: PointField[]): void => keys.forEach((key) => mapping.revise(key, -1));
  if (mapping.chose('lon', 'lat')) return;
  if (mapping.chose('shape') || shapes?.some(Boolean)) return drop('lon', 'lat', 'shape');
  // Portals give a local grid beside the point in degrees.
  const isGrid = !source.options.crs && mapping.values('lon').numbers.some((x) => Math.abs(x) > 1000);
  if (mapping.has('lon', 'lat') && !isGrid) return;
  const free = [...mapping.free(), mapping.values('lon'), mapping.values('lat')].sort((a, b) => a.at - b.at);
  const shape = [mapping.values('shape'), ...free, mapping.values('name')].find((column) =>
    column.holds('point', 'line', 'polygon'),
  );
  const [axes, others] = shape || mapping.isChosen('lon') ? [] : findAxes(free, roads);
  if (shape && !mapping.isChosen('shape')) {
    drop('lon', 'lat');
    mapping.revise('shape', shape.at);
    if (mapping.at.name === shape.at) drop('name');
  } else if (axes && !others) for (const key of ['lon', 'lat'] as const) mapping.revise(key, axes[key].at);
}

/** `roads` are the city's, if it has any; they tell longitudes from latitudes where no header does. */
export function mapPoints(table: Table, roads: Roads | null = null): PointMapping {
  const mapping = new Mapping(table, POINT_FIELDS, suitsOf(table));
  settlePlace(mapping, roads);
  settleWindow(mapping);
  chooseTaskId(mapping);
  if (!mapping.has('name'))
    mapping.revise('name', mapping.free().find((column) => column.header === 'stop' && column.holds('text'))?.at ?? -1);
  chooseName(mapping);
  return mapping;
}

export function hasPlaces(mapping: PointMapping): boolean {
  return mapping.has('lon', 'lat') || mapping.has('shape') || (mapping.table.shapes?.some(Boolean) ?? false);
}

/** Without a date beside it, only 810 or 0810 is plainly a time of day. */
export function holdsNumericClocks(mapping: PointMapping, key: 'release' | 'deadline'): boolean {
  const column = mapping.values(key);
  const isPlain = column.texts.every((text) => /^([01]?\d|2[0-4])[0-5]\d$/.test(text));
  return holdsDisguisedClocks(column) && (mapping.has(`${key}Date`) || isPlain);
}
