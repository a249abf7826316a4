import { expect, test } from 'vitest';
import { randomStream } from '../../src-main/city/random.ts';
import {
  estimateDifferences,
  estimateMean,
  estimateMetrics,
  estimateShare,
} from '../../src-main/planning/statistics.ts';
import { CORE_FIGURES } from '../../src-shared/results/figures.ts';

const run = (figures) => ({ ...Object.fromEntries(CORE_FIGURES.map((name) => [name, 0])), ...figures });

// Two-sided 95% points of Student's t, as any table gives them.
test.each([
  [1, 12.7062],
  [2, 4.3027],
  [4, 2.7764],
  [9, 2.2622],
  [19, 2.093],
  [39, 2.0227],
  [120, 1.9799],
  [9999, 1.9602],
])('with %i degrees of freedom the interval is %f standard errors wide', (freedom, t) => {
  // One value of n among zeros has a mean of 1 and a standard error of 1.
  const { mean, low, high } = estimateMean([freedom + 1, ...new Array(freedom).fill(0)]);
  expect(mean).toBe(1);
  expect(high - 1).toBeCloseTo(t, 4);
  expect(1 - low).toBeCloseTo(t, 4);
});

test('paired differences give the known interval for Student’s sleep data', () => {
  const runs = (hours) => hours.map((meanWaitSeconds) => run({ meanWaitSeconds }));
  const first = runs([0.7, -1.6, -0.2, -1.2, -0.1, 3.4, 3.7, 0.8, 0, 2]);
  const second = runs([1.9, 0.8, 1.1, 0.1, -0.1, 4.4, 5.5, 1.6, 4.6, 3.4]);
  const { mean, low, high } = estimateDifferences(first, second).meanWaitSeconds;
  expect(mean).toBe(-1.58);
  expect(low).toBeCloseTo(-2.4598858, 6);
  expect(high).toBeCloseTo(-0.7001142, 6);
});

test('the interval covers the true mean 19 times in 20', () => {
  const random = randomStream(1, 'coverage');
  const normal = () => Math.sqrt(-2 * Math.log(1 - random.fraction())) * Math.cos(2 * Math.PI * random.fraction());
  const intervals = Array.from({ length: 10_000 }, () => estimateMean(Array.from({ length: 5 }, normal)));
  expect(intervals.filter(({ low, high }) => low <= 0 && high >= 0).length / 10_000).toBeCloseTo(0.95, 2);
});

test.each([
  [90, 100],
  [1, 40],
  [5, 10],
  [199, 200],
])('at each end of the interval for %i of %i, the binomial tail is 2.5%', (successes, runs) => {
  const chanceOf = (p, from, to) => {
    let [sum, ways] = [0, 1];
    for (let k = 0; k <= to; ways *= (runs - k) / ++k) if (k >= from) sum += ways * p ** k * (1 - p) ** (runs - k);
    return sum;
  };
  const { low, high } = estimateShare(successes, runs);
  expect(chanceOf(low, successes, runs)).toBeCloseTo(0.025, 5);
  expect(chanceOf(high, 0, successes)).toBeCloseTo(0.025, 5);
});

test('success in every run, or in none, still leaves doubt', () => {
  expect(estimateShare(100, 100)).toEqual({ mean: 1, low: expect.closeTo(0.025 ** 0.01, 7), high: 1 });
  expect(estimateShare(0, 10)).toEqual({ mean: 0, low: 0, high: expect.closeTo(1 - 0.025 ** 0.1, 7) });
});

test('one run has no interval, money has whole cents, and a rate stays a rate', () => {
  expect(estimateMetrics([run({ spent: 12.34 })]).spent).toEqual({ mean: 12.34, low: 12.34, high: 12.34 });
  const { spent, completionRate } = estimateMetrics([
    run({ spent: 1, completionRate: 1 }),
    run({ spent: 1, completionRate: 1 }),
    run({ spent: 2, completionRate: 0.1 }),
  ]);
  expect(spent).toEqual({ mean: 1.33, low: -0.1, high: 2.77 });
  expect(completionRate).toEqual({ mean: 0.7, low: 0, high: 1 });
});
