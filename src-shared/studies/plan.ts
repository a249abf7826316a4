/** The planner's question, and its answer with the evidence for it. */
import { z } from 'zod';
import { MOST_MONEY } from '../fields.ts';
import type { WithMessages } from '../messages.ts';
import { formatMoney, type Units } from '../money.ts';
import type { Estimate, Estimates, SeedRange } from './estimates.ts';

const share = (example: string): z.ZodNumber =>
  z
    .number()
    .refine((value) => value > 0 && value <= 1, `Must be a fraction above 0 and at most 1, such as ${example}.`);

export const questionSchema = z.strictObject({
  /** `type-b` equips vehicles of the existing fleet, so each Type-B vehicle more is one Type-A vehicle fewer. */
  find: z.enum(['budget', 'type-b']).default('budget'),
  /** A run meets the target if this share of its tasks is done, by drivers or any vans, and it ends without a deficit. */
  completion: share('0.85'),
  /** The share of runs that must meet it. */
  confidence: share('0.9'),
  /** A limit on the mean of riders' wait less their wait on the same seed with no auctions. */
  maxAddedWaitSeconds: z.number().min(0).optional(),
  /** The largest budget, or number of Type-B vehicles, to consider. */
  most: z.number().min(0).max(MOST_MONEY).optional(),
});

export type Question = z.output<typeof questionSchema>;

/** How one budget, or one number of Type-B vehicles, fared over some seeds. */
export interface Trial {
  value: number;
  seeds: SeedRange;
  runsMeetingTarget: number;
  /** Their share, with its exact (Clopper-Pearson) 95% interval. */
  chance: Estimate;
  /** The highest completion that enough of these runs reach without a deficit. */
  reachableCompletion: number;
  addedWaitSeconds: Estimate;
  /** Enough runs met the target, within any limit on the added wait. */
  passed: boolean;
  metrics: Estimates;
}

export type Constraint = 'budget' | 'idle-drivers' | 'cheaper-by-dedicated' | 'vans' | 'added-wait' | 'schedule';

/** The campaign run again with a constraint taken away. */
export interface WhatIf {
  lifted: Constraint[];
  description: string;
  /** Where vans take part, by anyone. */
  completionRate: Estimate;
  /** The share of runs that reach the completion asked for. */
  chance: Estimate;
  passed: boolean;
}

export interface Prospect {
  lon: number;
  lat: number;
  /** The tasks or visits behind the figures, over all the runs. */
  observed: number;
  /** The share of them that a driver took. */
  chance: number;
  /** The mean payment for those, or null if there were none. */
  expectedPayment: Units | null;
  dedicatedCost: Units;
}

export interface Prospects {
  /** The campaign's own points. */
  tasks: (Prospect & { id: string; name: string })[];
  /** Random tasks move with the seed, so theirs is the chance of a task that falls in a square, given by its centre. */
  squares: Prospect[];
  squareMetres: number;
}

export interface Plan extends WithMessages {
  feasible: boolean;
  /** With the answer applied. Null where the target cannot be met. */
  budget: Units | null;
  typeB: number | null;
  /** The changes, by path, that apply the answer to the campaign. */
  settings: Record<string, number> | null;
  question: Question;
  /** The answer, or why there is none, in a sentence or two. */
  explanation: string;
  /** What stands in the way, the foremost first. Empty where the target can be met. */
  binding: Constraint[];
  whatIf: WhatIf[];
  /** Where the target cannot be met, the highest whole percentage that can, and the budget or vehicles that it takes. */
  lowerTarget: { completion: number; value: number } | null;
  /** The answer on seeds that the search did not use. Where there is no answer, null. */
  confirmation: Trial | null;
  /** Smaller values that the search proposed and fresh seeds rejected. */
  rejected: Trial[];
  /** The search's stops and the values that settled it, rising, all on the same seeds. */
  curve: Trial[];
  /** At the answer; where there is none, at the value that came nearest. */
  prospects: Prospects & { value: number; runs: number };
  currency: string;
  generated: boolean;
  warnings: string[];
}

/** A budget or a number of vehicles, as a table shows it. */
export function formatPlanValue({ find }: Question, value: number): string {
  if (find === 'type-b') return String(value);
  return value === MOST_MONEY ? 'unlimited' : formatMoney(value);
}
