/** The comparisons of mechanisms made so far, by run. They are kept while other views are open. */
import { defineStore } from 'pinia';
import { ref, shallowReactive } from 'vue';
import type { Comparison } from '../../../src-shared/comparison.ts';
import type { Run } from '../../../src-shared/run.ts';
import { bridge } from '../../bridge/index.ts';
import { useJobs } from '../../stores/jobs.ts';

export const COMPARING = 'Comparing mechanisms';

export const useMechanismStudy = defineStore('mechanism-study', () => {
  const jobs = useJobs();
  const seeds = ref<number | string | undefined>(10);
  const results = shallowReactive(new Map<number, Comparison>());

  async function compare({ campaign, summary }: Run): Promise<void> {
    const input = { campaign, seeds: Number(seeds.value) };
    const comparison = await jobs.run(COMPARING, (options) => bridge.call('planning.compare', input, options));
    if (comparison) results.set(summary.runId, comparison);
  }

  return { seeds, results, compare };
});
