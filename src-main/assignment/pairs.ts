import { grown } from './grown.ts';

const BANDS = 32;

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
  /** Lists run by falling gain, so the solver reads only as far as can matter. A gain may be this far out of order. */
  disorder = 0;
  /** Set this to list pairs on demand. It adds a member's next pairs, if there are any, in exact order. */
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
    const pair = this.partner.indexOf(partner, this.first[member]);
    const end = this.end[member]--;
    this.partner.copyWithin(pair, pair + 1, end);
    this.gain.copyWithin(pair, pair + 1, end);
  }

  /** Deals each list into bands of gain, which takes linear time and serves as well as a full sort. */
  sortRoughly(): this {
    const { partner, gain } = this;
    let longest = 0;
    for (let member = 0; member < this.count; member++)
      longest = Math.max(longest, this.end[member] - this.first[member]);
    const partners = new Int32Array(longest);
    const gains = new Float64Array(longest);
    const slots = new Int32Array(BANDS + 2);
    this.disorder = 0;
    for (let member = 0; member < this.count; member++) {
      const first = this.first[member];
      const length = this.end[member] - first;
      let least = Infinity;
      let most = -Infinity;
      for (let at = 0; at < length; at++) {
        partners[at] = partner[first + at];
        gains[at] = gain[first + at];
        if (gains[at] < least) least = gains[at];
        if (gains[at] > most) most = gains[at];
      }
      // A short list is as quickly read whole.
      const width = length > BANDS ? Math.floor((most - least) / BANDS) + 1 : most - least;
      this.disorder = Math.max(this.disorder, width);
      if (length <= BANDS) continue;
      slots.fill(0);
      for (let at = 0; at < length; at++) slots[(((most - gains[at]) / width) | 0) + 1]++;
      for (let band = 0; band < BANDS; band++) slots[band + 1] += slots[band];
      for (let at = 0; at < length; at++) {
        const slot = first + slots[((most - gains[at]) / width) | 0]++;
        partner[slot] = partners[at];
        gain[slot] = gains[at];
      }
    }
    return this;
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
