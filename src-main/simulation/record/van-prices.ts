/**
 * For each task, the added cost by van that decided who did it: that of the last auction to offer it, or else the
 * first that kept it out of one. The latest price would mislead, since a task costs next to nothing once its van is near.
 */
import type { Cents } from '../../../src-shared/money.ts';
import type { TaskState } from '../../../src-shared/results/run.ts';
import type { HeldAuction, Observer } from '../events.ts';

export class VanPrices implements Partial<Observer> {
  /** Null where no van could make the task. */
  readonly byTask = new Map<number, Cents | null>();
  private readonly open = new Set<number>();
  private choosingOffers = false;

  cycleOpened(): void {
    this.choosingOffers = true;
  }

  biddingChecked(): void {
    this.choosingOffers = false;
  }

  taskChanged(_seconds: number, task: number, state: TaskState): void {
    if (state === 'waiting') this.open.add(task);
    else this.open.delete(task);
  }

  vansPriced(prices: ReadonlyMap<number, Cents | null>): void {
    if (!this.choosingOffers) return;
    for (const [task, price] of prices) if (this.open.has(task) && !this.byTask.has(task)) this.byTask.set(task, price);
  }

  auctionHeld({ auction, tasks }: HeldAuction): void {
    tasks.forEach((task, at) => this.byTask.set(task, auction.tasks[at].vanCost ?? null));
  }
}
