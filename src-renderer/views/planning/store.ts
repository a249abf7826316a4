/** The planning forms and their last results, kept while other views are open. */
import { defineStore } from 'pinia';
import { computed, reactive, ref, shallowReactive, shallowRef } from 'vue';
import type { CallOptions } from '../../../src-shared/calls/define.ts';
import type { Campaign } from '../../../src-shared/campaign/campaign.ts';
import { CancelledError, toldOf } from '../../../src-shared/errors.ts';
import type { Message } from '../../../src-shared/messages.ts';
import { PAPER_SEEDS, type ExperimentName, type Reproduction } from '../../../src-shared/studies/experiments.ts';
import type { Plan, Question } from '../../../src-shared/studies/plan.ts';
import type { Axis, Sweep } from '../../../src-shared/studies/sweep.ts';
import { useCampaigns } from '../../stores/campaigns.ts';
import { useJobs, type Job } from '../../stores/jobs.ts';
import { useNotices } from '../../stores/notices.ts';

/** What a number box holds. */
export type Typed = number | string | undefined;

export interface Inquiry<Result> {
  /** The last one for the open campaign, with that campaign as it then was. */
  readonly answer: { result: Result; campaign: Campaign } | null;
  readonly job: Job | undefined;
  readonly failure: Message | null;
  start: (work: (campaign: Campaign, options: CallOptions) => Promise<Result>) => Promise<void>;
}

function inquiry<Result>(title: string): Inquiry<Result> {
  const campaigns = useCampaigns();
  const jobs = useJobs();
  const answers = shallowReactive(new Map<number | null, Inquiry<Result>['answer']>());
  const failure = shallowRef<{ campaignId: number | null; message: Message } | null>(null);

  async function start(work: (campaign: Campaign, options: CallOptions) => Promise<Result>): Promise<void> {
    const { campaign, currentId: campaignId } = campaigns;
    if (!campaign || jobs.find(title)) return;
    failure.value = null;
    try {
      answers.set(campaignId, { campaign, result: await jobs.track(title, (options) => work(campaign, options)) });
    } catch (error) {
      if (error instanceof CancelledError)
        useNotices().tell('Cancelled', { detail: 'Finished runs are kept for next time.' });
      else failure.value = { campaignId, message: toldOf(error) };
    }
  }

  return reactive({
    answer: computed(() => answers.get(campaigns.currentId) ?? null),
    job: computed(() => jobs.find(title)),
    failure: computed(() => (failure.value?.campaignId === campaigns.currentId ? failure.value.message : null)),
    start,
  }) as Inquiry<Result>;
}

export const usePlanning = defineStore('planning', () => ({
  tool: ref<'planner' | 'sweep' | 'experiments'>('planner'),
  question: reactive({
    find: 'budget' as Question['find'],
    completion: 85 as Typed,
    confidence: 90 as Typed,
    maxAddedWait: undefined as Typed,
    most: undefined as Typed,
  }),
  plan: inquiry<Plan>('Planning'),
  design: reactive({ axes: [] as { name: string; values: string }[], seeds: 10 as Typed }),
  sweep: inquiry<Sweep & { axes: Axis[] }>('Sweeping'),
  preset: reactive({ name: 'bids' as ExperimentName, seeds: PAPER_SEEDS as Typed }),
  reproduction: inquiry<Reproduction & { paper: Campaign }>('Running the paper’s experiment'),
}));
