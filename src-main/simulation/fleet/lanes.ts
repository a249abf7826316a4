/**
 * Whole numbers from 0 to 2³² − 1 in fields, seven bits to a byte. Each field's first bytes lie together in one lane and
 * its later bytes in another, since bytes that are alike pack far smaller when they are neighbours.
 * The lanes are joined end to end, after their lengths as 32-bit numbers.
 */

const FIRST_BLOCK_BYTES = 1024;
const MOST_BLOCK_BYTES = 2 ** 20;

/** It grows by blocks, so that a month's bytes are not copied again and again. */
class Lane {
  private readonly full: Uint8Array[] = [];
  private block = new Uint8Array(FIRST_BLOCK_BYTES);
  private used = 0;

  get blocks(): Uint8Array[] {
    return [...this.full, this.block.subarray(0, this.used)];
  }

  add(byte: number): void {
    if (this.used === this.block.length) {
      this.full.push(this.block);
      this.block = new Uint8Array(Math.min(2 * this.used, MOST_BLOCK_BYTES));
      this.used = 0;
    }
    this.block[this.used++] = byte;
  }
}

export class LaneWriter {
  private readonly lanes: Lane[];

  constructor(fields: number) {
    this.lanes = Array.from({ length: 2 * fields }, () => new Lane());
  }

  get bytes(): Uint8Array {
    const lanes = this.lanes.map((lane) => lane.blocks);
    const lengths = Uint32Array.from(lanes, (blocks) => blocks.reduce((sum, block) => sum + block.length, 0));
    const joined = new Uint8Array(lengths.reduce((sum, length) => sum + length, lengths.byteLength));
    let at = 0;
    for (const block of [new Uint8Array(lengths.buffer), ...lanes.flat()]) {
      joined.set(block, at);
      at += block.length;
    }
    return joined;
  }

  write(field: number, number: number): void {
    let lane = this.lanes[2 * field];
    let rest = number;
    for (; rest >= 128; rest >>>= 7) {
      lane.add(rest | 128);
      lane = this.lanes[2 * field + 1];
    }
    lane.add(rest);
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
