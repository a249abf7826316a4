import { existsSync, readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { openWorkspace } from '../../src-main/store/workspace.ts';
import { addRun } from '../exporters/runs.ts';
import { cli } from '../support/cli.ts';
import { copyOf, scratchPath, scratchService, scratchWorkspace } from '../support/scratch.ts';
import { contentOf, runNode, script, townWorkspace } from './harness.ts';
import { BACKUP, TRIAL_MIGRATIONS } from './trial-migrations.ts';

const base = townWorkspace();
const beside = (path) => readdirSync(dirname(path)).sort();

describe('a migration', () => {
  test('is backed up first, and keeps the rows that refer to a table it rebuilds', () => {
    const path = copyOf(base);
    openWorkspace(path, TRIAL_MIGRATIONS).close();
    const { trips, payments } = contentOf(base);
    expect(contentOf(path)).toMatchObject({ format: TRIAL_MIGRATIONS.length, trips, payments });
    expect(contentOf(join(dirname(path), BACKUP))).toEqual(contentOf(base));
  });

  test('makes no backup of a new or current workspace', () => {
    const [made, current] = [scratchPath(), copyOf(base)];
    openWorkspace(made, TRIAL_MIGRATIONS).close();
    openWorkspace(current).close();
    expect([made, current].map(beside)).toEqual([['workspace.curbsense'], ['workspace.curbsense']]);
  });

  test.each([
    ['DELETE FROM trips; SELECT * FROM absent', 'no such table'],
    ['DELETE FROM cities', 'broken references'],
  ])('that fails (%s) changes nothing, and a later one keeps its backup', (sql, cause) => {
    const path = copyOf(base);
    expect(() => openWorkspace(path, [...TRIAL_MIGRATIONS, sql])).toThrow(new RegExp(`Cannot upgrade .*${cause}`));
    expect(contentOf(path)).toEqual(contentOf(base));
    openWorkspace(path, TRIAL_MIGRATIONS).close();
    expect(beside(path)).toEqual(['workspace.curbsense', BACKUP.replace('backup', 'backup-2'), BACKUP]);
  });

  test('happens once when several programs open the workspace together', async () => {
    const path = copyOf(base);
    const ends = await Promise.all([1, 2, 3, 4].map(() => runNode([script('open.ts'), path, 'trial'])));
    for (const { end, stderr } of ends) expect(end, stderr).toBe(0);
    expect(beside(path).filter((name) => name.includes('backup'))).toEqual([BACKUP]);
  });
});

describe('a backup on request', () => {
  test('holds what is still in the log, and none of a transaction under way', async () => {
    const path = copyOf(base);
    const db = scratchWorkspace(path);
    addRun(db, { seed: 2 });
    const committed = contentOf(path);
    db.exec('BEGIN IMMEDIATE; DELETE FROM trips');
    const out = scratchPath('copy.curbsense');
    expect(await cli(path, ['backup', '--out', out])).toMatchObject({ code: 0 });
    db.exec('ROLLBACK');
    expect(beside(out)).toEqual(['copy.curbsense']);
    expect(contentOf(out)).toEqual(committed);
    expect(await scratchService(out).call('workspace.verifyRun', { runId: 2 })).toMatchObject({ identical: true });
  });

  test('replaces a file only if asked, and never a workspace that is in use', async () => {
    const service = scratchService(copyOf(base));
    const other = scratchPath();
    const db = openWorkspace(other);
    const backUp = (overwrite) =>
      service.call('workspace.backup', { target: service.grant(other, 'write'), overwrite });
    await expect(backUp(true)).rejects.toThrow('is in use');
    db.close();
    await expect(backUp(false)).rejects.toThrow('exists already');
    await backUp(true);
    expect(contentOf(other)).toEqual(contentOf(base));
  });

  test('of a mistyped path fails, and makes no workspace there', async () => {
    const path = scratchPath();
    const service = scratchService(path);
    const target = service.grant(scratchPath(), 'write');
    await expect(service.call('workspace.backup', { target })).rejects.toThrow('There is no workspace at');
    expect(existsSync(path)).toBe(false);
  });
});
