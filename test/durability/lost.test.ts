/** A workspace that is deleted or replaced while in use, a log left by another file, and a read-only archive. */
import { execFile } from 'node:child_process';
import * as fs from 'node:fs';
import { dirname } from 'node:path';
import Database from 'better-sqlite3';
import { describe, expect, onTestFinished, test } from 'vitest';
import { checkImportable } from '../../src-main/importers/extent.ts';
import { Workspaces } from '../../src-main/service/pages/workspaces.ts';
import { runAndStore } from '../../src-main/service/runs/running.ts';
import { saveCampaign } from '../../src-main/store/campaigns.ts';
import { calibrateCity } from '../../src-main/store/cities/calibrate-city.ts';
import { backUp } from '../../src-main/store/file/backup.ts';
import { identityOf } from '../../src-main/store/file/own-files.ts';
import { openWorkspace, reopenWorkspace } from '../../src-main/store/workspace.ts';
import { addRun } from '../exporters/runs.ts';
import { workspaceFrom } from '../fixtures/files.ts';
import { copyOf, scratchFolder, scratchPath, scratchService, scratchWorkspace } from '../support/scratch.ts';
import { townCampaign } from '../support/small-city.ts';
import { command, contentOf, filesBeside, isWindows, townWorkspace } from './harness.ts';

const base = townWorkspace();
const backup = scratchPath('backup.curbsense');
backUp(scratchWorkspace(copyOf(base)), backup);

const LOSSES = [
  ['deleted', (path) => fs.rmSync(path), 'deleted or moved'],
  ['deleted with its folder', (path) => fs.rmSync(dirname(path), { recursive: true }), 'deleted or moved'],
  ['renamed over', (path) => fs.renameSync(copyOf(backup), path), 'replaced by another file'],
  ['copied over', (path) => fs.copyFileSync(backup, path), 'replaced by another file'],
];

describe.skipIf(isWindows)('a workspace', () => {
  test.for(LOSSES)('%s takes no more work, and what is in its place is unharmed', ([, lose, cause]) => {
    const path = copyOf(base);
    const db = openWorkspace(path);
    addRun(db, {});
    lose(path);
    expect(() => saveCampaign(db, townCampaign())).toThrow(`${path} was ${cause}`);
    db.close();
    if (cause.startsWith('replaced')) expect(contentOf(path)).toEqual(contentOf(backup));
    else expect(fs.existsSync(path)).toBe(false);
  });

  test.for(LOSSES.slice(0, 3))(
    '%s just as another thread opens it is neither made anew nor mistaken',
    ([, lose, cause]) => {
      const path = copyOf(base);
      const identity = identityOf(path);
      lose(path);
      expect(() => reopenWorkspace(path, identity)).toThrow(`${path} was ${cause}`);
      expect(fs.existsSync(path)).toBe(cause.startsWith('replaced'));
    },
  );

  test('that is moved takes its latest work along', () => {
    const [path, moved] = [copyOf(base), scratchPath()];
    const db = scratchWorkspace(path);
    addRun(db, {});
    const before = contentOf(path);
    fs.renameSync(path, moved);
    expect(() => addRun(db, {})).toThrow('deleted or moved');
    expect(contentOf(moved)).toEqual(before);
  });

  test('is not taken for replaced when it is touched, or another connection writes to it or folds its log in', () => {
    const path = copyOf(base);
    const [ours, theirs] = [scratchWorkspace(path), scratchWorkspace(path)];
    const events = [
      () => fs.utimesSync(path, 1, 1),
      () => theirs.pragma('wal_checkpoint(PASSIVE)'),
      () => addRun(theirs, {}),
      () => theirs.exec('VACUUM').pragma('wal_checkpoint(TRUNCATE)'),
      () => ours.exec('VACUUM').pragma('wal_checkpoint(TRUNCATE)'),
    ];
    const ids = events.map((happen) => (happen(), saveCampaign(ours, townCampaign()).id));
    expect(ids).toEqual([1, 2, 3, 4, 5]);
  });

  test.for([
    ['runs.start', { campaign: townCampaign() }, LOSSES[2]],
    ['planning.sweep', { campaign: townCampaign(), axes: [], seeds: 3, workers: 1 }, LOSSES[0]],
  ])('that is lost during %s fails it, and every call until the page starts again', async ([name, input, loss]) => {
    const [path, [, lose, cause]] = [copyOf(base), loss];
    const service = scratchService(path);
    // The job cannot store its work, and so cannot end, before the loss.
    const holder = new Database(path).exec('BEGIN IMMEDIATE');
    const onProgress = () => {
      if (!holder.open) return;
      lose(path);
      holder.close();
    };
    await expect(service.call(name, input, { onProgress })).rejects.toThrow(cause);
    const later = [
      ['runs.list', {}],
      ['vans.rounds', { campaign: townCampaign() }],
    ];
    for (const reply of await Promise.all(later.map((call) => service.dispatch(...call))))
      expect(reply.failure.message).toContain(cause);
    expect(fs.existsSync(path)).toBe(cause.startsWith('replaced'));

    fs.copyFileSync(base, path);
    saveCampaign(scratchWorkspace(path), townCampaign());
    await service.call('app.welcome', {});
    expect(await service.call('runs.list', {})).toHaveLength(1);
  });

  test('that was replaced can be opened again from the menu', async () => {
    const path = copyOf(base);
    const workspaces = new Workspaces(path, scratchFolder());
    onTestFinished(() => workspaces.close());
    await workspaces.serviceOf(await workspaces.open(path)).call('campaigns.save', { settings: townCampaign() });
    fs.renameSync(copyOf(backup), path);
    expect(await workspaces.serviceOf(await workspaces.open(path)).call('campaigns.list', {})).toEqual([]);
  });
});

test('a backup copied over a workspace whose log remains is refused with advice that works', () => {
  const [live, path] = [scratchWorkspace(copyOf(base)), scratchPath()];
  addRun(live, {});
  fs.copyFileSync(`${live.name}-wal`, `${path}-wal`);
  fs.copyFileSync(backup, path);
  expect(() => openWorkspace(path)).toThrow(`move ${path}-wal and ${path}-shm to another folder`);
  for (const suffix of ['-wal', '-shm']) fs.rmSync(path + suffix, { force: true });
  openWorkspace(path).close();
  expect(contentOf(path)).toEqual(contentOf(backup));
});

describe.skipIf(isWindows)('a workspace in a read-only folder', () => {
  /** Root may write anywhere, until it gives up the right to. */
  function asReader(path, ...args) {
    const unprivileged = process.getuid() === 0 ? ['setpriv', '--bounding-set=-dac_override'] : [];
    const [file, ...rest] = [...unprivileged, process.execPath, ...command(...args)(path)];
    return new Promise((done) =>
      execFile(file, rest, { env: { ...process.env, TMPDIR: temporary } }, (error, stdout, stderr) =>
        done({ code: error?.code ?? 0, stdout, stderr }),
      ),
    );
  }
  const temporary = scratchFolder();

  function archived(path) {
    fs.chmodSync(dirname(path), 0o555);
    onTestFinished(() => fs.chmodSync(dirname(path), 0o755));
    return filesBeside(path);
  }

  test('of the first format is exported, refuses new work, and stays as it is', async () => {
    const [path, out] = [workspaceFrom('format-1'), scratchPath('ledger.csv')];
    const before = archived(path);
    expect(await asReader(path, 'export', 'ledger', 1, '--out', out)).toMatchObject({ code: 0 });
    expect(fs.readFileSync(out, 'utf8').split('\n').length).toBeGreaterThan(3);
    expect(await asReader(path, 'runs', 'remove', 1)).toMatchObject({
      code: 1,
      stderr: expect.stringContaining(`${path}: the file or its folder is read-only`),
    });
    expect(filesBeside(path)).toEqual(before);
    expect(fs.readdirSync(temporary).filter((name) => name.startsWith('curbsense'))).toEqual([]);
  });

  test('is refused before the long work whose result it could not keep', () => {
    const db = new Database(copyOf(base), { readonly: true });
    const progress = () => expect.unreachable('The work began.');
    for (const work of [
      () => runAndStore({ db, progress }, townCampaign(), { campaignId: null, parent: null }),
      () => calibrateCity(db, 'town', progress),
      () => checkImportable(db, 'town'),
    ])
      expect(work).toThrow('read-only');
    db.close();
  });

  test('shows the work that is still in its log', async () => {
    const live = scratchWorkspace(copyOf(base));
    addRun(live, {});
    const path = copyOf(base);
    fs.copyFileSync(`${live.name}-wal`, `${path}-wal`);
    archived(path);
    expect(JSON.parse((await asReader(path, 'verify', 2, '--json')).stdout)).toMatchObject({ identical: true });
  });
});
