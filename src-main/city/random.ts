/** Seeded random streams. Each purpose has its own, so that drawing more for one never shifts another. */
import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64';
import { uniformInt } from 'pure-rand/distribution/uniformInt';
import { xoroshiro128plusFromState } from 'pure-rand/generator/xoroshiro128plus';

export interface Random {
  /** From 0 up to, not including, 1. */
  fraction: () => number;
  /** A whole number from 0 up to, not including, `limit`. */
  below: (limit: number) => number;
}

/** Spreads every bit of the input over the output, since neighbouring seeds must not give related streams. */
function scramble(word: number): number {
  const once = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return twice ^ (twice >>> 16);
}

export function randomStream(seed: number, purpose: string, index = 0): Random {
  const key = [seed, index, ...Array.from(purpose, (letter) => letter.charCodeAt(0))];
  const state = [1, 2, 3, 4].map((lane) => key.reduce((word, part) => scramble(word + part), scramble(lane)));
  const generator = xoroshiro128plusFromState(state);
  return { fraction: () => uniformFloat64(generator), below: (limit) => uniformInt(generator, 0, limit - 1) };
}

/** Draws without replacement. With the same stream, a larger sample starts with the smaller one. */
export function sample(random: Random, population: ArrayLike<number>, count: number): Int32Array {
  const pool = Int32Array.from(population);
  const size = Math.min(count, pool.length);
  for (let at = 0; at < size; at++) {
    const other = at + random.below(pool.length - at);
    [pool[at], pool[other]] = [pool[other], pool[at]];
  }
  return pool.slice(0, size);
}
