/** A measure is a family of figures: it declares them, listens to a run, and gives their values at the end. */
import type { Note } from '../../../src-shared/messages.ts';
import type { Figure } from '../../../src-shared/results/figures.ts';
import type { Observer } from '../events.ts';
import type { Books } from './books.ts';

export interface Gauge extends Partial<Observer> {
  /** By figure's name. One that this run cannot give is left out. */
  values(): Record<string, number | undefined>;
  warnings?(): Note[];
}

export interface Measure {
  figures: readonly Figure[];
  /** Gives nothing for a run that does not ask for these figures, which then pays nothing for them. */
  start(books: Books): Gauge | null;
}

/** A rate or mean over nothing is 0. */
export function ratio(part: number, whole: number): number {
  return whole === 0 ? 0 : part / whole;
}
