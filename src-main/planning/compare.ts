/** Runs every mechanism, and the campaign with no auctions and with no tasks, on the same seeds. */
import type { Campaign } from '../../src-shared/campaign/campaign.ts';
import { reported } from '../../src-shared/messages.ts';
import { BASELINES, type Comparison } from '../../src-shared/studies/comparison.ts';
import type { SeedRange } from '../../src-shared/studies/estimates.ts';
import { MECHANISMS } from '../auction/mechanisms/index.ts';
import { changed, seedsOf, withoutAuctions, type Runner } from './runner.ts';
import { estimateDifferences, estimateMetrics } from './statistics.ts';

/** Programs read the alternatives by position, so a new mechanism comes after the baselines. */
const BASELINES_AT = 4;

const UNEQUAL_TASKS =
  'A withdrawn task counts only where a driver had already taken it, so the alternatives differ in their tasks. ' +
  'Compare their saving rather than their cost.';

function withoutTasks({ actions }: Campaign): Record<string, unknown> {
  return { tasks: { random: 0 }, actions: actions.filter((action) => action.type === 'budget') };
}

export async function compareMechanisms(
  runner: Runner,
  campaign: Campaign,
  range: SeedRange,
): Promise<Pick<Comparison, 'alternatives' | 'warnings' | 'messages'>> {
  runner.check(campaign);
  const seeds = seedsOf(range);
  const mechanisms = MECHANISMS.map(({ info: { name, title } }) => ({
    name,
    title,
    baseline: false,
    settings: { mechanism: name },
  }));
  const simulated = [
    ...mechanisms.slice(0, BASELINES_AT),
    { name: 'dedicated-only', title: BASELINES['dedicated-only'], baseline: true, settings: withoutAuctions(campaign) },
    { name: 'no-sensing', title: BASELINES['no-sensing'], baseline: true, settings: withoutTasks(campaign) },
    ...mechanisms.slice(BASELINES_AT),
  ];
  const samples = await runner.measure(
    simulated.map(({ settings }) => ({ campaign: changed(campaign, settings), seeds })),
    'Comparing mechanisms',
  );
  const all = simulated.map((alternative, at) => ({ ...alternative, samples: samples[at] }));
  const alternatives = all.map(({ samples, ...alternative }) => {
    const others = all.filter(({ name }) => name !== alternative.name);
    const differences = others.map((other) => [other.name, estimateDifferences(samples, other.samples)] as const);
    const metrics = estimateMetrics(samples);
    return { ...alternative, runs: samples.length, metrics, differences: Object.fromEntries(differences), samples };
  });
  const withdraws = campaign.actions.some(({ type, cycle }) => type === 'withdraw' && cycle > 1);
  return {
    alternatives,
    ...reported('warnings', [...runner.warningsOf(campaign), ...(withdraws ? [UNEQUAL_TASKS] : [])]),
  };
}
