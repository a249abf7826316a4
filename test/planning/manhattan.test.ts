/** The promises made for the paper's campaign, on the real data. */
import { beforeEach, expect, test } from 'vitest';
import { parseAxis } from '../../src-shared/studies/sweep.ts';
import { readCampaign } from '../support/campaigns.ts';
import { copyPrepared } from '../support/prepared.ts';
import { scratchPath, scratchService } from '../support/scratch.ts';
import { hasData, needsData } from '../support/shared-data.ts';

const path = scratchPath();
if (hasData) await copyPrepared('manhattan', path);
const service = scratchService(path);
const paperLow = (changes) => ({
  ...readCampaign('paper-low'),
  ...changes,
});

beforeEach(needsData);

test.each([
  [2000, 1.08],
  [1200, 1.9],
  [600, 3],
])('at a budget of %i, reserve saves at least %d times what rbc does, and riders fare alike', async (budget, times) => {
  const axes = [parseAxis('mechanism=reserve,rbc')];
  const { cells } = await service.call('planning.sweep', { campaign: paperLow({ budget }), axes, seeds: 20 });
  const [reserve, rbc] = cells;
  expect(reserve.metrics.socialSurplus.mean / rbc.metrics.socialSurplus.mean).toBeGreaterThanOrEqual(times);
  expect(Math.abs(reserve.metrics.matchRate.mean - rbc.metrics.matchRate.mean)).toBeLessThanOrEqual(0.005);
});

test('the planner’s budget meets its target on 100 fresh seeds, and 15% less does not', async () => {
  const question = { completion: 0.85, confidence: 0.9 };
  const { feasible, budget } = await service.call('planning.plan', { campaign: paperLow(), question, seeds: 20 });
  expect(feasible).toBe(true);
  const axes = [parseAxis(`budget=${budget},${(0.85 * budget).toFixed(2)}`)];
  const { cells } = await service.call('planning.sweep', { campaign: paperLow({ seed: 10_001 }), axes, seeds: 100 });
  const [enough, less] = cells.map(({ samples }) => samples.filter((run) => run.tasksAwarded >= 68).length);
  // Two standard errors below 90 in 100.
  expect(enough).toBeGreaterThanOrEqual(84);
  expect(less).toBeLessThan(84);
}, 600_000);
