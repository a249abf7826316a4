import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { removeCity } from '../../src-main/store/cities/cities.ts';
import { saveRoads } from '../../src-main/store/cities/imports.ts';
import { cli, cliJson } from '../support/cli.ts';
import { scratchPath, scratchService, scratchWorkspace } from '../support/scratch.ts';
import { addTown, addTrips, gridRoads, source, TOWN_DATE, townCampaign } from '../support/small-city.ts';
import { addRun } from './runs.ts';
import { exportSetting } from './setting.ts';

const { path, folder, db, service, runs, exported } = exportSetting();
const verify = ({ runId }) => service.call('workspace.verifyRun', { runId });

/** A run on a city of its own, which the test may then change. */
function runOn(city) {
  const roads = addTown(db, { name: city });
  return { roads, run: addRun(db, { city }) };
}

describe('verify', () => {
  test('confirms stored runs and an operator’s branch, and stores nothing', async () => {
    const branch = await service.call('runs.branch', { runId: 1, actions: [{ type: 'budget', cycle: 4, change: 9 }] });
    const before = await service.call('runs.list', {});
    for (const run of [...Object.values(runs), branch]) {
      expect(await verify(run)).toMatchObject({
        identical: true,
        rerunLines: run.tasksAwarded,
        changes: [],
        differences: [],
      });
    }
    expect(await service.call('runs.list', {})).toEqual(before);
    expect(await cliJson(path, ['verify', 1])).toMatchObject({ runId: 1, identical: true });
  });

  test('names new roads and the first line that differs, and the command fails', async () => {
    const { run } = runOn('rebuilt');
    saveRoads(db, gridRoads(12, 30, 2), source('rebuilt', 'new-roads.csv'));
    const { code, stdout, stderr } = await cli(path, ['verify', run.runId, '--json']);
    expect(code).toBe(1);
    expect(stderr).toMatch(/The roads have changed: they came from roads\.csv .* now from new-roads\.csv/);
    expect(JSON.parse(stdout).identical).toBe(false);
    expect(JSON.parse(stdout).differences[0]).toMatch(/^Line 1, in cycle 1: .* was .*, now /);
  });

  test('names trips that were added to the window, and ignores those outside it', async () => {
    const { roads, run } = runOn('busier');
    addTrips(db, 'busier', roads, [['2024-04-01 08:00', 1, 50]], 'april.csv');
    expect(await verify(run)).toMatchObject({ identical: true, changes: [] });
    addTrips(db, 'busier', roads, [[`${TOWN_DATE} 08:01`, 1, 50]], 'late.csv');
    expect((await verify(run)).changes).toEqual([
      expect.stringMatching(/trips have changed: they now include late\.csv/),
    ]);
  });

  test('says why a run can no longer be run, which can still be exported', async () => {
    const { run } = runOn('gone');
    removeCity(db, 'gone');
    expect(await verify(run)).toMatchObject({
      identical: false,
      rerunLines: null,
      changes: [expect.stringContaining('no city "gone"')],
    });
    expect((await exported('report', run, 'gone.html', { audit: false })).rows).toBe(run.tasksAwarded);
  });

  test('finds one altered cent, as do the reconciliation, the report and the check', async () => {
    const run = addRun(db);
    db.exec('DROP TRIGGER payments_no_update; DROP TRIGGER runs_no_update');
    db.prepare('UPDATE payments SET payment = payment + 1 WHERE run_id = ? AND line = 3').run(run.runId);
    db.prepare("UPDATE runs SET version = '0.0.1' WHERE id = ?").run(run.runId);
    const { identical, changes, differences } = await verify(run);
    expect(identical).toBe(false);
    expect(changes).toEqual([expect.stringContaining('made by Curbsense 0.0.1')]);
    expect(differences.join(' ')).toMatch(/^Line 3, .*payment was .* 1 of \d+ lines differs/);

    const { reconciliation } = await service.call('exports.totals', { runId: run.runId });
    expect(reconciliation).toMatchObject({ balanced: false, difference: -0.01 });
    expect((await exported('report', run, 'altered.html', { audit: false })).text).toContain('does not reconcile');
    const { sound, problems } = await service.call('workspace.check', {});
    expect(sound).toBe(false);
    expect(problems).toEqual(
      ['running balance', 'cycles', 'drivers', 'summary'].map(
        (what) => `The ledger of run ${run.runId} disagrees with its ${what}.`,
      ),
    );
  });
});

describe('a campaign file', () => {
  const elsewhere = scratchPath();
  const other = scratchService(elsewhere);
  const importing = (name, content) => {
    writeFileSync(join(folder, name), content);
    return other.call('workspace.importCampaign', { file: other.grant(join(folder, name), 'read') });
  };

  test('gives the same ledger in another workspace', async () => {
    const file = join(folder, 'campaign.json');
    await service.call('exports.campaign', { runId: runs.awkward.runId, target: service.grant(file, 'write') });
    const { campaign, warnings } = await cliJson(elsewhere, ['import', 'campaign', file]);
    expect(warnings).toEqual([expect.stringContaining('no city "town"')]);
    addTown(scratchWorkspace(elsewhere));
    const { runId } = await other.call('runs.start', { campaign: campaign.settings });
    expect(await other.call('runs.ledger', { runId })).toEqual(await service.call('runs.ledger', { runId: 1 }));
  });

  test('of a saved campaign spells out the defaults', async () => {
    const { id } = await service.call('campaigns.save', { settings: { city: 'town', demand: { date: TOWN_DATE } } });
    const file = join(folder, 'saved.json');
    await service.call('exports.campaign', { campaignId: id, target: service.grant(file, 'write') });
    expect(JSON.parse(readFileSync(file, 'utf8'))).toMatchObject({ city: 'town', travel: { speedKmh: 35 } });
  });

  test('that names a task file is imported without it, and says so', async () => {
    const { campaign, warnings } = await importing(
      'named.json',
      JSON.stringify({ ...townCampaign(), tasks: { file: 'a.csv' } }),
    );
    expect(campaign.settings.tasks).toEqual({});
    expect(warnings[0]).toContain('a.csv, which was not read');
  });

  test('that is no campaign is refused, and nothing is saved', async () => {
    const before = await other.call('campaigns.list', {});
    await expect(importing('list.json', '[1]')).rejects.toThrow('list.json is not valid');
    await expect(importing('cut.json', '{"city":')).rejects.toThrow('cut.json is not valid JSON');
    await expect(importing('typo.json', JSON.stringify({ ...townCampaign(), budgit: 1 }))).rejects.toThrow('"budget"');
    expect(await other.call('campaigns.list', {})).toEqual(before);
  });
});
