import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { cli, cliJson } from '../support/cli.ts';
import { scratchFile, scratchPath } from '../support/scratch.ts';
import { TOWN_DATE, TOWN_HISTORY_DATE, townCampaign } from '../support/small-city.ts';
import { townService } from './town.ts';

const { workspace, service, alone } = townService();
const campaign = scratchFile('town.json', townCampaign());
const SWEEP = ['sweep', campaign, '--set', 'mechanism=rbc', '--vary', 'fleet.typeB=4,8', '--seeds', 3, '--workers', 1];

test('shards from two workspaces merge into what one sweep prints', async () => {
  const [first, csv] = [scratchPath('1.json'), scratchPath('whole.csv')];
  const [whole, second, text] = await Promise.all([
    cliJson(workspace, SWEEP),
    cliJson(townService().workspace, [...SWEEP, '--shard', '2/2']),
    cli(workspace, [...SWEEP, '--shard', '1/2', '--out', first]),
  ]);
  const estimate = { mean: expect.any(Number), low: expect.any(Number), high: expect.any(Number) };
  const cell = (typeB) => ({
    settings: { 'fleet.typeB': typeB },
    runs: expect.any(Number),
    metrics: { socialSurplus: estimate },
  });
  expect(whole).toMatchObject([cell(4), cell(8)]);
  expect(second).toMatchObject([cell(4), cell(8)]);
  expect(whole[1].samples[0]).toEqual({ seed: 1, ...alone({ mechanism: 'rbc', 'fleet.typeB': 8 }) });
  expect(text.stdout).toMatch(/^Shard 1\/2: 3 runs in 2 cells/);
  expect(await cliJson(workspace, ['sweep', 'merge', first, scratchFile('2.json', second), '--out', csv])).toEqual(
    whole,
  );
  expect(readFileSync(csv, 'utf8')).toContain('fleet.typeB,runs,campaignCost_mean');
});

test('a plan says how to apply it, and a target out of reach is an answer, not a failure', async () => {
  const ask = ['plan', campaign, '--set', 'mechanism=rbc', '--completion', 0.6, '--confidence', 0.8, '--seeds', 5];
  const [text, capped] = await Promise.all([cli(workspace, ask), cliJson(workspace, [...ask, '--max', 50])]);
  expect(text.stdout).toMatch(/Apply it with: --set budget=\d+/);
  expect(capped).toMatchObject({ feasible: false, budget: null, binding: ['budget'] });
});

test('one seed gives figures without intervals', async () => {
  const { stdout } = await cli(workspace, ['compare', campaign, '--seeds', 1]);
  expect(stdout).toMatch(/One seed gives no interval[^]*dedicated-only[^]*no-sensing/);
  expect(stdout).not.toMatch(/NaN|±/);
});

test('reproduce runs the paper’s three experiments on a city, beside the published values', async () => {
  const { date, experiments, warnings } = await cliJson(workspace, [
    'reproduce',
    '--city',
    'town',
    '--seeds',
    1,
    '--set',
    'tasks.random=12',
  ]);
  expect(date).toBe(TOWN_DATE);
  expect(warnings.join()).toMatch(/only 300 trips, not the 2,000 asked for/);
  expect(experiments.map(({ name, cells }) => [name, cells.length])).toEqual([
    ['type-b', 56],
    ['type-a', 56],
    ['bids', 40],
  ]);
  expect(experiments.flatMap(({ cells }) => cells).filter((cell) => cell.published)).toHaveLength(40);
  expect(experiments[2].cells[20]).toMatchObject({
    settings: { 'demand.requests': 2000, 'bids.min': 2, 'bids.max': 4, 'fleet.typeB': 20, 'fleet.typeA': 120 },
    metrics: { tasks: { mean: 12 } },
    published: { meanWaitSeconds: 103.39, matchRate: 0.96, completionRate: 0.3325, socialSurplus: 675.73 },
  });
  expect(JSON.stringify(experiments.map(({ findings }) => findings))).not.toMatch(/NaN|Infinity| of 0/);
});

test('the paper’s campaign takes only days, start, depots and seed from another', async () => {
  expect(await service.call('planning.paperCampaign', { city: 'town', like: townCampaign({ seed: 9 }) })).toMatchObject(
    {
      ...{
        seed: 9,
        depots: [{ lon: 10, lat: 40 }],
        budget: 2000,
        tasks: { random: 80 },
        fleet: { typeA: 120, typeB: 20 },
      },
      demand: { date: TOWN_DATE, start: '08:00', minutes: 120, historyDates: [TOWN_HISTORY_DATE] },
    },
  );
});

test.concurrent.each([
  [['sweep', '--shard', '0/2'], /I from 1 to N/],
  [['sweep', '--out', 'sweep.xlsx'], /\.csv or \.json/],
  [['plan', '--completion', 85], /fraction above 0 and at most 1, such as 0.85/],
  [['reproduce'], /--city/],
])('%j fails with its cause', async (args, message) => {
  const { code, stdout, stderr } = await cli(workspace, args);
  expect([code, stdout]).toEqual([1, '']);
  expect(stderr).toMatch(message);
});

test('a sweep over the ways of buying shows what the vans cost, and not the paper’s price for them', async () => {
  const small = ['--set', 'tasks.random=6', '--seeds', 1, '--workers', 1];
  const { stdout } = await cli(workspace, ['sweep', campaign, '--vary', 'procurement=auction,vans', ...small]);
  const [auction, vans] = ['auction', 'vans'].map((procurement) => alone({ procurement, 'tasks.random': 6 }));
  expect(stdout).toMatch(new RegExp(`^vans +1 +${vans.totalCost.toFixed(2)} +100%`, 'm'));
  expect(stdout).toMatch(new RegExp(`^auction +1 +– +– +${auction.spent.toFixed(2)} `, 'm'));
  expect(stdout).not.toContain('Campaign cost');
});
