/** How a task is named in a list and found in one, and why it may be left over. */
import type { Campaign } from '../../src-shared/campaign/campaign.ts';
import type { RunTask } from '../../src-shared/results/run.ts';
import { searchFor } from '../../src-shared/search.ts';
import { formatMoney } from './format.ts';

/** `T4 · Canal Street`, or the id alone. */
export function taskLabel(id: string, name: string | undefined): string {
  return name && name !== id ? `${id} · ${name}` : id;
}

export function matching<Task extends { id: string; name: string }>(tasks: Task[], search: string): Task[] {
  const holds = searchFor(search);
  return search.trim() ? tasks.filter(({ id, name }) => holds(taskLabel(id, name))) : tasks;
}

/** Why a task may never sell, where that is plain from its price. */
export function whyUnwanted({ dedicatedCost }: RunTask, { sensing }: Campaign): string | null {
  if (dedicatedCost > sensing.baseReward) return null;
  return `No driver can undercut a dedicated vehicle here: none asks less than ${formatMoney(sensing.baseReward)}.`;
}
