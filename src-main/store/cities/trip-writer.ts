/** Writes an import's trips as blocks. */
import { DAY_SECONDS } from '../../../src-shared/time.ts';
import { grown } from '../../assignment/grown.ts';
import { MICRODEGREES, ZONE_END, type Trip, type TripEnd } from '../../city/trip.ts';
import { bytesOf } from '../blobs.ts';
import { write, type Workspace } from '../workspace.ts';
import { recordImport, type NewImport } from './imports.ts';
import { BASIC_FIELDS, FIELDS, positionOf } from './trip-blocks.ts';

/** Trips held in memory, over all days, before they go to disk. */
const MOST_BUFFERED = 200_000;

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
