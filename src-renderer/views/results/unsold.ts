import type { UnsoldReason, UnsoldTasks } from '../../../src-shared/results/unsold.ts';
import { bridge } from '../../bridge/index.ts';
import { useResource, type Resource } from '../../lib/resource.ts';
import { useRuns } from '../../stores/runs.ts';

/** For a task that a van did, these say only that the van was the better buy. */
const AS_MEANT: UnsoldReason[] = ['too-dear', 'van-first', 'no-auction'];

/** Why drivers left the tasks of a run, but for those that rightly went to a van. */
export function useUnsold(runId: () => number): Resource<UnsoldTasks> {
  const runs = useRuns();
  return useResource(runId, async (id, options) => {
    const [unsold, all] = await Promise.all([
      bridge.call('auctions.unsold', { runId: id }, options),
      runs.read('tasks', id),
    ]);
    const byVan = new Set(all.filter(({ outcome }) => outcome === 'by-van').map((task) => task.id));
    const tasks = unsold.tasks.filter(({ task, reason }) => !byVan.has(task) || !AS_MEANT.includes(reason));
    const byReason = Map.groupBy(tasks, ({ reason }) => reason);
    const reasons = unsold.reasons.map((each) => ({ ...each, tasks: byReason.get(each.reason)?.length ?? 0 }));
    return { tasks, reasons: reasons.filter((each) => each.tasks > 0).sort((a, b) => b.tasks - a.tasks) };
  });
}
