import { readdirSync, readFileSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { copyOf, scratchFile } from '../support/scratch.ts';
import { townCampaign } from '../support/small-city.ts';
import { command, contentOf, isWindows, runNode, script, townWorkspace } from './harness.ts';
import { BACKUP } from './trial-migrations.ts';

const LARGE = { 'fleet.typeB': 100, 'tasks.random': 700, budget: 40_000, mechanism: 'rbc' };
const base = townWorkspace(LARGE);
const campaign = scratchFile('campaign.json', JSON.stringify(townCampaign(LARGE)));

/** Room for SQLite's shared memory and little else. */
const limit = 40_000;

function expectRefusal({ end, stderr }, cause) {
  expect(end).toBe(1);
  expect(stderr).toMatch(cause);
  expect(stderr).not.toMatch(/SQLITE_|EFBIG|\n\s+at /);
}

describe.skipIf(isWindows)('without room', () => {
  test.each([
    ['SQLite finds the disk full', { pages: statSync(base).size / 4096 + 2 }, /the disk is full\. What it held/],
    ['a write is cut short', { limit }, /the disk is full, over a size limit/],
  ])('a run is absent when %s', async (_, fault, cause) => {
    const path = copyOf(base);
    expectRefusal(await runNode(command('run', campaign)(path), fault), cause);
    expect(contentOf(path)).toEqual(contentOf(base));
  });

  test.each([
    ['an export', ['export', 'ledger', 1], /Cannot write .*earlier\.csv: the file would be larger/],
    ['a backup', ['backup', '--force'], /Cannot write .*earlier\.csv: the disk is full/],
  ])('%s leaves the earlier file and nothing else', async (_, words, cause) => {
    const out = scratchFile('earlier.csv', 'earlier');
    expectRefusal(await runNode(command(...words, '--out', out)(copyOf(base)), { limit }), cause);
    expect(readFileSync(out, 'utf8')).toBe('earlier');
    expect(readdirSync(dirname(out))).toEqual(['earlier.csv']);
  });

  test('for its backup, a migration does not start', async () => {
    const path = copyOf(base);
    const { stderr } = await runNode([script('open.ts'), path, 'trial'], { limit });
    expect(stderr).toContain(`Cannot write ${join(dirname(path), BACKUP)}: the disk is full`);
    expect(contentOf(path)).toEqual(contentOf(base));
    expect(readdirSync(dirname(path))).toEqual(['workspace.curbsense']);
  });
});
