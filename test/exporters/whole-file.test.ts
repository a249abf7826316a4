import { execFileSync } from 'node:child_process';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { writeWholeFile } from '../../src-main/exporters/whole-file.ts';
import { UserError } from '../../src-shared/errors.ts';
import { scratchFolder } from '../support/scratch.ts';
import { townCampaign } from '../support/small-city.ts';
import { exportSetting } from './setting.ts';

const isWindows = process.platform === 'win32';

function folderWithEarlierFile() {
  const folder = scratchFolder();
  const file = join(folder, 'ledger.csv');
  fs.writeFileSync(file, 'earlier');
  return { folder, file };
}

test('the earlier file stands until the new one is complete, and stays if that fails', async () => {
  const { folder, file } = folderWithEarlierFile();
  function* failing() {
    yield 'x'.repeat(200_000);
    expect(fs.readFileSync(file, 'utf8')).toBe('earlier');
    throw new Error('halfway');
  }
  await expect(writeWholeFile(file, failing())).rejects.toThrow('halfway');
  expect(fs.readFileSync(file, 'utf8')).toBe('earlier');
  expect(fs.readdirSync(folder)).toEqual(['ledger.csv']);
});

test.skipIf(isWindows)('a link stays a link, and a private file stays private', async () => {
  const { folder, file } = folderWithEarlierFile();
  fs.chmodSync(file, 0o600);
  fs.symlinkSync(file, join(folder, 'link.csv'));
  await writeWholeFile(join(folder, 'link.csv'), ['new']);
  expect(fs.readFileSync(file, 'utf8')).toBe('new');
  expect(fs.statSync(file).mode & 0o777).toBe(0o600);
});

test.skipIf(isWindows)('a target that cannot be written is refused with its cause', async () => {
  const { folder, file } = folderWithEarlierFile();
  execFileSync('mkfifo', [join(folder, 'pipe')]);
  const causes = {
    [folder]: 'it is a folder',
    [join(folder, 'absent', 'x.csv')]: 'its folder does not exist',
    [join(file, 'x.csv')]: /its path is a file|its folder does not exist/,
    [join(folder, 'x'.repeat(300))]: 'its name is too long',
    [join(folder, 'pipe')]: 'not an ordinary file',
  };
  for (const [target, cause] of Object.entries(causes)) {
    const error = await writeWholeFile(target, ['new']).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(UserError);
    expect(error.message).toMatch(cause);
  }
  expect(fs.readdirSync(folder).sort()).toEqual(['ledger.csv', 'pipe']);
});

test('two exports to one name leave one of them whole', async () => {
  const { folder, file } = folderWithEarlierFile();
  await Promise.all(['a', 'b'].map((letter) => writeWholeFile(file, Array(50).fill(letter.repeat(20_000)))));
  expect(fs.readFileSync(file, 'utf8')).toMatch(/^(a{1000000}|b{1000000})$/);
  expect(fs.readdirSync(folder)).toEqual(['ledger.csv']);
});

const { path, folder, service, runs, exported } = exportSetting();

test.skipIf(isWindows)('no export or backup replaces the workspace, under any of its names', async () => {
  fs.symlinkSync(path, join(folder, 'soft.csv'));
  fs.linkSync(path, join(folder, 'hard.csv'));
  fs.symlinkSync(folder, join(folder, 'again'));
  const aliases = ['soft.csv', 'hard.csv', 'again/workspace.curbsense-journal'].map((name) => join(folder, name));
  for (const name of [path, `${path}-wal`, `${path}-shm`, ...aliases]) {
    const target = service.grant(name, 'write', 'ledger.csv');
    await expect(service.call('exports.write', { runId: 1, kind: 'ledger', target })).rejects.toThrow(
      'the workspace itself',
    );
    await expect(service.call('workspace.backup', { target })).rejects.toThrow('the workspace itself');
  }
  expect(await service.call('workspace.check', {})).toMatchObject({ sound: true, runs: 3 });
});

test('a cancelled export leaves the earlier file', async () => {
  const { file, text } = await exported('report', runs.empty, 'report.html');
  const cancellation = new AbortController();
  const options = { signal: cancellation.signal, onProgress: () => cancellation.abort() };
  // The audit of a large fleet lasts until the cancellation arrives.
  const large = await service.call('runs.start', {
    campaign: townCampaign({ 'fleet.typeB': 300, 'tasks.random': 900, budget: 90_000 }),
  });
  const input = { runId: large.runId, kind: 'report', target: service.grant(file, 'write') };
  await expect(service.call('exports.write', input, options)).rejects.toThrow('Cancelled');
  expect(fs.readFileSync(file, 'utf8')).toBe(text);
  expect(fs.readdirSync(folder).filter((name) => name.endsWith('.partial'))).toEqual([]);
});
