import type { planningCalls } from '../../../src-shared/calls/planning.ts';
import { parseCampaign } from '../../../src-shared/campaign/campaign-rules.ts';
import { writeWholeFile } from '../../exporters/whole-file.ts';
import { compareMechanisms } from '../../planning/compare.ts';
import { paperCampaign, reproduce } from '../../planning/paper/reproduce.ts';
import { makePlan } from '../../planning/planner/plan.ts';
import { mergeShards, parseCells, type ShardFile } from '../../planning/shards.ts';
import { runSweep } from '../../planning/sweep.ts';
import { compareWays } from '../../planning/ways/compare-ways.ts';
import type { Handlers } from '../context.ts';
import { readJsonFile } from '../files/json-file.ts';
import { SweepRunner } from '../sweeps/sweep-runner.ts';

export const handlers: Handlers<typeof planningCalls> = {
  async 'planning.compare'({ campaign: input, seeds: count, ...running }, context) {
    const campaign = parseCampaign(input);
    const runner = new SweepRunner(context, running);
    const seeds = { first: campaign.seed, count };
    const compared = await compareMechanisms(runner, campaign, seeds);
    const { mechanism, currency } = campaign;
    return { mechanism, currency, generated: runner.generated, seeds, ...compared };
  },

  async 'planning.cheapest'({ campaign: input, seeds: count, ...running }, context) {
    const campaign = parseCampaign(input);
    const runner = new SweepRunner(context, running);
    const compared = await compareWays(runner, campaign, { first: campaign.seed, count });
    return { ...compared, currency: campaign.currency, generated: runner.generated };
  },

  async 'planning.sweep'({ campaign: input, axes, seeds, shard, ...running }, context) {
    const campaign = parseCampaign(input);
    const runner = new SweepRunner(context, running);
    const sweep = await runSweep(runner, { campaign, axes, seeds, shard });
    return { ...sweep, currency: campaign.currency, generated: runner.generated, resumed: runner.resumed };
  },

  async 'planning.merge'({ files }, { pathOf, progress }) {
    const shards: ShardFile[] = [];
    for (const file of files) {
      progress('Reading the shards', shards.length / files.length);
      shards.push({ name: file.name, json: await readJsonFile(pathOf(file, 'read'), file.name) });
    }
    return mergeShards(shards);
  },

  async 'planning.exportSweep'({ cells, target, perRun }, { pathOf }) {
    const { sweepChunks } = await import('../../exporters/sweep.ts');
    await writeWholeFile(pathOf(target, 'write'), sweepChunks(parseCells(cells, 'The sweep'), target.name, perRun));
    return null;
  },

  async 'planning.plan'({ campaign: input, question, seeds, ...running }, context) {
    const campaign = parseCampaign(input);
    const runner = new SweepRunner(context, running);
    const plan = await makePlan(runner, campaign, question, seeds);
    return { ...plan, currency: campaign.currency, generated: runner.generated };
  },

  'planning.paperCampaign': ({ city, like }, { db }) => paperCampaign(db, city, like && parseCampaign(like)),

  async 'planning.reproduce'({ campaign: input, experiments, seeds, ...running }, context) {
    const campaign = parseCampaign(input);
    const runner = new SweepRunner(context, running);
    const results = await reproduce(runner, campaign, experiments, seeds);
    const { city, currency, demand } = campaign;
    return { city, date: demand.date, start: demand.start, currency, generated: runner.generated, ...results };
  },
};
