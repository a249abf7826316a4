/** Folds a simulation's events into its results, by cycle, driver and task. Money is in cents until `metrics`. */
import { toCents, toUnits, type Cents } from '../../src-shared/money.ts';
import type { CycleInfo, Metrics, TaskOutcome, TaskState } from '../../src-shared/run.ts';
import type { BiddingCheck, CycleOpening, HeldAuction, Observer } from './events.ts';
import { metresPerSecond } from './prices.ts';
import type { Scenario } from './scenario.ts';
import { outcomeWarnings } from './warnings.ts';

export interface Earnings {
  trips: Int32Array;
  tripEarnings: Float64Array;
  tasks: Int32Array;
  sensingPayments: Float64Array;
}

const OUTCOMES: Partial<Record<TaskState, TaskOutcome>> = {
  done: 'awarded',
  expired: 'expired',
  withdrawn: 'withdrawn',
};

function ratio(part: number, whole: number): number {
  return whole === 0 ? 0 : part / whole;
}

export class Tally implements Observer {
  readonly scenario: Scenario;
  readonly earnings: Earnings;
  /** For each task of the scenario. */
  readonly outcomes: TaskOutcome[];
  readonly payments: Float64Array;
  /** As `CycleInfo`, but in cents. */
  readonly cycles: CycleInfo[] = [];
  private readonly speed: number;
  private readonly held = new Set<number>();
  private waitSeconds = 0;

  constructor(scenario: Scenario) {
    const vehicles = scenario.starts.length;
    this.scenario = scenario;
    this.speed = metresPerSecond(scenario.campaign);
    this.outcomes = scenario.tasks.map(() => 'unsold');
    this.payments = new Float64Array(scenario.tasks.length);
    this.earnings = {
      trips: new Int32Array(vehicles),
      tripEarnings: new Float64Array(vehicles),
      tasks: new Int32Array(vehicles),
      sensingPayments: new Float64Array(vehicles),
    };
  }

  private get current(): CycleInfo {
    return this.cycles[this.cycles.length - 1];
  }

  cycleOpened({ cycle, seconds, budgetChange }: CycleOpening): void {
    const budgetLeft = (cycle === 1 ? toCents(this.scenario.campaign.budget) : this.current.budgetLeft) + budgetChange;
    this.cycles.push({
      cycle,
      startSeconds: seconds,
      noAuction: 'window-closed',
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

  rideStarted(
    seconds: number,
    request: number,
    vehicle: number,
    _node: number,
    pickupMetres: number,
    pay: Cents,
  ): void {
    const { current } = this;
    const wait = seconds - this.scenario.requests.seconds[request] + pickupMetres / this.speed;
    current.requests++;
    current.meanWaitSeconds += (wait - current.meanWaitSeconds) / ++current.matched;
    this.waitSeconds += wait;
    this.earnings.trips[vehicle]++;
    this.earnings.tripEarnings[vehicle] += pay;
  }

  riderLeft(): void {
    this.current.requests++;
  }

  taskChanged(_seconds: number, task: number, state: TaskState): void {
    this.outcomes[task] = OUTCOMES[state] ?? 'unsold';
    if (state === 'held') this.held.add(task);
    else this.held.delete(task);
  }

  biddingChecked(check: BiddingCheck): void {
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

  warnings(): string[] {
    return [...this.scenario.warnings, ...outcomeWarnings(this.scenario.campaign, this.cycles, this.held.size > 0)];
  }

  metrics(): Metrics {
    const { campaign, tasks } = this.scenario;
    const { typeA, typeB } = campaign.fleet;
    const total = (field: (cycle: CycleInfo) => number): number => this.cycles.reduce((sum, c) => sum + field(c), 0);
    const counted = tasks.filter((_, task) => this.outcomes[task] !== 'withdrawn');
    const dedicatedOnly = counted.reduce((sum, task) => sum + task.site.dedicatedCost, 0);
    const requests = total((cycle) => cycle.requests);
    const matched = total((cycle) => cycle.matched);
    const awarded = total((cycle) => cycle.awards);
    const spent = total((cycle) => cycle.spent);
    const surplus = total((cycle) => cycle.saving);
    return {
      requests,
      matched,
      matchRate: ratio(matched, requests),
      meanWaitSeconds: ratio(this.waitSeconds, matched),
      tasks: counted.length,
      tasksAwarded: awarded,
      completionRate: ratio(awarded, counted.length),
      auctions: total((cycle) => Number(cycle.noAuction === null)),
      socialSurplus: toUnits(surplus),
      budget: toUnits(this.current.budgetLeft + spent),
      spent: toUnits(spent),
      remainingBudget: toUnits(this.current.budgetLeft),
      campaignCost: toUnits(dedicatedOnly - surplus),
      dedicatedOnlyCost: toUnits(dedicatedOnly),
      meanEarningsTypeA: this.meanEarnings(0, typeA),
      meanEarningsTypeB: this.meanEarnings(typeA, typeB),
    };
  }

  private meanEarnings(first: number, count: number): number {
    const { tripEarnings, sensingPayments } = this.earnings;
    let total = 0;
    for (let vehicle = first; vehicle < first + count; vehicle++)
      total += tripEarnings[vehicle] + sensingPayments[vehicle];
    return toUnits(Math.round(ratio(total, count)));
  }
}
