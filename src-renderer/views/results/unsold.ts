import type { UnsoldTasks } from '../../../src-shared/unsold.ts';
import { bridge } from '../../bridge/index.ts';
import { useResource, type Resource } from '../../lib/resource.ts';

/** Why drivers left the tasks of a run. */
export function useUnsold(runId: () => number): Resource<UnsoldTasks> {
  return useResource(runId, (id, options) => bridge.call('auctions.unsold', { runId: id }, options));
}
