/** Reads a window's trips from their blocks. */
import { DAY_SECONDS, type WallTime } from '../../../src-shared/time.ts';
import { grown } from '../../assignment/grown.ts';
import { ZONE_END, type TripTable } from '../../city/trip.ts';
import { wordsOf } from '../blobs.ts';
import type { Workspace } from '../workspace.ts';
import { BASIC_FIELDS, FIELDS, positionOf } from './trip-blocks.ts';

/** So few trips of one second are sorted faster by insertion. */
const SHORT_RUN = 16;

export interface TripWindow extends TripTable {
  /** The imports that the trips came from. */
  importIds: number[];
}

interface BlockRow {
  importId: number;
  day: number;
  count: number;
  zoneIds: string;
  data: Buffer;
}

const BLOCKS = 'FROM trips WHERE import_id IN (SELECT id FROM imports WHERE city_id = ?) AND day BETWEEN ? AND ?';

function daysOf(start: WallTime, seconds: number): [first: number, last: number] {
  return [Math.floor(start / DAY_SECONDS), Math.floor((start + seconds - 1) / DAY_SECONDS)];
}

/** All the trips of the days that a window touches. */
export function mostTrips(db: Workspace, cityId: number, start: WallTime, seconds: number): number {
  const select = db.prepare(`SELECT coalesce(sum(count), 0) ${BLOCKS}`).pluck();
  return select.get(cityId, ...daysOf(start, seconds)) as number;
}

let spareRows: WeakRef<Int32Array> | undefined;

/** Used again from one day of a long window to the next, since fresh memory costs more to touch than to fill. */
function roomForRows(trips: number): Int32Array {
  const rows = grown(spareRows?.deref() ?? new Int32Array(0), FIELDS * trips);
  spareRows = new WeakRef(rows);
  return rows;
}

/** The trips requested in a window. Their order depends on their content alone, not on the order of files or rows. */
export function readTrips(db: Workspace, cityId: number, start: WallTime, seconds: number): TripWindow {
  const select = db.prepare(`SELECT import_id importId, day, count, zone_ids zoneIds, data ${BLOCKS}`);
  const blocks = select.all(cityId, ...daysOf(start, seconds)) as BlockRow[];

  const rows = roomForRows(blocks.reduce((total, block) => total + block.count, 0));
  const zones = new Map<string, number>();
  const importIds = new Set<number>();
  let end = 0;
  for (const block of blocks) {
    const numbers = wordsOf(block.data);
    const zoneIds = JSON.parse(block.zoneIds) as string[];
    const shift = block.day * DAY_SECONDS - start;
    const before = end;
    const width = numbers.length === FIELDS * block.count ? FIELDS : BASIC_FIELDS;
    for (let at = 0; at < numbers.length; at += width) {
      numbers[at] += shift;
      if (numbers[at] < 0 || numbers[at] >= seconds) continue;
      if (numbers[at + 3] === ZONE_END) numbers[at + 2] = positionOf(zones, zoneIds[numbers[at + 2]]);
      if (numbers[at + 5] === ZONE_END) numbers[at + 4] = positionOf(zones, zoneIds[numbers[at + 4]]);
      for (let field = 0; field < BASIC_FIELDS; field++) rows[end++] = numbers[at + field];
      rows[end++] = width === FIELDS ? numbers[at + 6] : 0;
      rows[end++] = width === FIELDS ? numbers[at + 7] : -1;
    }
    if (end > before) importIds.add(block.importId);
  }
  return { ...inOrder(rows.subarray(0, end), [...zones.keys()], seconds), importIds: [...importIds] };
}

/** Where each row begins, in order of its fields. Rows are counted into their seconds, which leaves little to sort. */
function sortedRows(rows: Int32Array, seconds: number): Int32Array {
  const ends = new Int32Array(seconds + 1);
  for (let at = 0; at < rows.length; at += FIELDS) ends[rows[at] + 1]++;
  for (let second = 0; second < seconds; second++) ends[second + 1] += ends[second];
  const order = new Int32Array(rows.length / FIELDS);
  for (let at = 0; at < rows.length; at += FIELDS) order[ends[rows[at]]++] = at;
  const compare = (a: number, b: number): number => {
    let field = 1;
    while (field < FIELDS - 1 && rows[a + field] === rows[b + field]) field++;
    return rows[a + field] - rows[b + field];
  };
  for (let second = 0, first = 0; second < seconds; first = ends[second++]) {
    if (ends[second] - first > SHORT_RUN) order.subarray(first, ends[second]).sort(compare);
    for (let next = first + 1; next < ends[second]; next++) {
      const row = order[next];
      let at = next;
      for (; at > first && compare(order[at - 1], row) > 0; at--) order[at] = order[at - 1];
      order[at] = row;
    }
  }
  return order;
}

function inOrder(rows: Int32Array, zonesAsMet: string[], seconds: number): TripTable {
  const zoneIds = zonesAsMet.toSorted();
  const sortedPosition = new Map(zoneIds.map((id, at) => [id, at]));
  for (let at = 0; zoneIds.length > 0 && at < rows.length; at += FIELDS) {
    for (let x = at + 2; x <= at + 4; x += 2) {
      if (rows[x + 1] === ZONE_END) rows[x] = sortedPosition.get(zonesAsMet[rows[x]]) as number;
    }
  }
  const order = sortedRows(rows, seconds);
  const [second, duration, fromX, fromY, toX, toY, wait, metres] = Array.from(
    { length: FIELDS },
    () => new Int32Array(order.length),
  );
  for (let trip = 0; trip < order.length; trip++) {
    const at = order[trip];
    second[trip] = rows[at];
    duration[trip] = rows[at + 1];
    fromX[trip] = rows[at + 2];
    fromY[trip] = rows[at + 3];
    toX[trip] = rows[at + 4];
    toY[trip] = rows[at + 5];
    wait[trip] = rows[at + 6];
    metres[trip] = rows[at + 7];
  }
  return { count: order.length, seconds: second, duration, wait, metres, fromX, fromY, toX, toY, zoneIds };
}
