import { z } from 'zod';
import type { RoundsPlan } from '../rounds.ts';
import { campaignInput, returns } from './define.ts';

export const MOST_ITERATIONS = 1_000_000_000;

export const vanCalls = {
  /** Every task on the analyst's own vans. Unset, `iterations` follows from the number of tasks. */
  'vans.rounds': returns<RoundsPlan>().given({
    campaign: campaignInput,
    iterations: z.number().int().min(0).max(MOST_ITERATIONS).optional(),
  }),
};
