/** Reads tasks or depots. Nothing is moved or dropped without a note that says so. */
import { campaignSchema, MOST_TASKS, type TaskPoint } from '../../../src-shared/campaign/campaign.ts';
import type { DateOrder, FarPoint, PointsReport } from '../../../src-shared/data/imports.ts';
import { LONGEST_NAME } from '../../../src-shared/fields.ts';
import { flag, say, type Note } from '../../../src-shared/messages.ts';
import { counted, formatCount, listed } from '../../../src-shared/text.ts';
import { NodeLocator } from '../../city/node-locator.ts';
import type { Roads } from '../../city/roads.ts';
import { POINT_FIELDS } from '../columns/fields.ts';
import { checkFieldNames } from '../columns/mapping.ts';
import { shapeReader } from '../columns/shape-column.ts';
import type { CityGeometry } from '../extent.ts';
import { projectionOf } from '../files/projection.ts';
import { overLimit } from '../limits.ts';
import { Tally } from '../tally.ts';
import { headerUnit } from '../times/durations.ts';
import { clockReader } from '../times/time-of-day.ts';
import { withSettledDates } from '../times/time-reader.ts';
import { parseNumber } from '../values/cells.ts';
import { hasPlaces, holdsNumericClocks, type PointMapping } from './layout.ts';
import { DEFAULT_UNITS, nameIn, pointReader, type PointReading } from './rows.ts';

const USUAL_REACH = campaignSchema.shape.sensing.parse(undefined).maxRoadDistanceMetres;

const SCHEDULE = /^(start|end|from|until|to$|date$|time|hour|window)|frequen|interval|repeat|duration|deadline/;

interface Placed {
  point: TaskPoint;
  line: number;
}

/** Ids must differ. A second row with an id is a second point, unless it says nothing new. */
function renameRepeats(rows: Placed[]): string[] {
  const taken = new Set(rows.map(({ point }) => point.id));
  const copies = new Map<string, number>();
  for (const { point } of rows) {
    const { id } = point;
    if (id === undefined) continue;
    let copy = (copies.get(id) ?? 0) + 1;
    while (copy > 1 && taken.has(`${id} (${copy})`)) copy++;
    copies.set(id, copy);
    if (copy > 1) point.id = `${id} (${copy})`;
  }
  const repeated = [...copies].filter(([, count]) => count > 1).map(([id]) => id);
  return repeated.length === 0
    ? []
    : [
        `Different points share an id, and the later ones were numbered, as in "${repeated[0]} (2)": ${listed(repeated)}.`,
      ];
}

function unitNotes(mapping: PointMapping): string[] {
  return (['stop', 'repeat'] as const).flatMap((key) => {
    const column = mapping.columnOf(key);
    const bare = mapping.table.sample.some((cells) => parseNumber(cells[mapping.at[key]], false) > 0);
    if (column === null || headerUnit(column) || !bare) return [];
    return `The column "${column}" names no unit, so its numbers were read as ${DEFAULT_UNITS[key] === 1 ? 'seconds' : 'minutes'}.`;
  });
}

/** Leaving out a column such as "Start date" may change when the tasks are done, so it is more than listed. */
function unusedNotes(mapping: PointMapping): Note[] {
  const names = mapping
    .free()
    .filter(({ header, cells }) => cells.length > 0 && SCHEDULE.test(header))
    .filter((column) => !column.holds('text') || !/^(start|end|from|to$)/.test(column.header))
    .map(({ name }) => `"${name}"`);
  if (names.length === 0) return [];
  return [
    say`Not used: ${listed(names)}. If the tasks’ times are among these columns, map them${flag('mapping', '--map release=COLUMN, or deadline, stop or repeat')}.`,
  ];
}

function farPoints(
  mapping: PointMapping,
  rows: Placed[],
  roads: Roads,
  reach: number,
): { far: FarPoint[]; notes: string[] } {
  const { source } = mapping.table;
  const locator = new NodeLocator(roads);
  const metresAway = (lon: number, lat: number): number => locator.metresAway(lon, lat, locator.nearest(lon, lat));
  const far = rows.flatMap(({ point, line }, index) => {
    const metres = metresAway(point.lon, point.lat);
    const label = point.id ?? point.name ?? `${source.placeWords[0]} ${line}`;
    return metres > reach ? { index, line, label, metresAway: Math.round(metres) } : [];
  });
  const swapped = far.filter(({ index }) => locator.nearest(rows[index].point.lat, rows[index].point.lon, reach) >= 0);
  if (far.length === rows.length && swapped.length > 0) {
    throw source.error(
      say`has latitude and longitude swapped: its points lie in the city only the other way round. ${mapping.exchange(['lon', 'lat'])}`,
    );
  }
  const notes: string[] = [];
  if (far.length > 0) {
    const which = listed(
      far.map(({ label, metresAway: metres }) => `${label} (${formatCount(metres)} m)`),
      5,
    );
    notes.push(
      `${counted(far.length, 'point is', 'points are')} more than ${formatCount(reach)} m from any road junction: ${which}.`,
    );
  }
  if (swapped.length > 0)
    notes.push(
      `Latitude and longitude look swapped for ${listed(
        swapped.map((point) => point.label),
        5,
      )}.`,
    );
  return { far, notes };
}

export async function readPoints(
  mapping: PointMapping,
  { roads, timeZone }: CityGeometry,
  reach = USUAL_REACH,
): Promise<{ report: PointsReport; dateOrder: DateOrder | null }> {
  const { table } = mapping;
  const { source } = table;
  checkFieldNames(source.options.mapping, POINT_FIELDS);
  if (table.shapes?.length === 0) throw new Tally().nothingUsable(source, 'point');
  if (!hasPlaces(mapping)) throw mapping.lacks('columns for longitude and latitude', 'lon', 'lat');
  const reading: PointReading = {
    project: await projectionOf(source),
    shapeOf: await shapeReader(table, mapping.at.shape, roads),
    clocks: {},
  };
  for (const key of ['release', 'deadline'] as const)
    if (holdsNumericClocks(mapping, key)) reading.clocks[key] = await clockReader(table, mapping.at[key]);

  const {
    result,
    dateOrder,
    notes: timeNotes,
  } = await withSettledDates(source, { knownZone: timeZone ?? table.timeZone }, async (times) => {
    const pointOf = pointReader(mapping, times, reading);
    const seen = new Set<string>();
    const rows: Placed[] = [];
    const cut: string[] = [];
    const tally = new Tally();
    await table.scan(mapping.used(), (cells, line) => {
      times.line = line;
      const point = pointOf(cells, line);
      if ('reason' in point) return tally.skip(point.reason, line, () => mapping.quote(cells, point.fields));
      if (point.id !== undefined && seen.has(JSON.stringify(point))) return tally.skip('repeatedRow', line);
      seen.add(JSON.stringify(point));
      if (nameIn(cells[mapping.at.name]).length > LONGEST_NAME) cut.push(String(line));
      tally.imported = rows.push({ point, line });
      if (rows.length > MOST_TASKS) throw overLimit(source.name, MOST_TASKS, 'points');
    });
    return { rows, tally, cut };
  });

  const { rows, tally, cut } = result;
  if (rows.length === 0)
    throw tally.nothingUsable(source, 'point', { swappedCoordinates: mapping.exchange(['lon', 'lat']) });
  const skips = tally.skipNotes(source);
  const renamed = renameRepeats(rows);
  const { far, notes: farNotes } = roads ? farPoints(mapping, rows, roads, reach) : { far: [], notes: [] };
  const notes = [
    ...source.notes,
    ...timeNotes,
    ...unitNotes(mapping),
    ...skips,
    ...renamed,
    ...farNotes,
    ...mapping.notes,
    ...unusedNotes(mapping),
  ];
  if (cut.length > 0)
    notes.push(
      `Cut to ${LONGEST_NAME} characters: ${counted(cut.length, 'name')} (${source.placeWords[Number(cut.length > 1)]} ${listed(cut, 5)}).`,
    );
  return {
    report: {
      ...tally.counts(notes),
      points: rows.map((row) => row.point),
      farFromRoad: far,
      mapping: mapping.names(),
      unusedColumns: mapping.unused(),
    },
    dateOrder,
  };
}
