import { z } from 'zod';
import { label, money, rowId } from '../fields.ts';
import type {
  Audit,
  CycleAuction,
  RunAudit,
  RunVerification,
  SettledAuction,
  UtilityCurve,
  Verification,
} from '../results/auction.ts';
import type { StoryStep, UnsoldTasks } from '../results/unsold.ts';
import { fileRef, returns } from './define.ts';

const ofRun = { runId: rowId, cycle: rowId };
const timeLimitSeconds = z.number().min(0.001).max(86_400).default(30);

export const auctionCalls = {
  'auctions.get': returns<CycleAuction>().given(ofRun),
  /** The auction settled again with these prices per km; null withdraws the driver. The run is not touched. */
  'auctions.whatIf': returns<CycleAuction>().given({
    ...ofRun,
    bids: z.array(z.strictObject({ driver: label, bidPerKm: money.nullable() })),
  }),
  'auctions.utility': returns<UtilityCurve>().given({ ...ofRun, driver: label }),
  'auctions.audit': returns<Audit>().given(ofRun),
  'auctions.auditRun': returns<RunAudit>().given({ runId: rowId }),
  /** Checks the stored awards with GLPK. The time limit is per auction. */
  'auctions.verify': returns<Verification>().given({ ...ofRun, timeLimitSeconds }),
  'auctions.verifyRun': returns<RunVerification>().given({ runId: rowId, timeLimitSeconds }),
  /** Writes the winner selection in CPLEX LP format. */
  'auctions.exportLp': returns<null>().given({ ...ofRun, target: fileRef }),
  /** Settles one entry of an auction file. */
  'auctions.settle': returns<SettledAuction>().given({
    auction: z.unknown(),
    audit: z.boolean().default(false),
    verify: z.boolean().default(false),
    utilityOf: label.optional(),
    lpTarget: fileRef.optional(),
    timeLimitSeconds,
  }),
  /** Why drivers did not take the tasks that they left. */
  'auctions.unsold': returns<UnsoldTasks>().given({ runId: rowId }),
  'auctions.taskStory': returns<StoryStep[]>().given({ runId: rowId, task: z.string().max(220) }),
};
