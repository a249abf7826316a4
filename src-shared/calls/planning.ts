import { z } from 'zod';
import type { Comparison } from '../comparison.ts';
import { campaignInput, returns } from './define.ts';

const seeds = z.number().int().min(1).max(10_000);

/** How the runs are made. Neither changes a figure. */
const running = {
  /** Unset: one per processor. */
  workers: z.number().int().min(1).max(256).optional(),
  /** Runs everything again instead of resuming from stored results. */
  fresh: z.boolean().default(false),
};

export const planningCalls = {
  /** Seeds count up from the campaign's. */
  'planning.compare': returns<Comparison>().given({ campaign: campaignInput, seeds, ...running }),
};
