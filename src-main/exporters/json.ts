/** Streams tables as JSON and GeoJSON, one row to a line. */
import { SIMULATED, creditsOf } from './provenance.ts';
import type { RunExport } from './run-export.ts';
import { batches, mapped, type Table } from './table.ts';

function* objectChunks(values: object, lists: Record<string, Iterable<object>>): Generator<string> {
  // All but the closing brace.
  yield JSON.stringify(values, null, 2).slice(0, -2);
  for (const [key, items] of Object.entries(lists)) {
    yield `,\n  "${key}": [`;
    let comma = '';
    for (const batch of batches(items)) {
      yield comma + batch.map((item) => `\n    ${JSON.stringify(item)}`).join(',');
      comma = ',';
    }
    yield comma ? '\n  ]' : ']';
  }
  yield '\n}\n';
}

function heading({ run, filter }: RunExport): object {
  const { runId, name, city, generated, mechanism, seed, currency } = run.summary;
  const { createdAt, version, parent, sources } = run;
  const made = { name, city, generated, mechanism, seed, createdAt, version, parent, sources };
  return { runId, currency, simulated: true, notice: SIMULATED, run: made, filter };
}

export function tableJson(source: RunExport, table: Table): Iterable<string> {
  return objectChunks(heading(source), { rows: table.records() });
}

export function ledgerJson(source: RunExport, ledger: Table): Iterable<string> {
  const { total, reconciliation, byDriver, byTask, byCycle, leftoverTasks } = source.totals;
  return objectChunks(
    { ...heading(source), total, reconciliation },
    { lines: ledger.records(), byDriver, byTask, byCycle, leftoverTasks },
  );
}

/** RFC 7946. The table must have `lon` and `lat`. */
export function pointsGeoJson({ run, runId }: RunExport, table: Table): Iterable<string> {
  const features = mapped(table.records(), (record) => {
    const { lon, lat, ...properties } = record as Record<string, unknown>;
    return { type: 'Feature', geometry: { type: 'Point', coordinates: [lon, lat] }, properties };
  });
  const about = {
    runId,
    simulated: true,
    notice: SIMULATED,
    generated: run.summary.generated,
    credits: creditsOf(run),
  };
  return objectChunks({ type: 'FeatureCollection', ...about }, { features });
}
