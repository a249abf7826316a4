/**
 * Trips, stored in blocks of one day because a row per trip is too slow to write and to read at a month's scale.
 * A block is six 32-bit integers per trip: second of the day, duration, and the x and y of each end (see TripTable).
 * Where any of its trips has a wait or a length, all have those two as well; a block's size tells which kind it is.
 */
import { DAY_SECONDS, type WallTime } from '../../src-shared/time.ts';
import { grown } from '../assignment/grown.ts';
import { MICRODEGREES, ZONE_END, type Trip, type TripEnd, type TripTable } from '../city/trip.ts';
import { bytesOf, wordsOf } from './blobs.ts';
import { recordImport, type NewImport } from './imports.ts';
import { write, type Workspace } from './workspace.ts';

const FIELDS = 8;
const BASIC_FIELDS = 6;
/** Trips held in memory, over all days, before they go to disk. */
const MOST_BUFFERED = 200_000;

/** So few trips of one second are sorted faster by insertion. */
const SHORT_RUN = 16;

interface Block {
  /** Typed, so that millions of trips pass through without filling the heap. */
  numbers: Int32Array;
  used: number;
  zones: Map<string, number>;
  isBasic: boolean;
}

function append(block: Block, first: number, second: number): void {
  block.numbers[block.used++] = first;
  block.numbers[block.used++] = second;
}

/** Overwrites the block. */
function packed({ numbers, used, isBasic }: Block): Int32Array {
  if (!isBasic) return numbers.subarray(0, used);
  let end = 0;
  for (let at = 0; at < used; at += FIELDS) {
    for (let field = 0; field < BASIC_FIELDS; field++) numbers[end++] = numbers[at + field];
  }
  return numbers.subarray(0, end);
}

function positionOf(zones: Map<string, number>, zone: string): number {
  if (!zones.has(zone)) zones.set(zone, zones.size);
  return zones.get(zone) as number;
}

/**
 * Gathers an import's trips in a temporary table and moves them over in one transaction.
 * So the import is all or nothing, and does not hold the write lock while it reads its file.
 */
export class TripWriter {
  private readonly db: Workspace;
  private readonly blocks = new Map<number, Block>();
  private buffered = 0;
  private file = 0;

  constructor(db: Workspace) {
    this.db = db;
    this.discard();
    db.exec('CREATE TEMP TABLE new_trips (file INTEGER, day INTEGER, count INTEGER, zone_ids TEXT, data BLOB)');
  }

  add(trip: Trip): void {
    const day = Math.floor(trip.time / DAY_SECONDS);
    let block = this.blocks.get(day);
    if (!block)
      this.blocks.set(day, (block = { numbers: new Int32Array(FIELDS), used: 0, zones: new Map(), isBasic: true }));
    block.numbers = grown(block.numbers, block.used + FIELDS);
    const duration = trip.dropoffTime === null ? -1 : Math.round(trip.dropoffTime - trip.time);
    append(block, Math.floor(trip.time) - day * DAY_SECONDS, duration);
    this.addEnd(block, trip.from);
    this.addEnd(block, trip.to);
    const wait = trip.pickupTime === undefined ? 0 : Math.round(trip.pickupTime - trip.time);
    append(block, wait, trip.metres === undefined ? -1 : Math.round(trip.metres));
    if (wait !== 0 || trip.metres !== undefined) block.isBasic = false;
    if (++this.buffered >= MOST_BUFFERED) this.flush();
  }

  /** Trips added from here on belong to the next of several files. */
  nextFile(): void {
    this.flush();
    this.file++;
  }

  /** Forgets the trips of the current file. */
  restartFile(): void {
    this.blocks.clear();
    this.buffered = 0;
    this.db.prepare('DELETE FROM new_trips WHERE file = ?').run(this.file);
  }

  /** Gives the import's id. */
  commit(source: NewImport): number {
    return this.commitFiles([source])[0];
  }

  /** Takes a source for each file in turn, and gives the imports' ids. */
  commitFiles(sources: NewImport[]): number[] {
    this.flush();
    const move = this.db.prepare(
      `INSERT INTO trips (import_id, day, count, zone_ids, data)
       SELECT ?, day, count, zone_ids, data FROM new_trips WHERE file = ?`,
    );
    const ids = write(this.db, () =>
      sources.map((source, file) => {
        const importId = recordImport(this.db, 'trips', source);
        move.run(importId, file);
        return importId;
      }),
    );
    this.discard();
    return ids;
  }

  discard(): void {
    this.db.exec('DROP TABLE IF EXISTS temp.new_trips');
  }

  private addEnd(block: Block, end: TripEnd): void {
    if ('zone' in end) append(block, positionOf(block.zones, end.zone), ZONE_END);
    else append(block, Math.round(end.lon * MICRODEGREES), Math.round(end.lat * MICRODEGREES));
  }

  private flush(): void {
    const insert = this.db.prepare('INSERT INTO new_trips (file, day, count, zone_ids, data) VALUES (?, ?, ?, ?, ?)');
    for (const [day, block] of this.blocks) {
      insert.run(this.file, day, block.used / FIELDS, JSON.stringify([...block.zones.keys()]), bytesOf(packed(block)));
    }
    this.blocks.clear();
    this.buffered = 0;
  }
}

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

/** The trips requested in a window. Their order depends on their content alone, not on the order of files or rows. */
export function readTrips(db: Workspace, cityId: number, start: WallTime, seconds: number): TripWindow {
  const select = db.prepare(`SELECT import_id importId, day, count, zone_ids zoneIds, data ${BLOCKS}`);
  const blocks = select.all(cityId, ...daysOf(start, seconds)) as BlockRow[];

  const rows = new Int32Array(blocks.reduce((total, block) => total + FIELDS * block.count, 0));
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
