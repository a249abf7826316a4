/** Sweeps that the first release began: its shards, and the results that it kept in the workspace. */
import { expect, test } from 'vitest';
import { FIGURES } from '../../src-main/simulation/measures/index.ts';
import { campaignKey } from '../../src-main/store/sweeps.ts';
import { parseCampaign } from '../../src-shared/campaign/campaign-rules.ts';
import { listSettings, withSettings } from '../../src-shared/campaign/settings.ts';
import { fixture, workspaceFrom } from '../fixtures/files.ts';
import { scratchFile, scratchService } from '../support/scratch.ts';
import { SWEEP } from './cases.ts';

const { whole, shards } = JSON.parse(fixture('released-goldens.json')).sweeps;
const service = scratchService(workspaceFrom('released-towns'));
const sweep = (shard) => service.call('planning.sweep', { ...SWEEP, shard, workers: 1 });

function merge(...parts) {
  const files = parts.map((cells) => service.grant(scratchFile('shard.json', cells), 'read'));
  return service.call('planning.merge', { files });
}

test('results kept with other figures are made again, once, and agree with the old ones', async () => {
  const { cells, resumed } = await sweep();
  expect(resumed).toBe(0);
  expect(cells).toMatchObject(whole);
  const always = FIGURES.filter(({ onlyWith }) => !onlyWith).map(({ name }) => name);
  expect(Object.keys(cells[0].metrics)).toEqual(always);
  expect(await sweep()).toMatchObject({ cells, resumed: 6 });
});

test('old shards merge with one another, and with today’s', async () => {
  expect(await merge(...shards)).toEqual(whole);
  const today = await sweep({ index: 2, count: 2 });
  expect(await merge(shards[0], today.cells)).toMatchObject(whole);
});

test('every setting that can change a figure changes the digest', () => {
  const campaign = parseCampaign(SWEEP.campaign);
  const keyWith = (changes) => campaignKey(withSettings(campaign, changes), 'data');
  const unread = listSettings().filter(({ path, choices, defaultValue }) => {
    const other =
      path === 'demand.date' ? '2024-03-05' : (choices.find((choice) => choice !== defaultValue) ?? 'other');
    return keyWith({ [path]: other }) === keyWith({});
  });
  expect(unread.map(({ path }) => path)).toEqual(['name', 'city', 'seed', 'currency']);
});
