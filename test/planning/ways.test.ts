import { describe, expect, test } from 'vitest';
import { withoutAuctions } from '../../src-main/planning/runner.ts';
import { estimatePerTask } from '../../src-main/planning/ways/ranking.ts';
import { againstVans, cheapestOf } from '../../src-main/planning/ways/verdict.ts';
import { seedsFrom } from '../support/seeds.ts';
import { townCampaign } from '../support/small-city.ts';
import { townService } from './town.ts';

const { service, alone } = townService();
const cheapest = (changes, seeds = 3) => service.call('planning.cheapest', { campaign: townCampaign(changes), seeds });
const cents = (units) => Math.round(100 * units);

/** Of 100 tasks. */
const bought = (totalCost, tasksByDriver, tasksByVan = 0) => {
  const tasksDone = tasksByDriver + tasksByVan;
  const spent = tasksByVan === 0 ? totalCost : 20 * tasksByDriver;
  const costs = { totalCost, spent, vanCost: totalCost - spent, sensorCost: 0 };
  return { ...costs, tasksDone, tasksByDriver, tasksByVan, tasksMissed: 100 - tasksDone };
};

describe('the ways of buying', () => {
  test('each equals its own runs, made alone, and its costs add up', async () => {
    const changes = { 'fleet.sensorCost': 1.11, 'tasks.random': 10, 'tasks.urgent': { count: 4, minutes: 15 } };
    const { ways, seeds, flatPrice } = await cheapest(changes);
    expect(ways.map(({ name }) => name)).toEqual(['vans', 'flat', 'auction', 'mix']);
    expect(flatPrice.seeds.first).toBe(seeds.first + seeds.count);
    for (const { name, settings, samples, metrics } of ways) {
      expect(Math.min(metrics.tasksMissed.low, metrics.spent.low, 14 - metrics.tasksDone.high)).toBeGreaterThanOrEqual(
        0,
      );
      for (const sample of samples) {
        const run = alone({ ...changes, ...settings, seed: sample.seed });
        const byDriversOnly = name === 'flat' || name === 'auction';
        expect(cents(sample.totalCost)).toBe(byDriversOnly ? cents(run.spent) + 10 * 111 : cents(run.totalCost));
        expect(sample.tasksMissed).toBe(byDriversOnly ? 14 - run.tasksAwarded : run.tasksMissed);
      }
    }
  });

  test('the flat price is within 3% of the level from which, in a scan, every price gets the tasks done', async () => {
    const changes = { 'tasks.random': 12, 'sensing.dedicatedPerKm': 40 };
    const { flatPrice } = await cheapest(changes);
    const outcome = (price) => {
      const runs = seedsFrom(4, 3).map((seed) => alone({ ...changes, mechanism: 'flat', flatPrice: price, seed }));
      return runs.reduce((sum, run) => sum + run.tasksAwarded, 0);
    };
    const scan = seedsFrom(28, 45).map((halves) => ({ price: halves / 2, done: outcome(halves / 2) }));
    const most = Math.max(...scan.map(({ done }) => done));
    const best = scan[scan.findLastIndex(({ done }) => most - done > 0.05 * 36) + 1];
    expect(flatPrice.price).toBeLessThanOrEqual(1.03 * best.price);
    expect(most - outcome(flatPrice.price)).toBeLessThanOrEqual(0.05 * 36);
  });

  test('vans win where they are cheap to drive, and lose where they are dear', async () => {
    const cheap = await cheapest({ 'tasks.random': 10, 'sensing.dedicatedPerKm': 0.5 }, 2);
    expect(cheap.cheapest).toBe('vans');
    expect(cheap.sentence).toMatch(/^Vans alone are cheapest here, at [\d.]+ for 10 of 10 tasks, because /);
    const dear = await cheapest({ 'tasks.random': 10, 'sensing.dedicatedPerKm': 200, budget: 400 }, 2);
    expect(dear.cheapest).not.toBe('vans');
  });

  test('a budget that holds the drivers back is named, and a campaign with no tasks is refused', async () => {
    const { warnings } = await cheapest({ 'tasks.random': 12, budget: 60 }, 1);
    expect(warnings.join()).toContain('The budget of 60.00 holds drivers back');
    await expect(cheapest({ 'tasks.random': 0 }, 1)).rejects.toThrow('no tasks');
  });

  test('leaving the dear tasks undone does not win, and is said', () => {
    const samples = {
      vans: bought(1500, 0, 100),
      flat: bought(400, 40),
      auction: bought(2000, 99),
      mix: bought(1400, 10, 88),
    };
    const ways = Object.entries(samples).map(([name, sample]) => ({ name, samples: [sample] }));
    expect(cheapestOf(ways)).toEqual({
      cheapest: 'mix',
      sentence: expect.stringMatching(
        /1,400.00 for 98 of 100 tasks.*; a flat price costs less a task but misses 58 more\.$/,
      ),
    });
  });

  test('the cost per task is of all runs together, so a run that does nothing does not break it', () => {
    expect(estimatePerTask([bought(100, 10), bought(0, 0), bought(500, 20)]).mean).toBe(20);
    expect(estimatePerTask([bought(0, 0)])).toBeUndefined();
  });
});

describe('a run against vans on rounds', () => {
  test.each([
    [bought(1080, 90), 'cheaper', 'The auction costs 20% less a task than vans on rounds'],
    [bought(1620, 90), 'dearer', 'The auction loses here: it costs 20% more a task than vans on rounds'],
    [bought(0, 0), 'dearer', 'The auction loses here: it gets no task done'],
    [bought(600, 50), 'fewer', 'The auction costs 20% less a task than vans on rounds, but misses 40 more tasks'],
    [bought(1800, 100), 'more', 'The auction costs 20% more a task than vans on rounds, but does 10 more tasks'],
    [bought(1350, 90), 'level', 'The auction is level with vans on rounds'],
  ])('is put in words', (run, verdict, heading) => {
    expect(againstVans('auction', run, bought(1350, 0, 90))).toMatchObject({ verdict, heading });
  });

  test('its vans are those of a whole run under vans, even once the city has gone', async () => {
    const { service: own, alone: ownAlone } = townService();
    const actions = [{ type: 'release', cycle: 4, points: [{ lon: 10.01, lat: 40.03 }] }];
    const changes = { actions, 'tasks.urgent': { count: 5, minutes: 8 }, 'fleet.sensorCost': 2, 'vans.costPerHour': 7 };
    const { runId, spent } = await own.call('runs.start', { campaign: townCampaign(changes) });
    const { totalCost, tasksMissed } = ownAlone({ ...changes, procurement: 'vans' });
    await own.call('data.removeCity', { city: 'town' });
    const { run, vans } = await own.call('runs.againstVans', { runId });
    expect(vans).toMatchObject({ totalCost, tasksMissed, spent: 0 });
    expect(cents(run.totalCost)).toBe(cents(spent) + 2000);
  });
});

describe('planning where vans take part', () => {
  const mix = { procurement: 'mix', 'tasks.random': 4, 'tasks.urgent': { count: 6, minutes: 12 } };
  const plan = (changes, completion) =>
    service.call('planning.plan', {
      campaign: townCampaign({ ...mix, ...changes }),
      question: { completion, confidence: 0.5 },
      seeds: 4,
    });

  test('tasks done by vans count toward the target', async () => {
    const { feasible, budget, explanation, confirmation } = await plan({}, 0.5);
    expect([feasible, budget, confirmation.metrics.completionRate.mean]).toEqual([true, 0, 0]);
    expect(explanation).toContain('drivers and vans complete at least 50%');
  });

  test('with no vans to be had, drivers need a budget', async () => {
    const { budget, confirmation } = await plan({ 'vans.count': 0 }, 0.5);
    expect(budget).toBeGreaterThan(75);
    const { first, count } = confirmation.seeds;
    const runs = seedsFrom(first, count).map((seed) => alone({ ...mix, 'vans.count': 0, budget, seed }));
    expect(runs.filter((run) => run.tasksMissed <= 5).length).toBe(confirmation.runsMeetingTarget);
  });

  test('too few vans are named as the cause', async () => {
    const { feasible, binding } = await plan({ procurement: 'vans', 'vans.count': 0 }, 0.5);
    expect([feasible, binding]).toEqual([false, ['vans']]);
  });
});

test('the baseline with no auctions has no detours either', () => {
  const changes = { 'detours.maxDelaySeconds': 300, 'sensing.stopSeconds': 0 };
  expect(alone(changes).tasksByDetour).toBeGreaterThan(0);
  expect(alone({ ...changes, ...withoutAuctions(townCampaign(changes)) }).auctions).toBe(0);
});
