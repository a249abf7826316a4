/** The planner's advice against a scan of every whole budget, on the town. */
import { expect, test } from 'vitest';
import { makePlan } from '../../src-main/planning/planner/plan.ts';
import { measureRun } from '../../src-main/simulation/run.ts';
import { loadRunData } from '../../src-main/store/cities/run-data.ts';
import { scratchWorkspace } from '../support/scratch.ts';
import { seedsFrom } from '../support/seeds.ts';
import { addTown, townCampaign } from '../support/small-city.ts';

const [TASKS, SEEDS, MAY_MISS] = [20, 5, 1];
const db = scratchWorkspace();
addTown(db);
const town = townCampaign({ 'tasks.random': TASKS, 'demand.minutes': 30, 'fleet.typeB': 6 });
const data = loadRunData(db, town);

const made = new Map();
function run(campaign, seed) {
  const key = `${JSON.stringify(campaign)} ${seed}`;
  if (!made.has(key)) made.set(key, { seed, ...measureRun({ ...campaign, seed }, data).metrics() });
  return made.get(key);
}
const runner = {
  check: () => '',
  warningsOf: () => [],
  observe: async () => undefined,
  measure: async (batches) => batches.map(({ campaign, seeds }) => seeds.map((seed) => run(campaign, seed))),
};
const plan = (completion, most) => makePlan(runner, town, { find: 'budget', completion, confidence: 0.8, most }, SEEDS);

const scan = seedsFrom(150, 280).map((budget) => {
  const rates = seedsFrom(town.seed, SEEDS).map((seed) => run({ ...town, budget }, seed).completionRate);
  return { budget, reached: rates.toSorted()[MAY_MISS], mean: rates.reduce((a, b) => a + b) / SEEDS };
});
const targets = [...new Set(scan.map(({ reached }) => reached))].filter((reached) => reached > scan[0].reached);

test('the town’s completion does fall as the budget rises, in places', () => {
  expect(scan.some(({ reached }, at) => reached < scan[at - 1]?.reached)).toBe(true);
});

test('the search starts confirming within 1% of the smallest budget that passes', async () => {
  for (const target of targets) {
    const { rejected, confirmation } = await plan(target);
    const smallest = scan.find(({ reached }) => reached >= target).budget;
    expect((rejected[0] ?? confirmation)?.value, `for ${target}`).toBeLessThanOrEqual(1.01 * smallest);
  }
});

test('a limit that does not bind changes no answer', async () => {
  for (const target of targets.slice(0, 4)) {
    const { budget } = await plan(target);
    for (const share of [1, 1.03, 1.14, 1.5, 20]) expect((await plan(target, share * budget)).budget).toBe(budget);
  }
});

test('a target out of reach gets the highest one that is confirmed, and a best case within a task of the scan’s', async () => {
  const { lowerTarget, curve, prospects } = await plan(1);
  expect(await plan(lowerTarget.completion)).toMatchObject({ feasible: true, budget: lowerTarget.value });
  for (const higher of targets.filter((target) => target > lowerTarget.completion))
    expect((await plan(higher)).feasible).toBe(false);
  const quoted = curve.find(({ value }) => value === prospects.value).metrics.completionRate.mean;
  expect(quoted).toBeGreaterThanOrEqual(Math.max(...scan.map(({ mean }) => mean)) - 1 / TASKS);
});
