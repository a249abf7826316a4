import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { checkCampaign } from '../../src-shared/campaign/campaign-rules.ts';
import { listSettings } from '../../src-shared/campaign/settings.ts';
import { awardLines, settled } from '../support/settled.ts';
import { ROOT } from '../support/shared-data.ts';

const page = readFileSync(join(ROOT, 'docs/campaign-file.md'), 'utf8');

test('the manual lists every setting with its default', () => {
  const rows = new Map(Array.from(page.matchAll(/^\| `([\w.]+)` +\| (.*?) +\|/gm), ([, path, value]) => [path, value]));
  for (const { path, defaultValue, kind } of listSettings()) {
    expect(rows.get(path), path).toMatch(
      defaultValue === undefined || kind === 'list' ? /^(unset|required|none)$/ : String(defaultValue),
    );
  }
});

test('the manual’s example files are valid', () => {
  const [campaign, auction] = Array.from(page.matchAll(/```json\n(.*?)```/gs), ([, json]) => JSON.parse(json));
  expect(checkCampaign(campaign).problems).toEqual([]);
  expect(awardLines(settled(auction).report.awards)).toEqual(['d2 k2 2300']);
});
