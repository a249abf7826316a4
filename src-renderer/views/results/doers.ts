import { computed, type ComputedRef } from 'vue';
import type { TaskDoer } from '../../../src-shared/results/rounds.ts';
import type { Run } from '../../../src-shared/results/run.ts';
import { bridge } from '../../bridge/index.ts';
import { useResource, type Resource } from '../../lib/resource.ts';

/** Who did each task and why, and the same by the task's id. Both are empty for a run without vans. */
export function useDoers(run: () => Run): [Resource<TaskDoer[]>, ComputedRef<Map<string, TaskDoer>>] {
  const doers = useResource(
    () => run().summary.runId,
    (runId, options) => bridge.call('vans.doers', { runId }, options),
  );
  return [doers, computed(() => new Map(doers.value?.map((doer) => [doer.task, doer])))];
}
