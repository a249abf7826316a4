/** A tally that also keeps what a stored run needs: every auction, payment, leg and change of a task. */
import { windowStart } from '../../src-shared/campaign-rules.ts';
import type { Cents } from '../../src-shared/money.ts';
import type { RunTask, TaskState } from '../../src-shared/run.ts';
import type { WallTime } from '../../src-shared/time.ts';
import type { HeldAuction } from './events.ts';
import { LEG_LAYOUT, LegLog, type Movements } from './fleet/leg-log.ts';
import type { Leg } from './fleet/legs.ts';
import { Tally } from './measures/tally.ts';

export interface Payment {
  line: number;
  cycle: number;
  time: WallTime;
  driverId: string;
  taskId: string;
  taskName: string;
  metres: number;
  bidPerKm: Cents;
  valuation: Cents;
  cap: Cents;
  payment: Cents;
  dedicatedCost: Cents;
  budgetLeft: Cents;
}

export class Recorder extends Tally {
  readonly auctions: HeldAuction[] = [];
  readonly ledger: Payment[] = [];
  readonly histories = this.scenario.tasks.map((): RunTask['history'] => []);
  private readonly legs = new LegLog();

  get movements(): Movements {
    return { version: LEG_LAYOUT, starts: this.scenario.starts, jobs: this.legs.bytes };
  }

  override legDriven(vehicle: number, leg: Leg): void {
    super.legDriven(vehicle, leg);
    this.legs.add(vehicle, leg);
  }

  override taskChanged(seconds: number, task: number, state: TaskState): void {
    super.taskChanged(seconds, task, state);
    this.histories[task].push([seconds, state]);
  }

  override auctionHeld(held: HeldAuction): void {
    super.auctionHeld(held);
    this.auctions.push(held);
    const { cycle, seconds, auction } = held;
    const time = windowStart(this.scenario.campaign) + seconds;
    let { budgetLeft } = held;
    for (const { offer, payment } of held.outcome.awards) {
      const { driver, task, metres, valuation, cap } = auction.offers[offer];
      const { id, site } = this.scenario.tasks[held.tasks[task]];
      budgetLeft -= payment;
      this.ledger.push({
        line: this.ledger.length + 1,
        cycle,
        time,
        driverId: auction.drivers[driver],
        taskId: id,
        taskName: site.name || site.id,
        metres,
        bidPerKm: auction.bids[driver],
        valuation: valuation as Cents,
        cap,
        payment,
        dedicatedCost: site.dedicatedCost,
        budgetLeft,
      });
    }
  }
}
