/** The state of every task, and the queue of those that are open. Tasks are named by their position in the run. */
import type { TaskState } from '../../../src-shared/results/run.ts';
import type { Observer } from '../events.ts';
import { tasksById, type Task } from '../scenario/tasks.ts';

const NO_PLACE = -1;

const isUnsold = (state?: TaskState): boolean => state === 'waiting' || state === 'released' || state === 'scheduled';
const isOutstanding = (state?: TaskState): boolean => isUnsold(state) || state === 'held';

export class TaskQueue {
  /** Tasks that the campaign knows of and may still have to pay for: open, held, or due later in the window. */
  outstanding = 0;
  /** Counts the times that `unsold` has changed, but for a van's own arrival. */
  changes = 0;
  private readonly tasks: Task[];
  private readonly windowSeconds: number;
  private readonly observer: Observer;
  private readonly states: (TaskState | undefined)[];
  /** Front first. A task that leaves is not taken out, but loses its place: only an entry at its task's place counts. */
  private queue: number[] = [];
  private readonly placeOf: Int32Array;
  /** Outstanding tasks that a time can change: those not yet due, and those with a deadline. */
  private readonly timed = new Set<number>();
  private readonly changedAt: Float64Array;
  private byId?: Map<string, number[]>;

  constructor(tasks: Task[], windowSeconds: number, observer: Observer) {
    this.windowSeconds = windowSeconds;
    this.tasks = tasks;
    this.observer = observer;
    this.states = tasks.map(() => undefined);
    this.placeOf = new Int32Array(tasks.length).fill(NO_PLACE);
    this.changedAt = new Float64Array(tasks.length);
  }

  /** Front first. */
  open(): number[] {
    this.queue = this.queue.filter((task, place) => this.placeOf[task] === place);
    this.queue.forEach((task, place) => (this.placeOf[task] = place));
    return this.queue.slice();
  }

  /** The tasks that are known, not held, and that nobody has taken yet, in the run's order. */
  unsold(): number[] {
    return [...this.states.keys()].filter((task) => isUnsold(this.states[task]));
  }

  stateOf(task: number): TaskState | undefined {
    return this.states[task];
  }

  /** Brings in a task that is new or was held. */
  enter(task: number, now: number): void {
    const { dueSeconds, deadlineSeconds } = this.tasks[task];
    this.change(task, dueSeconds > now ? 'scheduled' : 'waiting', now);
    if (dueSeconds > now || deadlineSeconds < Infinity) this.timed.add(task);
  }

  /** Queues the tasks that have fallen due, and expires those that no auction from `nextAuction` on could serve. */
  advanceTo(now: number, nextAuction: number): void {
    const due: number[] = [];
    for (const task of this.timed) {
      const { dueSeconds, deadlineSeconds } = this.tasks[task];
      if (deadlineSeconds < nextAuction) this.change(task, 'expired', Math.max(deadlineSeconds, this.changedAt[task]));
      else if (this.states[task] === 'scheduled' && dueSeconds <= now) due.push(task);
    }
    due.sort((a, b) => this.tasks[a].dueSeconds - this.tasks[b].dueSeconds || a - b);
    for (const task of due) this.change(task, 'waiting', this.tasks[task].dueSeconds);
  }

  /** An operator's action. It leaves alone a task that is already awarded, expired or withdrawn. */
  act(type: 'hold' | 'resume' | 'withdraw', ids: string[], now: number): void {
    const byId = (this.byId ??= tasksById(this.tasks));
    for (const task of ids.flatMap((id) => byId.get(id) ?? [])) {
      const state = this.states[task];
      if (!isOutstanding(state)) continue;
      if (type === 'withdraw') this.change(task, 'withdrawn', now);
      else if (type === 'hold' && state !== 'held') this.change(task, 'held', now);
      else if (type === 'resume' && state === 'held') this.enter(task, now);
    }
  }

  /** A task that becomes `waiting` joins the back of the queue. */
  change(task: number, state: TaskState, seconds: number): void {
    const more = Number(isOutstanding(state)) - Number(isOutstanding(this.states[task]));
    if (more !== 0 && this.tasks[task].dueSeconds < this.windowSeconds) this.outstanding += more;
    if (state !== 'by-van' && isUnsold(state) !== isUnsold(this.states[task])) this.changes++;
    this.states[task] = state;
    this.changedAt[task] = seconds;
    if (state !== 'waiting') this.placeOf[task] = NO_PLACE;
    else if (this.placeOf[task] === NO_PLACE) this.placeOf[task] = this.queue.push(task) - 1;
    if (!isOutstanding(state)) this.timed.delete(task);
    this.observer.taskChanged(seconds, task, state);
  }
}
