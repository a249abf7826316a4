import { z } from 'zod';
import { rowId } from '../fields.ts';
import type { SavedCampaign } from './campaigns.ts';
import { campaignInput, fileRef, returns } from './define.ts';

/** A stored run, set against a fresh one of the same settings. */
export interface Reproduction {
  runId: number;
  /** All that the run recorded is the same in the fresh one: ledger, figures, cycles, tasks, drivers and auctions. */
  identical: boolean;
  ledgerIdentical: boolean;
  storedLines: number;
  /** Null where the campaign can no longer be run. */
  rerunLines: number | null;
  /** What is no longer as it was: the roads, zones, trips or version. An identical ledger can have some. */
  changes: string[];
  /** How the runs differ, in words, starting with the first line of the ledger that does. */
  differences: string[];
  sentence: string;
}

export interface ImportedCampaign {
  campaign: SavedCampaign;
  /** What stands between it and a run, such as a city that this workspace lacks. */
  warnings: string[];
}

export interface WorkspaceCheck {
  sound: boolean;
  format: number;
  runs: number;
  problems: string[];
}

export const workspaceCalls = {
  /** Runs a stored run again, and stores nothing. */
  'workspace.verifyRun': returns<Reproduction>().given({ runId: rowId }),
  /** Adds a campaign file to the saved campaigns. */
  'workspace.importCampaign': returns<ImportedCampaign>().given({ file: fileRef }),
  /** The same for a campaign that the host has read already, with the task and depot files that it names. */
  'workspace.addCampaign': returns<ImportedCampaign>().given({ campaign: campaignInput }),
  /** A complete copy, itself a workspace, taken while others may go on working. */
  'workspace.backup': returns<{ file: string; bytes: number }>().given({
    target: fileRef,
    overwrite: z.boolean().default(true),
  }),
  /** Reads every page of the file, and reconciles every run. */
  'workspace.check': returns<WorkspaceCheck>().given({}),
};
