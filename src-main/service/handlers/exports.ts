import { statSync } from 'node:fs';
import type { FileRef } from '../../../src-shared/calls/define.ts';
import type { exportCalls } from '../../../src-shared/calls/exports.ts';
import type { LedgerFilter } from '../../../src-shared/calls/runs.ts';
import { checkCampaign } from '../../../src-shared/campaign/campaign-rules.ts';
import { UserError } from '../../../src-shared/errors.ts';
import { EXPORTS, type ExportFormat, type ExportKind, type ExportResult } from '../../../src-shared/results/exports.ts';
import { contentsOf } from '../../exporters/contents.ts';
import { formatFor, tableContent, type Content } from '../../exporters/export-run.ts';
import { reportChunks } from '../../exporters/report/report.ts';
import { statementChunks, statementDrivers } from '../../exporters/report/statements.ts';
import { RunExport } from '../../exporters/run-export.ts';
import { ledgerSheet, ledgerTotals } from '../../exporters/tables/totals.ts';
import { writeWholeFile } from '../../exporters/whole-file.ts';
import { getCampaign } from '../../store/campaigns.ts';
import { packLedger } from '../../store/runs/ledger.ts';
import { getStoredRun, getRun } from '../../store/runs/runs.ts';
import type { Context, Handlers } from '../context.ts';
import type { KeptKind } from '../files/overwriting.ts';
import { runAgainstVans } from '../runs/against-vans.ts';
import { auditRun } from '../runs/run-auctions.ts';

/** The target is claimed first, so that a bad one is refused before a long audit and not after it. */
async function save(
  { pathOf, progress }: Context,
  target: FileRef,
  format: ExportFormat,
  make: () => Content,
  writing?: KeptKind,
): Promise<ExportResult> {
  const path = pathOf(target, 'write', writing);
  let rows = 0;
  async function* chunks(): AsyncGenerator<string | Uint8Array> {
    const content = make();
    for await (const chunk of content.chunks) {
      progress(`Writing ${target.name}`);
      yield chunk;
    }
    rows = content.rows();
  }
  await writeWholeFile(path, chunks());
  return { file: target.name, format, rows, bytes: statSync(path).size };
}

function sourceOf({ db }: Context, runId: number, kind: ExportKind, filter: LedgerFilter): RunExport {
  if (!EXPORTS[kind].filters && Object.values(filter).some((value) => value !== undefined)) {
    throw new UserError(`The ${kind} export always covers the whole run, so it takes no filter.`);
  }
  return new RunExport(db, runId, filter);
}

export const handlers: Handlers<typeof exportCalls> = {
  'exports.totals': ({ runId, filter }, { db }) => ledgerTotals(db, getRun(db, runId), filter),

  'exports.ledgerSheet': ({ runId }, { db }) => ledgerSheet(db, getRun(db, runId)),
  'exports.ledgerFrom': ({ runId, line }, { db }) => packLedger(db, runId, line),
  'exports.contents': ({ runId, kind, filter }, context) => contentsOf(sourceOf(context, runId, kind, filter), kind),

  async 'exports.write'({ runId, kind, target, format: asked, filter, csv, audit }, context) {
    const format = formatFor(kind, target.name, asked);
    const source = sourceOf(context, runId, kind, filter);
    const result = await save(context, target, format, () => {
      if (kind === 'statements')
        return { chunks: statementChunks(source), rows: () => statementDrivers(source).length };
      if (kind !== 'report') return tableContent(source, kind, format, csv);
      const chunks = reportChunks(source, audit ? auditRun(context, runId) : null, runAgainstVans(context, runId));
      return { chunks, rows: () => source.totals.total.awards };
    });
    return source.selection ? { ...result, selection: source.selection } : result;
  },

  'exports.campaign'({ campaignId, runId, target }, context) {
    if ((campaignId === undefined) === (runId === undefined)) {
      throw new UserError('Name either a saved campaign or a run to take the settings from.');
    }
    const { db } = context;
    const written = runId ? getStoredRun(db, runId).campaign : getCampaign(db, campaignId as number).settings;
    // With every default written out, the file means the same to a version whose defaults differ. A run's has them all.
    const campaign = runId ? written : (checkCampaign(written).value ?? written);
    const chunks = [`${JSON.stringify(campaign, null, 2)}\n`];
    return save(context, target, 'json', () => ({ chunks, rows: () => 1 }), 'campaign');
  },
};
