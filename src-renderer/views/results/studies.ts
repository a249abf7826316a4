/** The comparisons made so far of a run's campaign, by run. They are kept while other views are open. */
import { defineStore } from 'pinia';
import { reactive, shallowReactive } from 'vue';
import type { CallOutput } from '../../../src-shared/calls/index.ts';
import type { Run } from '../../../src-shared/results/run.ts';
import { bridge } from '../../bridge/index.ts';
import { useJobs } from '../../stores/jobs.ts';

type Call = 'planning.compare' | 'planning.cheapest';

export interface Study<Result> {
  form: { seeds: number | string | undefined };
  resultOf: (run: Run) => Result | undefined;
  /** Lets a result stand for a run that it led to. */
  handOn: (result: Result, runId: number) => void;
  isBusy: () => boolean;
  start: (run: Run) => Promise<void>;
}

function study<Name extends Call>(call: Name, title: string, seeds: number): Study<CallOutput<Name>> {
  const jobs = useJobs();
  const form = reactive({ seeds });
  const results = shallowReactive(new Map<number, CallOutput<Name>>());
  return {
    form,
    resultOf: ({ summary }) => results.get(summary.runId),
    handOn: (result, runId) => void results.set(runId, result),
    isBusy: () => jobs.find(title) !== undefined,
    async start({ campaign, summary }) {
      const input = { campaign, seeds: Number(form.seeds) };
      const result = await jobs.run(title, (options) => bridge.call<Call>(call, input, options));
      if (result) results.set(summary.runId, result as CallOutput<Name>);
    },
  };
}

export const useStudies = defineStore('studies', () => ({
  mechanisms: study('planning.compare', 'Comparing mechanisms', 10),
  ways: study('planning.cheapest', 'Comparing the ways of buying', 5),
}));
