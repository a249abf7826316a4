import { z } from 'zod';
import { rowId } from '../fields.ts';
import {
  csvOptionsSchema,
  EXPORT_FORMATS,
  EXPORT_KINDS,
  type ExportContents,
  type ExportResult,
  type LedgerSheet,
  type LedgerTotals,
} from '../results/exports.ts';
import type { PackedLedger } from '../results/ledger.ts';
import { fileRef, returns } from './define.ts';
import { ledgerFilterSchema } from './runs.ts';

const filter = ledgerFilterSchema.default({});

export const exportCalls = {
  'exports.totals': returns<LedgerTotals>().given({ runId: rowId, filter }),
  'exports.ledgerSheet': returns<LedgerSheet>().given({ runId: rowId }),
  'exports.ledgerFrom': returns<PackedLedger>().given({ runId: rowId, line: rowId }),
  /** What `exports.write` would put in the file. */
  'exports.contents': returns<ExportContents & { sentence: string }>().given({
    runId: rowId,
    kind: z.enum(EXPORT_KINDS),
    filter,
  }),
  /** Writes one of `EXPORTS`. The target is either left as it was or complete. */
  'exports.write': returns<ExportResult>().given({
    runId: rowId,
    kind: z.enum(EXPORT_KINDS),
    target: fileRef,
    /** Unset: the extension of the target's name decides. */
    format: z.enum(EXPORT_FORMATS).optional(),
    /** Must be empty for an export that has no `filters`. */
    filter,
    csv: csvOptionsSchema.prefault({}),
    /** For the report. The audit can take minutes on a large fleet; a report without it says so. */
    audit: z.boolean().default(true),
  }),
  /** A campaign file with tasks and depots written in. Give a saved campaign, or a run for the settings it used. */
  'exports.campaign': returns<ExportResult>().given({
    campaignId: rowId.optional(),
    runId: rowId.optional(),
    target: fileRef,
  }),
};
