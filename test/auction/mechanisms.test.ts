import { describe, expect, test } from 'vitest';
import { MECHANISMS } from '../../src-main/auction/mechanisms/index.ts';
import { exhaustiveAwards } from '../support/exhaustive.ts';
import { counterexample, paperExample } from '../support/paper-example.ts';
import { plainRbc } from '../support/plain-rbc.ts';
import { randomAuction } from '../support/random-auction.ts';
import { seeds } from '../support/seeds.ts';
import { awardLines, awardsOf, MECHANISM_NAMES, settled } from '../support/settled.ts';
import { referenceAuctions } from '../support/shared-data.ts';

describe('the paper’s section 4.3', () => {
  test('with a budget of 50', () => {
    const { report } = settled(paperExample(50));
    expect(awardLines(report.awards)).toEqual(['d1 k1 2200', 'd3 k2 1000', 'd4 k3 1300']);
    expect(report.objective).toBe(38);
    expect(report.awards.map((award) => award.objectiveWithout)).toEqual([18, 40, 41]);
    expect(report.tabu).toEqual([]);
  });

  test('with a budget of 40', () => {
    const { report } = settled(paperExample(40));
    expect(awardLines(report.awards)).toEqual(['d3 k2 900', 'd4 k3 1300']);
    expect(report.tabu).toEqual([{ driver: 'd1', task: 'k1', valuation: 20, winners: 3, capsTotal: 46 }]);
  });
});

test('every reference case comes out to the cent', (context) => {
  const cases = referenceAuctions(context);
  expect(cases.length).toBeGreaterThan(100);
  for (const entry of cases) expect(awardsOf(entry), JSON.stringify(entry)).toEqual(awardLines(entry.expected));
});

test.each(MECHANISM_NAMES)('%s agrees with exhaustive search', (mechanism) => {
  for (const seed of seeds(300)) {
    const entry = randomAuction(seed, mechanism, { drivers: 5, tasks: 4, scale: 1000 });
    expect(awardsOf(entry), `seed ${seed}`).toEqual(exhaustiveAwards(entry));
  }
});

test.each(MECHANISMS.map(({ info }) => info))('$name keeps just the guarantees that it claims', (info) => {
  const reports = seeds(400).map(
    (seed) => settled(randomAuction(seed, info.name, { grain: seed % 2 ? 1 : 500 })).report,
  );
  expect(reports.every((report) => report.spent <= report.budget)).toBe(info.withinBudget);
  expect(reports.flatMap((report) => report.awards).every((award) => award.bonus >= 0)).toBe(info.individuallyRational);
});

test('rbc’s repairs and payments equal those of solving afresh each time', () => {
  let strikes = 0;
  for (const seed of seeds(20)) {
    const { auction, outcome } = settled(
      randomAuction(seed, 'rbc', { drivers: 40, tasks: 30, density: 0.1, scale: 1000 }),
    );
    strikes += outcome.tabu.length;
    expect(outcome.awards.map(({ offer, payment }) => [offer, payment])).toEqual(plainRbc(auction));
  }
  expect(strikes).toBeGreaterThan(200);
});

describe('ties', () => {
  const tasks = [{ id: 'k', dedicatedCost: 20 }];
  const offers = ['b', 'a'].map((driver) => ({ driver, task: 'k', valuation: 20, cap: 20 }));

  test.each(MECHANISM_NAMES)('%s makes an award that saves nothing, to the first of equal bidders', (mechanism) => {
    expect(awardsOf({ mechanism, budget: 20, tasks, offers })).toEqual(['b k 2000']);
  });

  test('two awards beat one that saves as much', () => {
    const pairs = [
      ['d1', 'k1', 10],
      ['d1', 'k2', 15],
      ['d2', 'k1', 15],
    ];
    const entry = {
      mechanism: 'vcg',
      budget: 100,
      tasks: ['k1', 'k2'].map((id) => ({ id, dedicatedCost: 20 })),
      offers: pairs.map(([driver, task, valuation]) => ({ driver, task, valuation, cap: 30 })),
    };
    expect(awardsOf(entry)).toEqual(['d1 k2 2000', 'd2 k1 1500']);
  });
});

test('declining an offer does not move its reserve price', () => {
  const entry = counterexample('reserve');
  entry.offers.push({ driver: 'd3', task: 'k1', valuation: null, cap: 22 });
  expect(awardsOf(entry)).toEqual(['d1 k1 2200']);
});

test.each(MECHANISM_NAMES)('%s settles an auction with nothing in it', (mechanism) => {
  expect(settled({ mechanism, budget: 0, tasks: [], offers: [] }).report).toMatchObject({ awards: [], spent: 0 });
});

test.each([
  [{ mechanism: 'vgc' }, /"vgc" is not one of .* Did you mean "vcg"/],
  [{ budget: 1.005 }, /budget: Must have at most two decimals/],
  [{ budgets: 1 }, /Unknown key. Did you mean "budget"/],
  [{ tasks: [{ id: 'k1', dedicatedCost: 1 }] }, /offers.1.task: There is no task "k2"/],
  [{ offers: [{ driver: 'd', task: 'k1', valuation: 5, cap: 4 }] }, /Must not exceed the offer’s cap/],
  [{ offers: [1, 2].map((cap) => ({ driver: 'd', task: 'k1', valuation: 1, cap })) }, /d already has an offer for k1/],
])('refuses %j', (change, message) => {
  expect(() => settled({ ...counterexample('rbc'), ...change })).toThrow(message);
});
