import { readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { townService } from '../planning/town.ts';
import { scratchPath } from '../support/scratch.ts';
import { townCampaign } from '../support/small-city.ts';

const { service } = townService();

async function ledgerOf(changes) {
  const summary = await service.call('runs.start', { campaign: townCampaign(changes) });
  const path = scratchPath('ledger.csv');
  await service.call('exports.write', { runId: summary.runId, kind: 'ledger', target: service.grant(path, 'write') });
  return { summary, rows: parse(readFileSync(path), { columns: true, bom: true }) };
}

test('a ledger line says that it was a detour, with the extra metres and the delay', async () => {
  const detours = { maxDelaySeconds: 120, leadMinutes: 30 };
  const { summary, rows } = await ledgerOf({ detours, 'sensing.stopSeconds': 10, 'travel.speedKmh': 36 });
  const { true: passing, false: idle } = Object.groupBy(rows, (row) => row.detour);
  expect(passing).toHaveLength(summary.tasksByDetour);
  expect(idle.map((row) => row.extra_metres + row.delay_seconds).join('')).toBe('');
  // At 10 m/s, and with a stop of 10 s.
  for (const row of passing) expect(Number(row.delay_seconds)).toBeCloseTo(row.extra_metres / 10 + 10, 1);
  expect(await service.call('workspace.verifyRun', { runId: summary.runId })).toMatchObject({ identical: true });
});

test('without detours the ledger has no columns for them', async () => {
  expect(Object.keys((await ledgerOf({})).rows[0]).at(-1)).toBe('budget_change');
});
