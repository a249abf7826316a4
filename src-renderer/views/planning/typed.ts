/** What is wrong with a number typed into a planning form, or null. */
import { MOST_SEEDS } from '../../../src-shared/studies/sweep.ts';
import { countProblem } from '../../lib/typed-number.ts';
import type { Typed } from './store.ts';

export function percentProblem(typed: Typed): string | null {
  return typeof typed === 'number' && typed > 0 && typed <= 100 ? null : 'Must be above 0 and at most 100.';
}

export function limitProblem(typed: Typed): string | null {
  return typed === undefined || (typeof typed === 'number' && typed >= 0) ? null : 'Must be 0 or more, or empty.';
}

export function seedsProblem(typed: Typed): string | null {
  return countProblem(typed, MOST_SEEDS);
}
