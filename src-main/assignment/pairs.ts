import { grown } from './grown.ts';

/**
 * The allowed pairs of a sparse assignment problem, listed for each member of one side.
 * Member m may take `partner[p]` for a gain of `gain[p]`, for p from `first[m]` to `end[m]`.
 */
export class Pairs {
  count = 0;
  first = new Int32Array(0);
  end = new Int32Array(0);
  partner = new Int32Array(0);
  gain = new Float64Array(0);
  /**
   * Set this to list pairs on demand. It adds a member's next pairs, if there are any, in order of falling gain.
   * The solver then reads only as far down each list as can matter.
   */
  extend: ((member: number) => void) | null = null;
  private size = 0;

  constructor(count = 0, expectedPairs = 0) {
    this.reset(count);
    this.reserve(expectedPairs);
  }

  reset(count: number): void {
    this.count = count;
    this.size = 0;
    this.first = grown(this.first, count).fill(0, 0, count);
    this.end = grown(this.end, count).fill(0, 0, count);
  }

  /** Quickest when one member's pairs are added together. */
  add(member: number, partner: number, gain: number): void {
    if (this.end[member] !== this.size) this.moveToEnd(member);
    if (this.size === this.gain.length) this.reserve(this.size + 1);
    this.partner[this.size] = partner;
    this.gain[this.size] = gain;
    this.end[member] = ++this.size;
  }

  forbid(member: number, partner: number): void {
    for (let pair = this.first[member]; pair < this.end[member]; pair++) {
      if (this.partner[pair] === partner) this.gain[pair] = -Infinity;
    }
  }

  /** The same pairs, listed for the other side. */
  transposed(partners: number): Pairs {
    const other = new Pairs(partners, this.size);
    const { first, end, partner } = this;
    for (let member = 0; member < this.count; member++) {
      for (let pair = first[member]; pair < end[member]; pair++) other.end[partner[pair]]++;
    }
    for (let member = 0; member < partners; member++) {
      other.first[member] = other.size;
      other.size += other.end[member];
      other.end[member] = other.first[member];
    }
    for (let member = 0; member < this.count; member++) {
      for (let pair = first[member]; pair < end[member]; pair++) {
        const slot = other.end[partner[pair]]++;
        other.partner[slot] = member;
        other.gain[slot] = this.gain[pair];
      }
    }
    return other;
  }

  private reserve(size: number): void {
    this.partner = grown(this.partner, size);
    this.gain = grown(this.gain, size);
  }

  private moveToEnd(member: number): void {
    const from = this.first[member];
    const to = this.end[member];
    this.first[member] = this.size;
    if (to === from) return;
    this.reserve(this.size + to - from);
    this.partner.copyWithin(this.size, from, to);
    this.gain.copyWithin(this.size, from, to);
    this.size += to - from;
  }
}
