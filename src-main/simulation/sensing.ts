/** The sensing side of a cycle: the operator's actions, the release of tasks in T2, and the auction in T3. */
import type { Action } from '../../src-shared/campaign.ts';
import { windowSeconds } from '../../src-shared/campaign-rules.ts';
import { toCents, type Cents } from '../../src-shared/money.ts';
import type { NoAuctionReason } from '../../src-shared/run.ts';
import { totalPaid } from '../auction/auction.ts';
import type { Observer } from './events.ts';
import type { Fleet } from './fleet.ts';
import { makeAuction } from './offers.ts';
import { metresPerSecond } from './prices.ts';
import type { Scenario } from './scenario.ts';
import { TaskQueue } from './task-queue.ts';

export class Sensing {
  private readonly scenario: Scenario;
  private readonly fleet: Fleet;
  private readonly observer: Observer;
  private readonly queue: TaskQueue;
  private readonly tasksByCycle: Map<number, number[]>;
  private readonly actionsByCycle: Map<number, Action[]>;
  private budgetLeft: Cents;
  private cycle = 0;
  private released: number[] = [];

  constructor(scenario: Scenario, fleet: Fleet, observer: Observer) {
    const { campaign, tasks } = scenario;
    this.scenario = scenario;
    this.fleet = fleet;
    this.observer = observer;
    this.queue = new TaskQueue(tasks, windowSeconds(campaign), observer);
    this.tasksByCycle = Map.groupBy(tasks.keys(), (task) => Math.max(1, tasks[task].site.addedInCycle));
    this.actionsByCycle = Map.groupBy(campaign.actions, (action) => action.cycle);
    this.budgetLeft = toCents(campaign.budget);
  }

  /** The start of T1. */
  openCycle(now: number): void {
    const cycle = ++this.cycle;
    let budgetChange = 0;
    this.queue.advanceTo(now, now);
    for (const task of this.tasksByCycle.get(cycle) ?? []) this.queue.enter(task, now);
    for (const action of this.actionsByCycle.get(cycle) ?? []) {
      if (action.type === 'budget') budgetChange += toCents(action.change);
      else if (action.type !== 'release') this.queue.act(action.type, action.tasks, now);
    }
    this.budgetLeft += budgetChange;
    this.observer.cycleOpened({ cycle, seconds: now, budgetChange });
  }

  /** The start of T2. */
  openBidding(now: number): void {
    const { campaign, mechanism, tasks } = this.scenario;
    const auctionSeconds = now + campaign.phases.biddingSeconds;
    this.queue.advanceTo(now, auctionSeconds);
    const open = this.queue.open();
    const idleDrivers = this.fleet.idleTypeB().length;
    // No valuation is below the base reward, so a task that a dedicated vehicle does for that could never be sold.
    const baseReward = toCents(campaign.sensing.baseReward);
    const candidates = mechanism.admit
      ? open.filter((task) => tasks[task].site.dedicatedCost > baseReward)
      : open.slice(0, campaign.release.tasksPerCycle ?? idleDrivers);

    let noAuction: NoAuctionReason | null = null;
    if (open.length === 0) noAuction = 'no-open-tasks';
    else if (auctionSeconds >= windowSeconds(campaign)) noAuction = 'window-closed';
    else if (idleDrivers < campaign.release.minIdleDrivers) noAuction = 'too-few-drivers';
    else if (candidates.length === 0) noAuction = 'cheaper-by-dedicated';

    this.released = noAuction ? [] : candidates;
    for (const task of this.released) this.queue.change(task, 'released', now);
    if (!noAuction) this.fleet.takingRiders = this.fleet.typeA;
    const releasedTasks = this.released.length;
    this.observer.biddingChecked({ idleDrivers, openTasks: open.length, releasedTasks, noAuction });
  }

  /** The start of T3. Winners leave before this step's matching, and the others join it. */
  settle(step: number, now: number): void {
    const { scenario, fleet, queue, released, cycle, budgetLeft } = this;
    if (released.length === 0) return;
    const vehicles = fleet.idleTypeB();
    const nodes = vehicles.map((vehicle) => fleet.node[vehicle]);
    const tasks = released.map((task) => scenario.tasks[task]);
    const auction = makeAuction(scenario, { cycle, seconds: now, budget: this.cycleBudget(), vehicles, nodes, tasks });
    const outcome = scenario.mechanism.settle(auction);
    this.observer.auctionHeld({
      cycle,
      seconds: now,
      auction,
      outcome,
      budgetLeft,
      outstandingTasks: queue.outstanding,
      vehicles,
      nodes,
      tasks: released,
    });

    const unsold = new Set(released);
    for (const award of outcome.awards) {
      const { driver, task, metres } = auction.offers[award.offer];
      const jobSeconds = metres / metresPerSecond(scenario.campaign) + tasks[task].stopSeconds;
      fleet.dispatch(vehicles[driver], step, jobSeconds, tasks[task].site.node);
      queue.change(released[task], 'awarded', now);
      queue.change(released[task], 'done', now + Math.ceil(jobSeconds));
      unsold.delete(released[task]);
    }
    for (const task of unsold) queue.change(task, 'waiting', now);
    this.budgetLeft -= totalPaid(outcome);
    this.released = [];
    fleet.takingRiders = fleet.size;
  }

  /** The end of the window. */
  close(now: number): void {
    this.queue.advanceTo(now, now);
  }

  /** (4.1), rounded down so that the shares never add up to more than is left. */
  private cycleBudget(): Cents {
    const left = Math.max(0, this.budgetLeft);
    if (this.scenario.campaign.budgetRule === 'one-shot') return left;
    return Number((BigInt(left) * BigInt(this.released.length)) / BigInt(this.queue.outstanding));
  }
}
