import { describe, expect, test } from 'vitest';
import { makePlan } from '../../src-main/planning/planner/plan.ts';
import { CORE_FIGURES } from '../../src-shared/results/figures.ts';
import { questionSchema } from '../../src-shared/studies/plan.ts';
import { seedsFrom } from '../support/seeds.ts';
import { pointAt, townCampaign } from '../support/small-city.ts';
import { townService } from './town.ts';

const TARGET = { completion: 0.75, confidence: 0.9 };

describe('the search, on made-up responses', () => {
  /** `respond(campaign, seed)` gives the figures of a run with auctions. */
  function planOn(respond, question = {}) {
    const blank = { ...Object.fromEntries(CORE_FIGURES.map((name) => [name, 0])), tasks: 10 };
    const figures = (campaign, seed) =>
      campaign.release.minIdleDrivers > campaign.fleet.typeB
        ? {}
        : { spent: Math.min(campaign.budget, 2000), ...respond(campaign, seed) };
    const runner = {
      check: () => '',
      warningsOf: () => [],
      observe: async () => undefined,
      measure: async (batches) =>
        batches.map(({ campaign, seeds }) => seeds.map((seed) => ({ ...blank, seed, ...figures(campaign, seed) }))),
    };
    return makePlan(runner, townCampaign(), questionSchema.parse({ ...TARGET, ...question }));
  }
  const done = (enough) => ({ completionRate: Number(enough) });

  test.each([0, 0.07, 37, 1234, 56_789])('finds a threshold of %d to within 2%', async (least) => {
    const { budget } = await planOn(({ budget }) => done(budget >= least));
    expect(budget).toBeGreaterThanOrEqual(least);
    expect(budget).toBeLessThanOrEqual(1.02 * least);
  });

  test('finds the first of two stretches that pass, though the largest budget fails', async () => {
    const plan = await planOn(({ budget }) =>
      done((budget >= 450 && budget < 700) || (budget >= 1400 && budget < 3000)),
    );
    expect(plan.budget).toBeGreaterThanOrEqual(450);
    expect(plan.budget).toBeLessThan(460);
  });

  test('finds a band that the limit on the wait leaves between two scanned budgets', async () => {
    const respond = ({ budget }) => ({ ...done(budget >= 1100), meanWaitSeconds: budget / 100 });
    expect((await planOn(respond, { maxAddedWaitSeconds: 11.5 })).budget).toBeCloseTo(1105, -1.1);
    expect(await planOn(respond, { maxAddedWaitSeconds: 10 })).toMatchObject({
      feasible: false,
      binding: ['added-wait'],
    });
  });

  test('rejects what only the search’s seeds support, and never confirms on a seed twice', async () => {
    const plan = await planOn(({ budget }, seed) => done(budget >= (seed <= 40 ? 1000 : 1100)));
    expect(plan.rejected.map(({ value }) => value)).toEqual([1000, 1020, 1070]);
    // The step to 1,160 was a long one, so the planner comes back down.
    expect(plan.budget).toBe(1100);
    const ranges = [plan.curve[0], ...plan.rejected, plan.confirmation].map(({ seeds }) => seeds);
    const seeds = ranges.flatMap(({ first, count }) => seedsFrom(first, count));
    expect(new Set(seeds).size).toBe(440);
  });

  test('gives no answer that fresh seeds keep rejecting', async () => {
    const plan = await planOn(({ budget }, seed) => done(budget >= 1000 && seed <= 40));
    expect(plan).toMatchObject({ feasible: false, budget: null, settings: null, confirmation: null });
  });

  test('names the highest target that enough runs reach', async () => {
    const respond = (_, seed) => ({ completionRate: 0.3 + (seed % 40) / 100 });
    expect((await planOn(respond)).explanation).toMatch(/Enough runs reach 34%/);
    const feasible = async (completion) => (await planOn(respond, { completion })).curve.some(({ passed }) => passed);
    expect([await feasible(0.34), await feasible(0.35)]).toEqual([true, false]);
  });

  describe('where completion peaks at 3,200 and falls again', () => {
    const respond = ({ budget }) => ({
      completionRate: Math.max(budget > 3200 ? 0.765 : 0, 0.815 - Math.abs(budget - 3200) / 10_000),
    });

    test('advises the target at the peak, and quotes the peak as the best case', async () => {
      const { lowerTarget, prospects, explanation } = await planOn(respond, { completion: 0.85 });
      expect(lowerTarget).toEqual({ completion: 0.81, value: expect.closeTo(3155, -1.1) });
      expect(prospects.value).toBeCloseTo(3200, -2.3);
      expect(explanation).not.toContain('unlimited');
    });

    test('blames a limit below the peak, though an unlimited budget fails too', async () => {
      expect(await planOn(respond, { completion: 0.8, most: 2900 })).toMatchObject({
        binding: ['budget'],
        lowerTarget: { completion: 0.78 },
      });
    });
  });

  test('takes a second look before it calls a narrow miss a miss', async () => {
    const unlucky = await planOn(({ budget }, seed) => done(budget >= 1000 && seed > 5));
    expect(unlucky).toMatchObject({ feasible: true, budget: 1000, confirmation: { seeds: { first: 121 } } });
    const short = await planOn(({ budget }, seed) => done(budget >= 1000 && seed % 8 > 0));
    expect(short.explanation).toMatch(/missed, though within sampling error/);
  });
});

describe('on the town', () => {
  const { service, roads, alone, tally } = townService();
  const plan = (changes, question, seeds) =>
    service.call('planning.plan', { campaign: townCampaign(changes), question: { ...TARGET, ...question }, seeds });
  const runsOnTarget = (changes, seeds) =>
    seeds
      .map((seed) => alone({ ...changes, seed }))
      .filter((run) => run.completionRate >= 0.75 && run.remainingBudget >= 0).length;

  test('the fewest Type-B vehicles keep the fleet’s size, and fewer fall short', async () => {
    const { typeB, settings, confirmation, curve, rejected } = await plan(
      { mechanism: 'rbc', budget: 2000 },
      { find: 'type-b' },
    );
    const fleet = (count) => ({ mechanism: 'rbc', budget: 2000, 'fleet.typeB': count, 'fleet.typeA': 32 - count });
    expect(settings).toEqual({ 'fleet.typeB': typeB, 'fleet.typeA': 32 - typeB });
    const seeds = seedsFrom(confirmation.seeds.first, confirmation.seeds.count);
    expect(confirmation.runsMeetingTarget).toBe(runsOnTarget(fleet(typeB), seeds));
    expect([...curve, ...rejected].some(({ value, passed }) => value === typeB - 1 && !passed)).toBe(true);
    // One fewer may lie within sampling error of the target; two fewer must not.
    expect(runsOnTarget(fleet(typeB - 2), seedsFrom(5000, 100))).toBeLessThan(84);
  });

  test('a mechanism that ignores the budget gets one that covers its payments', async () => {
    const { budget } = await plan({ mechanism: 'vcg-forced' }, {}, 20);
    expect(runsOnTarget({ mechanism: 'vcg-forced', budget }, seedsFrom(5000, 100))).toBeGreaterThanOrEqual(82);
  });

  const expired = { tasks: { points: [{ lon: 10.01, lat: 40.05, deadline: '08:01' }] } };
  test.each([
    [['budget'], { mechanism: 'rbc' }, { most: 100 }],
    [['budget'], { mechanism: 'rbc', budget: 100 }, { find: 'type-b' }],
    [['idle-drivers'], { mechanism: 'rbc', 'fleet.typeB': 1 }, {}],
    [['idle-drivers'], { mechanism: 'rbc', 'fleet.typeB': 0 }, {}],
    [['idle-drivers'], { mechanism: 'rbc' }, { find: 'type-b', most: 1 }],
    [['cheaper-by-dedicated'], { 'sensing.dedicatedPerKm': 2 }, {}],
    [['idle-drivers', 'cheaper-by-dedicated'], { 'sensing.dedicatedPerKm': 1, 'fleet.typeB': 1 }, {}],
    [['added-wait'], { mechanism: 'rbc' }, { maxAddedWaitSeconds: 0 }],
    [['schedule'], expired, {}],
    [['idle-drivers', 'schedule'], { mechanism: 'rbc', 'fleet.typeB': 1, 'demand.minutes': 5, 'tasks.random': 20 }, {}],
  ])('%j binds with %j and %j', async (binding, changes, question) => {
    expect(await plan(changes, question, 10)).toMatchObject({ feasible: false, budget: null, binding });
  });

  test('gives each point’s chance and price over the fresh runs, and pools random tasks by square', async () => {
    const points = [
      { id: 'far', ...pointAt(roads, 250) },
      { id: 'at the depot', ...pointAt(roads, 0) },
    ];
    const changes = { tasks: { points, random: 20 } };
    const { settings, confirmation, prospects } = await plan(changes, { completion: 0.5 }, 10);
    const runs = seedsFrom(confirmation.seeds.first, 25).map((seed) => tally({ ...changes, ...settings, seed }));
    const paid = runs.filter((run) => run.outcomes[0] === 'awarded').map((run) => run.payments[0] / 100);
    const expectedPayment = expect.closeTo(paid.reduce((a, b) => a + b) / paid.length, 1.9);
    expect(prospects.tasks).toMatchObject([
      { id: 'at the depot', observed: 25, chance: 0, expectedPayment: null, dedicatedCost: 0 },
      { id: 'far', observed: 25, chance: paid.length / 25, expectedPayment },
    ]);
    const total = (of) => prospects.squares.reduce((sum, square) => sum + of(square), 0);
    const awarded = runs.reduce((sum, run) => sum + run.metrics().tasksAwarded, 0);
    expect(total((square) => square.observed)).toBe(25 * 20);
    expect(total((square) => square.observed * square.chance)).toBeCloseTo(awarded - paid.length, 6);
  });

  test('is the same with any number of workers, and when resumed', async () => {
    const ask = (running) =>
      service.call('planning.plan', {
        campaign: townCampaign(),
        question: { ...TARGET, completion: 0.5 },
        seeds: 6,
        ...running,
      });
    const first = await ask({ workers: 1, fresh: true });
    expect(await ask({ workers: 2, fresh: true })).toEqual(first);
    expect(await ask({ workers: 2 })).toEqual(first);
  });

  test('a campaign with no tasks is refused', async () => {
    await expect(plan({ 'tasks.random': 0 })).rejects.toThrow('no tasks');
  });
});
