import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { cli, cliJson } from '../support/cli.ts';
import { counterexample, paperExample } from '../support/paper-example.ts';
import { copyPrepared } from '../support/prepared.ts';
import { scratchFile, scratchFolder, scratchWorkspace } from '../support/scratch.ts';
import { awardLines } from '../support/settled.ts';
import { addTown, townCampaign } from '../support/small-city.ts';

const folder = scratchFolder();
const workspace = await copyPrepared('demo-city', join(folder, 'workspace.curbsense'));
addTown(scratchWorkspace(workspace));

const file = (name, content) => scratchFile(name, content, folder);
const town = file('town.json', townCampaign());

test('run with no file runs the demo and prints the contract’s summary', async () => {
  const summary = await cliJson(workspace, ['run', '--set', 'budget=900', '--set', 'fleet.typeB=10']);
  const names = `runId requests matchRate meanWaitSeconds tasks completionRate socialSurplus spent remainingBudget
    campaignCost meanEarningsTypeA meanEarningsTypeB simulationMs`.split(/\s+/);
  for (const name of names) expect(summary[name], name).toBeGreaterThanOrEqual(0);
  expect(summary.spent + summary.remainingBudget).toBeCloseTo(900, 6);
  expect(summary.generated).toBe(true);
});

test('a task file is found beside its campaign, and show and audit read the run', async () => {
  file('tasks.csv', 'id,name,lon,lat\nfar,Far corner,10.02,40.05\n');
  const { runId, tasks } = await cliJson(workspace, [
    'run',
    file('filed.json', { ...townCampaign(), tasks: { file: 'tasks.csv' } }),
  ]);
  expect(tasks).toBe(1);
  const lp = join(folder, 'cycle.lp');
  expect(await cliJson(workspace, ['show', runId, '--cycle', 1, '--lp', lp])).toMatchObject({
    awards: [{ task: 'far' }],
  });
  expect(readFileSync(lp, 'utf8')).toMatch(/task "far"[^]*Maximize/);
  expect(await cliJson(workspace, ['audit', runId, '--verify'])).toMatchObject({
    withinBudget: true,
    profitableDeviations: [],
    verified: true,
  });
});

test('without --json a run is a table, and a name cannot steer the terminal', async () => {
  const { stdout } = await cli(workspace, [
    'run',
    town,
    '--set',
    'name=a\u001b[2Jb',
    '--set',
    'mechanism=vcg',
    '--set',
    'budget=0',
  ]);
  expect(stdout).toMatch(/Budget left +-[\d,.]+ +a deficit/);
  expect(stdout).toContain('a [2Jb');
});

test('auction gives one result for one entry and a list for a list, in any encoding', async () => {
  const one = await cliJson(workspace, [
    'auction',
    file('one.json', Buffer.from(`\ufeff${JSON.stringify(paperExample(40))}`, 'utf16le')),
  ]);
  expect(awardLines(one.awards)).toEqual(['d3 k2 900', 'd4 k3 1300']);
  const list = await cliJson(workspace, [
    'auction',
    file('list.json', ['rbc', 'reserve'].map(counterexample)),
    '--audit',
    '--verify',
  ]);
  expect(list).toMatchObject([
    { verified: true, audit: { withinBudget: true, individuallyRational: true, profitableDeviations: [{ gain: 2 }] } },
    { verified: true, audit: { profitableDeviations: [] } },
  ]);
});

test.each([
  [['run', join(folder, 'absent.json')], /Cannot read .*absent.json: there is no such file/],
  [['run', file('cut.json', '{"city": "to')], /cut.json is not valid JSON/],
  [['run', town, '--set', 'fleet.typeC=3'], /fleet.typeC: Unknown key. Did you mean "type[AB]"/],
  [['run', file('ansi.json', Buffer.from('{"name": "Café"}', 'latin1'))], /Save it as UTF-8/],
  [['run', town, '--set', 'budget'], /--set takes path=value/],
  [['auction', file('bad.json', [paperExample(1), {}])], /Entry 2: .*budget: Is required/s],
  [['show', 'latest'], /must be a whole number/],
])('%j fails with its cause and no stack trace', async (args, message) => {
  const { code, stdout, stderr } = await cli(workspace, [...args, '--json']);
  expect([code, stdout]).toEqual([1, '']);
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/^\s+at /m);
});

test('the list of runs says how each bought, and counts the tasks that vans did', async () => {
  const { runId } = await cliJson(workspace, ['run', town, '--set', 'procurement=vans', '--set', 'tasks.random=4']);
  const { stdout } = await cli(workspace, ['runs']);
  expect(stdout).toMatch(new RegExp(`^ *${runId} .* town +vans +– +1 +100% +0.00 `, 'm'));
});
