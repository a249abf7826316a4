/** Writes the vans' stop lists, of a stored run or of a plan. */
import type { Campaign } from '../../../src-shared/campaign/campaign.ts';
import { UserError } from '../../../src-shared/errors.ts';
import type { CsvOptions } from '../../../src-shared/results/exports.ts';
import type { RoundsPlan, StopListFormat, StopLists } from '../../../src-shared/results/rounds.ts';
import type { Run } from '../../../src-shared/results/run.ts';
import { listed } from '../../../src-shared/text.ts';
import { csvChunks } from '../formats/csv.ts';
import { lineString, objectChunks } from '../formats/json.ts';
import { mapped, type Table } from '../formats/table.ts';
import { cityLabel, creditsOf, originOf, type Origin } from '../provenance.ts';
import { stopListWorkbook } from '../tables/workbook.ts';
import type { Chunks } from '../whole-file.ts';
import { gpxChunks } from './gpx.ts';
import { missedTable, roundsTable, stopsTable } from './tables.ts';

/** Where stop lists come from. A plan has no `runId`. */
export interface ListOrigin extends Origin, Pick<Campaign, 'name' | 'currency'> {
  generated: boolean;
}

export function originOfRun(run: Run, van?: string): ListOrigin {
  const { name, currency, generated } = run.summary;
  return { ...originOf(run, van ? `van ${van}` : ''), name, currency, generated };
}

export function originOfPlan(plan: RoundsPlan, sources: Run['sources']): ListOrigin {
  const { name, currency, generated } = plan;
  const facts: Origin['facts'] = [
    ['Campaign', name],
    ['City', cityLabel({ summary: plan })],
    ['Seed', String(plan.seed)],
    ['Currency', currency],
    ...plan.warnings.map((warning): [string, string] => ['Warning', warning]),
  ];
  return { name, currency, generated, facts, sources, notice: 'These rounds are a plan, timed by a model of travel.' };
}

export function onlyVan({ rounds }: StopLists, van: string): StopLists {
  const own = rounds.filter((round) => round.van === van);
  if (own.length > 0) return { rounds: own, unreached: [] };
  const known = [...new Set(rounds.map((round) => round.van))];
  throw new UserError(
    `There is no van "${van}". ${known.length > 0 ? `Choose from ${listed(known)}.` : 'None went out.'}`,
  );
}

function* features(lists: StopLists, currency: string): Generator<object> {
  const points = (table: Table, more = {}): Iterable<object> =>
    mapped(table.records(), (record) => {
      const { lon, lat, ...properties } = { ...more, ...record } as Record<string, unknown>;
      return { type: 'Feature', geometry: { type: 'Point', coordinates: [lon, lat] }, properties };
    });
  let at = 0;
  for (const record of roundsTable(lists.rounds, currency).records())
    yield { type: 'Feature', geometry: lineString(lists.rounds[at++].path), properties: { kind: 'round', ...record } };
  yield* points(stopsTable(lists.rounds));
  yield* points(missedTable(lists), { kind: 'missed' });
}

export function stopListChunks(lists: StopLists, origin: ListOrigin, format: StopListFormat, csv: CsvOptions): Chunks {
  const { runId, name, currency, generated, notice } = origin;
  const credits = creditsOf(origin);
  if (format === 'geojson') {
    const about = { type: 'FeatureCollection', runId, simulated: true, notice, generated, credits };
    return objectChunks(about, { features: features(lists, currency) });
  }
  if (format === 'gpx') {
    const data = generated ? ['The city is generated.'] : credits.map((credit) => `Data: ${credit}.`);
    return gpxChunks(runId ? `${name}, run ${runId}` : name, [notice, ...data], lists.rounds);
  }
  const stops = stopsTable(lists.rounds);
  if (format === 'csv') return csvChunks(stops.columns, stops.rows(), csv);
  const missed = lists.unreached.length > 0 ? [missedTable(lists)] : [];
  return stopListWorkbook(origin, [stops, roundsTable(lists.rounds, currency), ...missed]);
}
