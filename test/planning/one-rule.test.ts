import { expect, test } from 'vitest';
import { overridden, setByExperiments } from '../../src-main/hosts/cli/overridden.ts';
import { cli } from '../support/cli.ts';
import { scratchFile } from '../support/scratch.ts';
import { townCampaign } from '../support/small-city.ts';
import { townService } from './town.ts';

const { service, workspace } = townService();

test.for([
  ['planning.sweep', { axes: [] }],
  ['planning.compare', {}],
  ['planning.plan', { question: { completion: 0.2, confidence: 0.5 } }],
])('%s treats a task far from every road as a run does', async ([name, input]) => {
  const tasks = { random: 5, points: [{ name: 'Buoy', lon: 11, lat: 40 }] };
  const ask = (farTasks) =>
    service.call(name, { campaign: townCampaign({ tasks, 'sensing.farTasks': farTasks }), seeds: 2, ...input });
  await expect(ask('refuse')).rejects.toThrow('Buoy');
  expect((await ask('leave-out')).warnings).toContain('Left out 1 task far from every road: Buoy.');
});

test('a --set that an experiment varies or fixes is named, whole or in part, and no other', () => {
  const warnings = (only, ...sets) => overridden(sets, setByExperiments(only));
  expect(warnings(['type-a', 'bids'], 'mechanism=vcg', 'budget=900')).toEqual([
    '--set mechanism is overridden by the experiment type-a and the experiment bids.',
  ]);
  expect(warnings(['bids'], 'bids={"min":1}')).toEqual(['--set bids.min is overridden by the experiment bids.']);
  expect(warnings(['type-b'], 'demand.requests=null')).toHaveLength(1);
  expect(warnings(['type-b'], 'bids.min=1', 'demand.minutes=30')).toEqual([]);
});

test.for([
  [
    ['reproduce', '--only', 'bids', '--set', 'demand.minutes=5', '--set', 'bids.min=3'],
    'bids.min',
    'the experiment bids',
  ],
  [['sweep', '--vary', 'budget=100', '--set', 'budget=5'], 'budget', '--vary'],
  [['plan', '--completion', 0.1, '--set', 'budget=5'], 'budget', 'the search'],
])('%j says so', async ([[command, ...options], path, setter]) => {
  const file = scratchFile('town.json', townCampaign());
  const { code, stderr } = await cli(workspace, [command, file, '--seeds', 1, '--workers', 1, ...options]);
  expect([code, stderr]).toEqual([0, expect.stringContaining(`--set ${path} is overridden by ${setter}`)]);
});
