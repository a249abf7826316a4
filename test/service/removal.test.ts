/** Removing a run: all of it goes, its space comes back, and nothing else changes. */
import { statSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readWorkspace } from '../fixtures/reading.ts';
import { workspaceFrom } from '../fixtures/files.ts';
import { cli } from '../support/cli.ts';
import { scratchService, scratchWorkspace } from '../support/scratch.ts';
import { addTown, townCampaign } from '../support/small-city.ts';

test('the other runs of an upgraded workspace stay whole, its branch too, and still cannot be changed', async () => {
  const db = scratchWorkspace(workspaceFrom('format-1'));
  const service = scratchService(db.name);
  const before = await readWorkspace(service);
  await service.call('runs.remove', { runId: 1 });
  expect([db.pragma('freelist_count'), db.pragma('auto_vacuum')]).toEqual([
    [{ freelist_count: 0 }],
    [{ auto_vacuum: 2 }],
  ]);

  const after = await readWorkspace(service);
  expect(after.runs).toEqual(before.runs.slice(0, -1));
  expect(after.runs[0].run.parent).toEqual({ runId: 1, cycle: 2 });
  expect(await service.call('workspace.verifyRun', { runId: 5 })).toMatchObject({ identical: true });
  expect(await service.call('workspace.check', {})).toMatchObject({ sound: true, runs: 4 });
  await expect(service.call('runs.get', { runId: 1 })).rejects.toThrow('no run 1, which was removed');
  for (const table of ['runs', 'payments']) expect(() => db.exec(`DELETE FROM ${table}`)).toThrow('never changed');
  expect(() => db.exec('UPDATE runs SET parent_id = NULL')).toThrow('never changed');
});

test('the file shrinks to what it was, even while it is open elsewhere, and the id is not used again', async () => {
  const db = scratchWorkspace();
  addTown(db);
  const size = () => statSync(db.name).size + statSync(`${db.name}-wal`).size;
  db.pragma('wal_checkpoint(TRUNCATE)');
  const empty = size();
  const service = scratchService(db.name);
  const campaign = townCampaign({ 'tasks.random': 2000, budget: 50_000 });
  await service.call('runs.start', { campaign });
  expect(size()).toBeGreaterThan(empty + 200_000);

  const { code, stdout } = await cli(db.name, ['runs', 'remove', 1]);
  expect([code, stdout]).toEqual([0, expect.stringMatching(/^Removed run 1 of “Town”, and freed [\d.]+ MB\.\n$/)]);
  expect(size()).toBe(empty);
  await expect(service.call('runs.remove', { runId: 1 })).rejects.toThrow('which was removed. It has no runs.');
  await expect(service.call('runs.remove', { runId: 2 })).rejects.toThrow('no run 2. It');
  expect(await service.call('runs.start', { campaign: townCampaign() })).toMatchObject({ runId: 2 });

  await service.call('data.removeCity', { city: 'town' });
  await service.call('runs.remove', { runId: 2 });
  expect(db.prepare('SELECT count(*) FROM geometry').pluck().get()).toBe(0);
});
