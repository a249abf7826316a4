import { z } from 'zod';
import { actionSchema } from '../campaign/campaign.ts';
import type { CityMap } from '../data/city.ts';
import { rowId } from '../fields.ts';
import type { Realism } from '../results/realism.ts';
import type {
  CycleInfo,
  DriverEarnings,
  LedgerLine,
  Replay,
  RunListing,
  RunTask,
  StoredRun,
  Summary,
} from '../results/run.ts';
import type { AgainstVans } from '../studies/ways.ts';
import { campaignInput, returns } from './define.ts';

const runId = rowId;

export const ledgerFilterSchema = z.strictObject({
  /** Any part of any text column, in any case. */
  search: z.string().max(500).optional(),
  driver: z.string().max(200).optional(),
  task: z.string().max(220).optional(),
  fromCycle: rowId.optional(),
  toCycle: rowId.optional(),
});

export type LedgerFilter = z.output<typeof ledgerFilterSchema>;

export interface Removal {
  runId: number;
  name: string;
  /** What the workspace's file lost. Null where it could not be made smaller; later runs then use the room. */
  freedBytes: number | null;
  sentence: string;
}

export const runCalls = {
  'runs.start': returns<Summary>().given({ campaign: campaignInput, campaignId: rowId.optional() }),
  /** A new run of the same settings with these actions added. Cycles before the first of them are identical. */
  'runs.branch': returns<Summary>().given({ runId, actions: z.array(actionSchema).min(1) }),
  /** Newest first. */
  'runs.list': returns<RunListing[]>().given({ campaignId: rowId.optional() }),
  'runs.get': returns<StoredRun>().given({ runId }),
  /** For good. Its id is never used again, and runs that were branched from it stay whole. */
  'runs.remove': returns<Removal>().given({ runId }),
  'runs.cycles': returns<CycleInfo[]>().given({ runId }),
  'runs.tasks': returns<RunTask[]>().given({ runId }),
  'runs.drivers': returns<DriverEarnings[]>().given({ runId }),
  'runs.ledger': returns<LedgerLine[]>().given({ runId, filter: ledgerFilterSchema.default({}) }),
  /** Simulates the run again, so it needs the city’s data as it was. */
  'runs.realism': returns<Realism>().given({ runId }),
  /** Plans the run’s tasks on vans alone, with the same seed, solver and knowledge. */
  'runs.againstVans': returns<AgainstVans>().given({ runId }),
  /** The roads and zones as they were for the run, even if the city has changed or gone. */
  'runs.map': returns<CityMap>().given({ runId }),
  'runs.replay': returns<Replay>().given({ runId, cycle: rowId }),
};
