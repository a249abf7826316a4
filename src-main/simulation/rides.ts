/** The ride-hailing side of a step: riders arrive, are matched, or run out of patience. */
import { cycleCount, cycleSeconds } from '../../src-shared/campaign-rules.ts';
import { grown } from '../assignment/grown.ts';
import type { Observer } from './events.ts';
import { NO_VEHICLE, type Fleet } from './fleet.ts';
import { MostRiders, PaperWeight, type Matcher } from './matchers.ts';
import { metresPerSecond, REFUSED, tripPay } from './prices.ts';
import { maxPickupMetres, type Scenario } from './scenario.ts';

export class Rides {
  private readonly scenario: Scenario;
  private readonly fleet: Fleet;
  private readonly observer: Observer;
  private readonly matcher: Matcher;
  private arrived = 0;
  /** The waiting requests, oldest first, and what each would pay its driver in this step. */
  private waiting = new Int32Array(0);
  private waitingCount = 0;
  private pay = new Float64Array(0);
  private pickups = new Int32Array(0);

  constructor(scenario: Scenario, fleet: Fleet, observer: Observer) {
    const { campaign, city } = scenario;
    const Kind = campaign.matching.objective === 'most-riders' ? MostRiders : PaperWeight;
    this.scenario = scenario;
    this.fleet = fleet;
    this.observer = observer;
    this.matcher = new Kind(fleet, city.distances, maxPickupMetres(campaign));
  }

  get finished(): boolean {
    return this.arrived === this.scenario.requests.count && this.waitingCount === 0;
  }

  step(step: number, now: number): void {
    const { requests } = this.scenario;
    while (this.arrived < requests.count && requests.seconds[this.arrived] <= now) {
      this.waiting = grown(this.waiting, this.waitingCount + 1);
      this.waiting[this.waitingCount++] = this.arrived++;
    }
    if (this.waitingCount === 0) return;
    const riders = this.priceRequests(now);
    this.matcher.match(this.pickups, riders);
    this.dispatch(step, now);
  }

  /** Lists the pick-ups of the requests that the platform accepts in this cycle, and says how many there are. */
  private priceRequests(now: number): number {
    const { campaign, city, requests, opportunityCosts } = this.scenario;
    const { areaCount, areaOfNode } = city.zoning;
    const cycle = Math.min(Math.floor(now / cycleSeconds(campaign)), cycleCount(campaign) - 1);
    this.pay = grown(this.pay, this.waitingCount);
    this.pickups = grown(this.pickups, this.waitingCount);
    let riders = 0;
    for (let at = 0; at < this.waitingCount; at++) {
      const request = this.waiting[at];
      const opportunity = opportunityCosts[cycle * areaCount + areaOfNode[requests.to[request]]];
      this.pay[at] = tripPay(campaign, requests.metres[request], opportunity);
      if (this.pay[at] !== REFUSED) this.pickups[riders++] = requests.from[request];
    }
    return riders;
  }

  /** Every rider gets at least one step's matching, and leaves once the next would come after its patience. */
  private dispatch(step: number, now: number): void {
    const { fleet, matcher, observer, waiting, pay } = this;
    const { campaign, requests } = this.scenario;
    const { stepSeconds, patienceSeconds } = campaign.matching;
    const speed = metresPerSecond(campaign);
    let stillWaiting = 0;
    for (let at = 0, rider = -1; at < this.waitingCount; at++) {
      const request = waiting[at];
      const vehicle = pay[at] === REFUSED ? NO_VEHICLE : matcher.vehicleOf(++rider);
      if (vehicle !== NO_VEHICLE) {
        const metres = matcher.pickupMetres(rider);
        observer.rideStarted(now, request, vehicle, fleet.node[vehicle], metres, pay[at]);
        fleet.dispatch(vehicle, step, (metres + requests.metres[request]) / speed, requests.to[request]);
      } else if (now + stepSeconds - requests.seconds[request] > patienceSeconds) observer.riderLeft(now, request);
      else waiting[stillWaiting++] = request;
    }
    this.waitingCount = stillWaiting;
  }
}
