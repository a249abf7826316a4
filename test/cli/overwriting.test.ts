import { copyFileSync, linkSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { withSettings } from '../../src-shared/campaign/settings.ts';
import { EXPORT_KINDS, EXPORTS } from '../../src-shared/results/exports.ts';
import { cli } from '../support/cli.ts';
import { AUCTIONS_CAMPAIGN, copyPrepared } from '../support/prepared.ts';
import { scratchFile, scratchFolder, scratchService, scratchWorkspace } from '../support/scratch.ts';

const folder = scratchFolder();
const at = (name) => join(folder, name);
const service = scratchService(await copyPrepared('auctions', at('work.curbsense')));
const target = (name) => service.grant(at(name), 'write');
const command = (...args) => cli(at('work.curbsense'), args, { cwd: folder });
const campaign = JSON.stringify({ ...AUCTIONS_CAMPAIGN, tasks: { file: 'tasks.csv' } });

await copyPrepared('auctions', at('copy.curbsense'));
const brief = withSettings(AUCTIONS_CAMPAIGN, { 'demand.minutes': 10, 'demand.requests': 20, 'tasks.random': 3 });
const vansRun = await service.call('runs.start', { campaign: { ...brief, procurement: 'vans' } });

test.for([
  ['a campaign file', campaign],
  ['a campaign file', Buffer.from(`\ufeff${campaign}`, 'utf16le')],
  ['a campaign file', '\ufeff {"bugdet": 5, "city": "demo", "demand": {"date": "2025-03-07",}'],
  ['a workspace', null],
])('no call turns %s into something else: %#', async ([kind, content]) => {
  if (content) writeFileSync(at('own.json'), content);
  else copyFileSync(at('copy.curbsense'), at('own.json'));
  const before = readFileSync(at('own.json'));
  const calls = [
    ['exports.write', { runId: 1, kind: 'ledger' }],
    ['auctions.exportLp', { runId: 1, cycle: (await service.call('runs.ledger', { runId: 1 }))[0].cycle }],
    ['exports.write', { runId: 1, kind: 'coverage', format: 'csv' }],
    ['vans.rounds', { campaign: AUCTIONS_CAMPAIGN, format: 'csv' }],
    ['vans.export', { runId: vansRun.runId, format: 'csv' }],
    ['coverage.gaps', { campaign: AUCTIONS_CAMPAIGN }],
    ...(content ? [] : [['campaigns.new', { city: 'demo' }]]),
    content ? ['workspace.backup', { overwrite: true }] : ['exports.campaign', { runId: 1 }],
  ];
  for (const [name, input] of calls)
    await expect(
      service.call(name, { ...input, target: service.grant(at('own.json'), 'write', 'own.csv') }),
    ).rejects.toThrow(`it is ${kind}.`);
  expect(readFileSync(at('own.json')).equals(before)).toBe(true);
});

test('another workspace that is open is safe, and so is its log', () => {
  scratchWorkspace(at('open.curbsense'));
  for (const name of ['open.curbsense', 'open.curbsense-wal'])
    expect(() => service.checkTarget(at(name))).toThrow('it is a workspace');
});

test('every export replaces an earlier one', async () => {
  for (const kind of EXPORT_KINDS) {
    for (const format of EXPORTS[kind].formats.filter((name) => name.endsWith('json'))) {
      const { bytes } = await service.call('exports.write', { runId: 1, kind, format, target: target('again') });
      expect(readFileSync(at('again'))).toHaveLength(bytes);
    }
  }
  for (let times = 0; times < 2; times++) await service.call('exports.campaign', { runId: 1, target: target('again') });
  expect(JSON.parse(readFileSync(at('again'), 'utf8')).city).toBe('demo');
});

test('a command spares its inputs under any name, unless forced', async () => {
  const inputs = {
    'mine.json': campaign,
    'tasks.csv': 'id,lon,lat\nA,-73.98,40.75\n',
    'auction.json': JSON.stringify({ mechanism: 'vcg', budget: 10, tasks: [], offers: [] }),
  };
  for (const [name, content] of Object.entries(inputs)) writeFileSync(at(name), content);
  symlinkSync(at('tasks.csv'), at('link.csv'));
  linkSync(at('auction.json'), at('auction.lp'));
  const refusals = await Promise.all([
    command('sweep', 'mine.json', '--out', './mine.json'),
    command('sweep', 'mine.json', '--out', 'link.csv'),
    command('auction', 'auction.json', '--lp', 'auction.lp'),
  ]);
  for (const refusal of refusals)
    expect(refusal).toMatchObject({ code: 1, stderr: expect.stringMatching(/this command reads it.*--force/) });
  for (const [name, content] of Object.entries(inputs)) expect(readFileSync(at(name), 'utf8')).toBe(content);

  expect(await command('export', 'ledger', 1, '--out', 'mine.json', '--force')).toMatchObject({ code: 0 });
  expect(JSON.parse(readFileSync(at('mine.json'), 'utf8')).runId).toBe(1);
});

test.for([
  ['rounds', 'forced.geojson'],
  ['gaps', 'forced.geojson', '--seeds', 2, '--max', 2],
  ['export', 'rounds', vansRun.runId],
])('%s takes --force', async (words) => {
  const path = scratchFile('forced.geojson', brief, folder);
  expect(await command(...words, '--out', path, '--force')).toMatchObject({ code: 0 });
  expect(JSON.parse(readFileSync(path, 'utf8')).type).toBe('FeatureCollection');
});
