/** The search's random numbers. Only arithmetic and square roots are used, which every machine rounds alike. */

/** The 2^halvings-th root. */
export function root(value: number, halvings: number): number {
  return halvings === 0 ? value : root(Math.sqrt(value), halvings - 1);
}

/** Marsaglia's xorshift, since the search draws millions of numbers and needs little of each. */
export class Chance {
  private readonly state = new Int32Array(1);

  constructor(random: () => number) {
    this.state[0] = Math.imul(1 + Math.floor(random() * 0xfffffffe), 0x9e3779b1);
  }

  fraction(): number {
    let word = this.state[0];
    word ^= word << 13;
    word ^= word >>> 17;
    word ^= word << 5;
    this.state[0] = word;
    return (word >>> 0) / 0x100000000;
  }

  below(limit: number): number {
    return Math.floor(this.fraction() * limit);
  }

  /** Close to the negative logarithm of a fraction. */
  exponential(): number {
    return 32 * (1 - root(this.fraction(), 5));
  }
}
