/** A tally that also keeps what a stored run needs: every auction, payment, job and change of a task. */
import { windowStart } from '../../src-shared/campaign-rules.ts';
import type { Cents } from '../../src-shared/money.ts';
import type { RunTask, TaskState } from '../../src-shared/run.ts';
import type { WallTime } from '../../src-shared/time.ts';
import type { HeldAuction } from './events.ts';
import { JobLog } from './job-log.ts';
import { Tally } from './tally.ts';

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
  readonly jobs = new JobLog();
  readonly histories = this.scenario.tasks.map((): RunTask['history'] => []);

  override rideStarted(
    seconds: number,
    request: number,
    vehicle: number,
    node: number,
    metres: number,
    pay: Cents,
  ): void {
    super.rideStarted(seconds, request, vehicle, node, metres, pay);
    const { requests } = this.scenario;
    const { from, to } = requests;
    this.jobs.addRide(vehicle, seconds, node, from[request], metres, to[request], requests.metres[request]);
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
      const { id, site, stopSeconds } = this.scenario.tasks[held.tasks[task]];
      budgetLeft -= payment;
      this.jobs.addSensing(held.vehicles[driver], seconds, held.nodes[driver], site.node, metres, stopSeconds);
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
