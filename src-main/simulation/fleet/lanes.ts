/**
 * Whole numbers from 0 to 2³² − 1 in fields, seven bits to a byte. Each field's first bytes lie together in one lane and
 * its later bytes in another, since bytes that are alike pack far smaller when they are neighbours.
 * The lanes are joined end to end, after their lengths as 32-bit numbers.
 */

const BLOCK_BYTES = 2 ** 14;

export class LaneWriter {
  /** Each lane fills its own block of `open`, which is then put away, so a month's bytes are not copied again and again. */
  private readonly open: Uint8Array;
  private readonly next: Int32Array;
  private readonly full: Uint8Array[][];

  constructor(fields: number) {
    this.open = new Uint8Array(2 * fields * BLOCK_BYTES);
    this.next = new Int32Array(2 * fields).map((_, lane) => lane * BLOCK_BYTES);
    this.full = Array.from(this.next, () => []);
  }

  /** The lanes' lengths and then their bytes, in pieces that are still to be joined. */
  get pieces(): Uint8Array[] {
    const lanes = this.full.map((full, lane) => [...full, this.open.slice(lane * BLOCK_BYTES, this.next[lane])]);
    const lengths = Uint32Array.from(lanes, (blocks) => blocks.reduce((sum, block) => sum + block.length, 0));
    return [new Uint8Array(lengths.buffer), ...lanes.flat()];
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
    this.full[lane].push(this.open.slice(start, start + BLOCK_BYTES));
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
