/** Streams tables as JSON and GeoJSON, one row to a line. */
import { SIMULATED, creditsOf } from '../provenance.ts';
import type { RunExport } from '../run-export.ts';
import { batches, mapped, type Table } from './table.ts';

export function* objectChunks(values: object, lists: Record<string, Iterable<object>>): Generator<string> {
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

export function lineString(line: number[]): object {
  const coordinates = Array.from({ length: line.length / 2 }, (_, point) => line.slice(2 * point, 2 * point + 2));
  return { type: 'LineString', coordinates };
}

/** RFC 7946. The table must have `lon` and `lat`, or else lines. */
export function featureChunks({ records, lineOf }: Table, about: object = {}): Iterable<string> {
  let row = 0;
  const features = mapped(records(), (record) => {
    const { lon, lat, ...properties } = record as Record<string, unknown>;
    const geometry = lineOf ? lineString(lineOf(row++)) : { type: 'Point', coordinates: [lon, lat] };
    return { type: 'Feature', geometry, properties };
  });
  return objectChunks({ type: 'FeatureCollection', ...about }, { features });
}

export function tableGeoJson({ run, runId }: RunExport, table: Table): Iterable<string> {
  const about = {
    runId,
    simulated: true,
    notice: SIMULATED,
    generated: run.summary.generated,
    credits: creditsOf(run),
  };
  return featureChunks(table, about);
}
