import { coreFirst, type Figure } from '../../../src-shared/results/figures.ts';
import { buying } from './buying.ts';
import { coverage } from './coverage.ts';
import { detours } from './detours.ts';
import { driving } from './driving.ts';
import { earnings } from './earnings.ts';
import type { Measure } from './measure.ts';
import { money } from './money.ts';
import { realism } from './realism.ts';
import { riders } from './riders.ts';

export const MEASURES: readonly Measure[] = [riders, money, buying, earnings, driving, coverage, realism, detours];

/** The command line, sweeps, comparisons, their exports and the console all go by this list. */
export const FIGURES: readonly Figure[] = coreFirst(MEASURES.flatMap((measure) => measure.figures));
