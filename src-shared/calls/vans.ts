import { z } from 'zod';
import { rowId } from '../fields.ts';
import { csvOptionsSchema } from '../results/exports.ts';
import {
  STOP_LIST_FORMATS,
  type RoundsPlan,
  type StopListResult,
  type StopLists,
  type TaskDoer,
} from '../results/rounds.ts';
import { campaignInput, fileRef, returns } from './define.ts';

export const MOST_ITERATIONS = 1_000_000_000;

const stopListOptions = {
  /** Unset: the extension of the target's name decides. */
  format: z.enum(STOP_LIST_FORMATS).optional(),
  csv: csvOptionsSchema.prefault({}),
};

export const vanCalls = {
  /**
   * Every task on the analyst's own vans. Unset, `iterations` follows from the number of tasks. A `target` gets the
   * stop lists.
   */
  'vans.rounds': returns<RoundsPlan>().given({
    campaign: campaignInput,
    iterations: z.number().int().min(0).max(MOST_ITERATIONS).optional(),
    target: fileRef.optional(),
    ...stopListOptions,
  }),
  /** These two are empty for a run without vans. */
  'vans.ofRun': returns<StopLists>().given({ runId: rowId }),
  'vans.doers': returns<TaskDoer[]>().given({ runId: rowId }),
  /** A run's stop lists, or one van's. The target is either left as it was or complete. */
  'vans.export': returns<StopListResult>().given({
    runId: rowId,
    van: z.string().max(200).optional(),
    target: fileRef,
    ...stopListOptions,
  }),
};
