import { expect, test } from 'vitest';
import { MECHANISMS } from '../../src-main/auction/mechanisms/index.ts';
import { townCampaign } from '../support/small-city.ts';
import { townService } from './town.ts';

const { service, alone } = townService();
const compare = (changes, seeds) => service.call('planning.compare', { campaign: townCampaign(changes), seeds });

const actions = [
  { type: 'budget', cycle: 2, change: 50 },
  { type: 'withdraw', cycle: 1, tasks: ['T3'] },
  { type: 'release', cycle: 4, points: [{ lon: 10.01, lat: 40.03 }] },
];

test.each([{}, { actions }])('every alternative equals its own runs, made alone', async (changes) => {
  const { alternatives } = await compare(changes, 3);
  const mechanisms = MECHANISMS.map(({ info }) => info.name);
  expect(alternatives.map(({ name }) => name)).toEqual(mechanisms.toSpliced(4, 0, 'dedicated-only', 'no-sensing'));
  for (const { settings, samples } of alternatives) {
    expect(samples).toEqual([1, 2, 3].map((seed) => ({ seed, ...alone({ ...changes, ...settings, seed }) })));
  }
});

test('the baselines differ in what the tasks cost, and not on the street', async () => {
  const [reserve, , , , dedicated, none] = (await compare({}, 5)).alternatives;
  expect(dedicated.metrics.campaignCost).toEqual(reserve.metrics.dedicatedOnlyCost);
  expect([dedicated.metrics.spent.high, dedicated.metrics.auctions.high, none.metrics.campaignCost.high]).toEqual([
    0, 0, 0,
  ]);
  expect(dedicated.differences['no-sensing'].meanWaitSeconds).toEqual({ mean: 0, low: 0, high: 0 });
  expect(reserve.differences['no-sensing'].meanEarningsTypeB.low).toBeGreaterThan(0);
});

test('differences are paired by seed', async () => {
  const [reserve, rbc] = (await compare({}, 5)).alternatives;
  const gaps = reserve.samples.map((run, at) => run.socialSurplus - rbc.samples[at].socialSurplus);
  const mean = gaps.reduce((a, b) => a + b) / 5;
  const margin = 2.776445 * Math.sqrt(gaps.reduce((sum, gap) => sum + (gap - mean) ** 2, 0) / 4 / 5);
  const near = (value) => expect.closeTo(value, 1.9);
  expect(reserve.differences.rbc.socialSurplus).toEqual({
    mean: near(mean),
    low: near(mean - margin),
    high: near(mean + margin),
  });
  // Both face the same tasks, which an unpaired interval would not know.
  expect(reserve.differences.rbc.dedicatedOnlyCost).toEqual({ mean: 0, low: 0, high: 0 });
});
