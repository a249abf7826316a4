/** Folds a simulation's events into its books, by cycle, driver and task. Money is in cents. */
import { toCents, type Cents } from '../../../src-shared/money.ts';
import type { CycleInfo, TaskOutcome, TaskState } from '../../../src-shared/results/run.ts';
import type { BiddingCheck, CycleOpening, HeldAuction, Observer } from '../events.ts';
import type { Leg } from '../fleet/legs.ts';
import type { Scenario } from '../scenario/scenario.ts';

export interface Earnings {
  trips: Int32Array;
  tripEarnings: Float64Array;
  tasks: Int32Array;
  sensingPayments: Float64Array;
}

const OUTCOMES: Partial<Record<TaskState, TaskOutcome>> = {
  awarded: 'awarded',
  'by-van': 'by-van',
  expired: 'expired',
  withdrawn: 'withdrawn',
};

export class Books implements Partial<Observer> {
  readonly scenario: Scenario;
  readonly earnings: Earnings;
  /** For each task of the scenario. */
  readonly outcomes: TaskOutcome[];
  readonly payments: Float64Array;
  /** As `CycleInfo`, but in cents. */
  readonly cycles: CycleInfo[] = [];
  /** Of all riders who were matched. */
  waitSeconds = 0;
  /** Each van's legs, by its number from 0. */
  readonly vanLegs: Leg[][] = [];
  /** The cycle in which each vehicle got its latest rider. */
  private readonly matchedIn: Int32Array;
  protected readonly held = new Set<number>();

  constructor(scenario: Scenario) {
    const vehicles = scenario.starts.length;
    this.scenario = scenario;
    this.outcomes = scenario.tasks.map(() => 'unsold');
    this.matchedIn = new Int32Array(vehicles);
    this.payments = new Float64Array(scenario.tasks.length);
    this.earnings = {
      trips: new Int32Array(vehicles),
      tripEarnings: new Float64Array(vehicles),
      tasks: new Int32Array(vehicles),
      sensingPayments: new Float64Array(vehicles),
    };
  }

  get current(): CycleInfo {
    return this.cycles[this.cycles.length - 1];
  }

  cycleOpened({ cycle, seconds, budgetChange }: CycleOpening): void {
    const budgetLeft = (cycle === 1 ? toCents(this.scenario.campaign.budget) : this.current.budgetLeft) + budgetChange;
    this.cycles.push({
      cycle,
      startSeconds: seconds,
      noAuction: this.scenario.campaign.procurement === 'vans' ? 'vans-only' : 'window-closed',
      idleDrivers: 0,
      openTasks: 0,
      releasedTasks: 0,
      bidders: 0,
      awards: 0,
      budgetChange,
      cycleBudget: 0,
      spent: 0,
      saving: 0,
      budgetLeft,
      requests: 0,
      matched: 0,
      meanWaitSeconds: 0,
    });
  }

  rideStarted(_seconds: number, vehicle: number, approach: Leg, _ride: Leg, pay: Cents): void {
    const { current } = this;
    const wait = approach.depart - this.scenario.requests.seconds[approach.serves] + approach.seconds;
    current.requests++;
    current.meanWaitSeconds += (wait - current.meanWaitSeconds) / ++current.matched;
    this.waitSeconds += wait;
    this.matchedIn[vehicle] = current.cycle;
    this.earnings.trips[vehicle]++;
    this.earnings.tripEarnings[vehicle] += pay;
  }

  riderLeft(): void {
    this.current.requests++;
  }

  riderDelayed(vehicle: number, toPickup: number): void {
    const cycle = this.cycles[this.matchedIn[vehicle] - 1];
    cycle.meanWaitSeconds += toPickup / cycle.matched;
    this.waitSeconds += toPickup;
  }

  legDriven(vehicle: number, leg: Leg): void {
    const van = vehicle - this.matchedIn.length;
    if (van >= 0) (this.vanLegs[van] ??= []).push(leg);
  }

  taskChanged(_seconds: number, task: number, state: TaskState): void {
    if (state !== 'done') this.outcomes[task] = OUTCOMES[state] ?? 'unsold';
    if (state === 'held') this.held.add(task);
    else this.held.delete(task);
  }

  biddingChecked(check: Partial<BiddingCheck>): void {
    Object.assign(this.current, check);
  }

  auctionHeld({ auction, outcome, vehicles, tasks }: HeldAuction): void {
    const { current, earnings } = this;
    current.bidders = vehicles.length;
    current.awards = outcome.awards.length;
    current.cycleBudget = auction.budget;
    for (const { offer, payment } of outcome.awards) {
      const { driver, task } = auction.offers[offer];
      current.spent += payment;
      current.budgetLeft -= payment;
      current.saving += auction.tasks[task].dedicatedCost - payment;
      earnings.tasks[vehicles[driver]]++;
      earnings.sensingPayments[vehicles[driver]] += payment;
      this.payments[tasks[task]] = payment;
    }
  }

  /** The sum of something over the cycles. */
  total(field: (cycle: CycleInfo) => number): number {
    return this.cycles.reduce((sum, cycle) => sum + field(cycle), 0);
  }
}
