import { z } from 'zod';
import { MOST_TASKS } from '../campaign/campaign.ts';
import { coverage } from '../campaign/street-settings.ts';
import { rowId } from '../fields.ts';
import type { GapGain, Gaps, RunStreets, SensorCurve } from '../results/coverage.ts';
import { campaignInput, fileRef, returns } from './define.ts';

export const USUAL_GAPS = 80;
export const USUAL_COVERAGE_SEEDS = 12;
export const MOST_COVERAGE_SEEDS = 200;

const seeds = z.number().int().min(2).max(MOST_COVERAGE_SEEDS).default(USUAL_COVERAGE_SEEDS);

export const coverageCalls = {
  /** From the run's legs, whether or not it measured coverage. */
  'coverage.streets': returns<RunStreets>().given({ runId: rowId }),
  'coverage.gaps': returns<Gaps>().given({
    campaign: campaignInput,
    max: z.number().int().min(1).max(MOST_TASKS).default(USUAL_GAPS),
    /** By id or name. With none, the whole city. */
    zones: z.array(z.string().max(1000)).max(10_000).default([]),
    /** Whether the points will join the campaign's tasks rather than replace them. */
    keepTasks: z.boolean().default(false),
    seeds,
    /** A `.csv` or `.geojson` to write them to. */
    target: fileRef.optional(),
  }),
  /** Null for a run with no tasks made from gaps, or with no run to set it beside. */
  'coverage.gain': returns<GapGain | null>().given({ runId: rowId, passes: coverage.shape.passes }),
  /** Seeds count up from the campaign's. */
  'coverage.sensors': returns<SensorCurve>().given({ campaign: campaignInput, seeds }),
};
