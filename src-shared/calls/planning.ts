import { z } from 'zod';
import type { Campaign } from '../campaign/campaign.ts';
import { label } from '../fields.ts';
import type { Comparison } from '../studies/comparison.ts';
import { EXPERIMENT_NAMES, PAPER_SEEDS, type Reproduction } from '../studies/experiments.ts';
import { questionSchema, type Plan } from '../studies/plan.ts';
import { axisSchema, MOST_RUNS, MOST_SEEDS, type Sweep, type SweepCell } from '../studies/sweep.ts';
import type { WaysCompared } from '../studies/ways.ts';
import { campaignInput, fileRef, returns } from './define.ts';

/** How many. They count up from the campaign's seed. */
const seeds = z.number().int().min(1).max(MOST_SEEDS);

export const MOST_WORKERS = 256;

/** How the runs are made. Neither changes a figure. */
const running = {
  /** Unset: one per processor. */
  workers: z.number().int().min(1).max(MOST_WORKERS).optional(),
  /** Runs everything again instead of resuming from stored results. */
  fresh: z.boolean().default(false),
};

const shard = z
  .strictObject({ index: z.number().int().min(1), count: z.number().int().min(1).max(MOST_RUNS) })
  .refine(({ index, count }) => index <= count, 'The index must not exceed the count.');

export const planningCalls = {
  'planning.compare': returns<Comparison>().given({ campaign: campaignInput, seeds, ...running }),
  /** Vans alone, a flat price at its best level, the auction and the mix. */
  'planning.cheapest': returns<WaysCompared>().given({ campaign: campaignInput, seeds, ...running }),
  'planning.sweep': returns<Sweep>().given({
    campaign: campaignInput,
    axes: z.array(axisSchema).max(20),
    seeds,
    shard: shard.optional(),
    ...running,
  }),
  /** Joins the JSON of every shard into what the whole sweep gives. */
  'planning.merge': returns<SweepCell[]>().given({ files: z.array(fileRef).min(1).max(MOST_RUNS) }),
  /** Writes cells as `.json` or `.csv`, by the target's name. A CSV has a row per cell, or with `perRun` one per run. */
  'planning.exportSweep': returns<null>().given({
    cells: z.array(z.unknown()),
    target: fileRef,
    perRun: z.boolean().default(false),
  }),
  /** `seeds` is the number for the search. Unset, it follows from the confidence. */
  'planning.plan': returns<Plan>().given({
    campaign: campaignInput,
    question: questionSchema,
    seeds: seeds.optional(),
    ...running,
  }),
  /** The paper's settings on a city. Days, start, depots and seed come from `like`, or else from the city's trips. */
  'planning.paperCampaign': returns<Campaign>().given({ city: label, like: campaignInput.optional() }),
  'planning.reproduce': returns<Reproduction>().given({
    campaign: campaignInput,
    experiments: z
      .array(z.enum(EXPERIMENT_NAMES))
      .min(1)
      .default([...EXPERIMENT_NAMES]),
    seeds: seeds.default(PAPER_SEEDS),
    ...running,
  }),
};
