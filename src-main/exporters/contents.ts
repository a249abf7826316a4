/** What an export will hold, for saying so before it is written. */
import { sumUnits, type Units } from '../../src-shared/money.ts';
import { describeContents, EXPORTS, type ExportContents, type ExportKind } from '../../src-shared/results/exports.ts';
import { segmentsOf } from '../city/segments.ts';
import { getDrivers, getRunCity } from '../store/runs/runs.ts';
import { statementDrivers } from './report/statements.ts';
import type { RunExport } from './run-export.ts';
import { TABLES } from './tables/tables.ts';

function rowsOf(source: RunExport, kind: ExportKind): number {
  if (kind === 'statements') return statementDrivers(source).length;
  if (kind === 'ledger' || kind === 'report') return source.totals.total.awards;
  if (kind === 'coverage') return segmentsOf(getRunCity(source.db, source.runId).roads).count;
  return Array.from(TABLES[kind](source).rows(), () => null).length;
}

function totalOf(source: RunExport, kind: ExportKind): Units {
  if (kind === 'trip-earnings') return sumUnits(getDrivers(source.db, source.runId).map((each) => each.tripEarnings));
  return kind === 'leftover-tasks' ? source.totals.reconciliation.leftoverCost : source.totals.total.payment;
}

export function contentsOf(source: RunExport, kind: ExportKind): ExportContents & { sentence: string } {
  const contents = {
    rows: rowsOf(source, kind),
    total: totalOf(source, kind),
    currency: source.run.summary.currency,
    selection: EXPORTS[kind].filters ? source.selection : '',
  };
  return { ...contents, sentence: describeContents(kind, contents) };
}
