/** A tally that also keeps what a stored run needs: every auction, payment, leg and change of a task. */
import { windowStart } from '../../../src-shared/campaign/campaign-rules.ts';
import type { Cents } from '../../../src-shared/money.ts';
import type { StoredLine } from '../../../src-shared/results/ledger.ts';
import type { RunTask, TaskState } from '../../../src-shared/results/run.ts';
import type { HeldAuction, Observer } from '../events.ts';
import { LEG_LAYOUT, LegLog, type Movements } from '../fleet/leg-log.ts';
import type { Leg } from '../fleet/legs.ts';
import { Tally } from '../measures/tally.ts';
import { Histories, inFull } from './histories.ts';
import { compacted, expanded, type TaskFacts, type Trace } from './traces.ts';
import { VanPrices } from './van-prices.ts';

export class Recorder extends Tally {
  readonly traces: Trace[] = [];
  readonly ledger: StoredLine[] = [];
  readonly shortHistories = new Histories(this.scenario.tasks.length);
  readonly vanPrices = new VanPrices();
  readonly legs = new LegLog();

  override get listeners(): Partial<Observer>[] {
    return this.scenario.campaign.procurement === 'mix' ? [...super.listeners, this.vanPrices] : super.listeners;
  }

  /** In full, which for a large run is far more than `traces`. */
  get auctions(): HeldAuction[] {
    const { tasks } = this.scenario;
    const factsOf = (task: number): TaskFacts => ({
      id: tasks[task].id,
      dedicatedCost: tasks[task].site.dedicatedCost,
    });
    return this.traces.map((trace) => expanded(trace, (positions) => positions.map(factsOf)));
  }

  /** In full, for each task. */
  get histories(): RunTask['history'][] {
    const starts = this.traces.map(({ held }) => this.cycles[held.cycle - 1].startSeconds);
    return this.scenario.tasks.map((_, task) => inFull(this.shortHistories.of(task), starts));
  }

  get movements(): Movements {
    return { version: LEG_LAYOUT, starts: this.scenario.starts, jobs: this.legs.lanes.bytes };
  }

  override legDriven(vehicle: number, leg: Leg): void {
    super.legDriven(vehicle, leg);
    this.legs.add(vehicle, leg);
  }

  override taskChanged(seconds: number, task: number, state: TaskState): void {
    super.taskChanged(seconds, task, state);
    this.shortHistories.add(task, seconds, state, this.traces.length, this.cycles.at(-1)?.startSeconds ?? 0);
  }

  override auctionHeld(held: HeldAuction): void {
    super.auctionHeld(held);
    this.traces.push(compacted(held));
    const { cycle, seconds, auction } = held;
    const time = windowStart(this.scenario.campaign) + seconds;
    let { budgetLeft } = held;
    for (const { offer, payment } of held.outcome.awards) {
      const { driver, task, metres, valuation, cap, detour } = auction.offers[offer];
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
        delaySeconds: detour ? Math.round(10 * detour.delaySeconds) / 10 : null,
      });
    }
  }
}
