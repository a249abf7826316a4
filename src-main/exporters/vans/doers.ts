/** Who did each task of a run with vans, and why. */
import { formatMoney, type Units } from '../../../src-shared/money.ts';
import { UNREACHED_CAUSES, type TaskDoer } from '../../../src-shared/results/rounds.ts';
import type { RunTask } from '../../../src-shared/results/run.ts';
import type { UnsoldReason } from '../../../src-shared/results/unsold.ts';
import { getRounds, getTasksByVan } from '../../store/runs/rounds.ts';
import { getRun, getTasks } from '../../store/runs/runs.ts';
import type { Workspace } from '../../store/workspace.ts';
import { unsoldTasks } from '../tables/unsold.ts';

type Words = Pick<TaskDoer, 'gist' | 'why'>;

const NOT_BY_DRIVER: Record<UnsoldReason, Words> = {
  'no-driver': { gist: 'No idle driver', why: 'No idle driver was free to take it.' },
  'too-dear': { gist: 'No driver was cheaper', why: 'No driver beat what it added to the rounds.' },
  'no-budget': { gist: 'No budget', why: 'The budget could not cover a driver.' },
  deadline: { gist: 'No driver in time', why: 'No driver could arrive in time.' },
  queue: { gist: 'Its turn never came', why: 'Its turn in an auction never came.' },
  held: { gist: 'Held by the operator', why: 'No driver is offered a held task.' },
  window: { gist: 'Window closed', why: 'It was released too late for any auction.' },
  'no-ride': { gist: 'No passing ride', why: 'It waited for a driver to pass with a rider, and none took it.' },
  'van-first': { gist: 'A van came first', why: 'The van came before any auction could offer it.' },
  'no-auction': { gist: 'Vans alone', why: 'The campaign buys nothing from drivers.' },
};

function byDriver({ driver, payment }: NonNullable<RunTask['award']>, addedCost: Units | null): Words {
  const did = `${driver} did it for ${formatMoney(payment)}`;
  if (addedCost === null) return { gist: 'No van could make it', why: `${did}. No van could make it.` };
  return {
    gist: payment < addedCost ? 'Cheaper than a van' : 'No dearer than a van',
    why: `${did}, against the ${formatMoney(addedCost)} that it would have added to the vans’ rounds.`,
  };
}

function byVan(van: string, reason: UnsoldReason, addedCost: Units | null): Words {
  const { gist, why } = NOT_BY_DRIVER[reason];
  const price = addedCost === null ? '' : ` It added ${formatMoney(addedCost)} to the rounds.`;
  return { gist, why: `${van} did it.${price} ${reason === 'too-dear' && price ? 'No driver beat that.' : why}` };
}

/** In the run's order. Empty for a run without vans. */
export function taskDoers(db: Workspace, runId: number): TaskDoer[] {
  if (getRun(db, runId).campaign.procurement === 'auction') return [];
  const vans = new Map(getRounds(db, runId).flatMap(({ van, stops }) => stops.map(({ task }) => [task, van])));
  const facts = new Map(getTasksByVan(db, runId).map((each) => [each.task, each]));
  const unsold = new Map(unsoldTasks(db, runId).tasks.map(({ task, reason }) => [task, reason]));
  return getTasks(db, runId).map(({ id: task, award }): TaskDoer => {
    const { addedCost = null, cause, reason } = facts.get(task) ?? {};
    const [van, notSold] = [vans.get(task), unsold.get(task)];
    if (award) return { task, doneBy: 'driver', who: award.driver, addedCost, ...byDriver(award, addedCost) };
    if (van && notSold) return { task, doneBy: 'van', who: van, addedCost, ...byVan(van, notSold, addedCost) };
    const undone = { task, who: null, addedCost };
    if (!cause || !notSold) return { ...undone, doneBy: 'withdrawn', gist: '', why: 'The operator withdrew it.' };
    const drivers = cause === 'held' ? '' : ` ${NOT_BY_DRIVER[notSold].why}`;
    return { ...undone, doneBy: 'nobody', gist: UNREACHED_CAUSES[cause], why: `Missed. ${reason}${drivers}` };
  });
}
