/**
 * Whole numbers from 0 to 2³² − 1 in fields, seven bits to a byte. Each field's first bytes lie together in one lane and
 * its later bytes in another, since bytes that are alike pack far smaller when they are neighbours.
 * The lanes are joined end to end, after their lengths as 32-bit numbers.
 */

const BLOCK_BYTES = 2 ** 16;
/** Only reserved. SQLite takes no larger blob. */
const MOST_LANE_BYTES = 2 ** 30;

export class LaneWriter {
  /** Each lane fills its own block of `open`, which is then added to its part of `full`. That grows in place. */
  private readonly open: Uint8Array;
  private readonly next: Int32Array;
  private readonly full: (ArrayBuffer | undefined)[];
  private isReleased = false;

  constructor(fields: number) {
    this.open = new Uint8Array(2 * fields * BLOCK_BYTES);
    this.next = new Int32Array(2 * fields).map((_, lane) => lane * BLOCK_BYTES);
    this.full = Array.from(this.next, () => undefined);
  }

  /** The lanes' lengths and then their bytes, in pieces that are still to be joined. */
  get pieces(): Uint8Array[] {
    if (this.isReleased) throw new Error('These lanes have been released.');
    const lanes = this.full.map((full, lane) => [
      new Uint8Array(full ?? new ArrayBuffer(0)),
      this.open.subarray(lane * BLOCK_BYTES, this.next[lane]),
    ]);
    const lengths = Uint32Array.from(lanes, ([full, open]) => full.length + open.length);
    return [new Uint8Array(lengths.buffer), ...lanes.flat()];
  }

  /** Gives the memory back now, rather than when it is next collected. */
  release(): void {
    for (const full of this.full) full?.resize(0);
    this.isReleased = true;
  }

  get bytes(): Uint8Array {
    const { pieces } = this;
    const joined = new Uint8Array(pieces.reduce((sum, piece) => sum + piece.length, 0));
    pieces.reduce((at, piece) => (joined.set(piece, at), at + piece.length), 0);
    return joined;
  }

  write(field: number, number: number): void {
    let lane = 2 * field;
    let rest = number;
    for (; rest >= 128; rest >>>= 7) {
      this.add(lane, rest | 128);
      lane |= 1;
    }
    this.add(lane, rest);
  }

  private add(lane: number, byte: number): void {
    const at = this.next[lane]++;
    this.open[at] = byte;
    if (((at + 1) & (BLOCK_BYTES - 1)) === 0) this.putAway(lane);
  }

  private putAway(lane: number): void {
    const start = (this.next[lane] -= BLOCK_BYTES);
    const full = (this.full[lane] ??= new ArrayBuffer(0, { maxByteLength: MOST_LANE_BYTES }));
    full.resize(full.byteLength + BLOCK_BYTES);
    new Uint8Array(full, full.byteLength - BLOCK_BYTES).set(this.open.subarray(start, start + BLOCK_BYTES));
  }
}

export class LaneReader {
  private readonly bytes: Uint8Array;
  private readonly next: Uint32Array;
  private readonly firstLaneEnd: number;

  constructor(bytes: Uint8Array, fields: number) {
    const lengths = new Uint32Array(new Uint8Array(bytes.subarray(0, 8 * fields)).buffer);
    let end = lengths.byteLength;
    this.bytes = bytes;
    this.next = lengths.map((length) => (end += length) - length);
    this.firstLaneEnd = this.next[1];
  }

  /** Whether field 0 has a number left. */
  get more(): boolean {
    return this.next[0] < this.firstLaneEnd;
  }

  read(field: number): number {
    let byte = this.bytes[this.next[2 * field]++];
    let number = byte & 127;
    for (let shift = 7; byte & 128; shift += 7) {
      byte = this.bytes[this.next[2 * field + 1]++];
      number |= (byte & 127) << shift;
    }
    return number >>> 0;
  }
}
