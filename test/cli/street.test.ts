import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import papa from 'papaparse';
import { expect, test } from 'vitest';
import { cliJson } from '../support/cli.ts';
import { total } from '../support/exhaustive.ts';
import { scratchFolder } from '../support/scratch.ts';
import { dataFile, needsData } from '../support/shared-data.ts';

const folder = scratchFolder();
const curbsense = (...args) => cliJson(join(folder, 'new.curbsense'), args);

test('a new workspace goes from Manhattan’s roads and trips through calibrate, new, run and realism to a ledger', async (context) => {
  needsData(context);
  const city = ['--city', 'manhattan'];
  await curbsense('import', 'roads', dataFile('manhattan/roads.graphml'), ...city);
  await curbsense('import', 'trips', dataFile('manhattan/timed-trips-2015-01-15.csv.gz'), ...city);

  const { heldOut } = await curbsense('calibrate', ...city);
  expect(heldOut.trips).toBeGreaterThan(5000);
  expect(heldOut.medianError).toBeLessThan(0.19);
  expect(Math.abs(heldOut.bias)).toBeLessThan(0.03);

  const [campaign, ledger] = ['campaign.json', 'ledger.csv'].map((name) => join(folder, name));
  writeFileSync(campaign, JSON.stringify(await curbsense('new', ...city)));
  const run = await curbsense('run', campaign, '--set', 'demand.start=14:00', '--set', 'tasks.random=5');
  expect(run.warnings.join()).not.toMatch(/ride times/);

  const { rideSeconds } = await curbsense('realism', run.runId);
  expect(rideSeconds.rides).toBeGreaterThan(900);
  expect(Math.abs(rideSeconds.simulated / rideSeconds.observed - 1)).toBeLessThan(0.07);

  await curbsense('export', 'ledger', run.runId, '--out', ledger);
  const rows = papa.parse(readFileSync(ledger, 'utf8'), { header: true, skipEmptyLines: true }).data;
  expect(rows.length).toBeGreaterThan(0);
  expect(total(rows, ({ payment }) => Number(payment))).toBeCloseTo(run.spent, 6);
});
