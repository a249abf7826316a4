/** Riders arrive, are matched, or run out of patience. Matching goes on past the window until none waits. */
import { cycleCount, cycleSeconds } from '../../../src-shared/campaign/campaign-rules.ts';
import type { Cents } from '../../../src-shared/money.ts';
import { grown } from '../../assignment/grown.ts';
import { NO_VEHICLE } from '../fleet/idle-lists.ts';
import { drive } from '../fleet/legs.ts';
import { MostRiders, PaperWeight } from '../fleet/matchers.ts';
import { REFUSED, tripPay } from '../prices.ts';
import { maxPickupMetres } from '../scenario/scenario.ts';
import type { Policy, World } from '../world.ts';

export function rides({ scenario, fleet, observer }: World): Policy {
  const { campaign, city, travel, requests, opportunityCosts } = scenario;
  const { objective, stepSeconds, patienceSeconds } = campaign.matching;
  const Matcher = objective === 'most-riders' ? MostRiders : PaperWeight;
  const matcher = new Matcher(fleet, city.distances, maxPickupMetres(campaign));
  let arrived = 0;
  /** The waiting requests, oldest first, and what each would pay its driver in this step. */
  let waiting = new Int32Array(0);
  let waitingCount = 0;
  let pay = new Float64Array(0);
  let pickups = new Int32Array(0);

  /** Lists the pick-ups of the requests that the platform accepts in this cycle, and says how many there are. */
  function priceRequests(now: number): number {
    const { areaCount, areaOfNode } = city.zoning;
    const cycle = Math.min(Math.floor(now / cycleSeconds(campaign)), cycleCount(campaign) - 1);
    pay = grown(pay, waitingCount);
    pickups = grown(pickups, waitingCount);
    let riders = 0;
    for (let at = 0; at < waitingCount; at++) {
      const request = waiting[at];
      const opportunity = opportunityCosts[cycle * areaCount + areaOfNode[requests.to[request]]];
      pay[at] = tripPay(campaign, requests.metres[request], travel.seconds(requests.effort[request], now), opportunity);
      if (pay[at] !== REFUSED) pickups[riders++] = requests.from[request];
    }
    return riders;
  }

  function startRide(now: number, request: number, vehicle: number, pickupMetres: number, paid: Cents): void {
    const start = fleet.divertPoint(vehicle);
    const pickup = requests.from[request];
    const approach = drive(travel, 'to-rider', request, start, pickup, travel.routeFor(start.to, pickup, pickupMetres));
    const route = { metres: requests.metres[request], effort: requests.effort[request] };
    const ride = drive(travel, 'with-rider', request, approach, requests.to[request], route);
    observer.rideStarted(now, vehicle, approach, ride, paid);
    fleet.dispatch(vehicle, [approach, ride]);
  }

  /** Every rider gets at least one step's matching, and leaves once the next would come after its patience. */
  function dispatch(now: number): void {
    let stillWaiting = 0;
    for (let at = 0, rider = -1; at < waitingCount; at++) {
      const request = waiting[at];
      const vehicle = pay[at] === REFUSED ? NO_VEHICLE : matcher.vehicleOf(++rider);
      if (vehicle !== NO_VEHICLE) startRide(now, request, vehicle, matcher.pickupMetres(rider), pay[at]);
      else if (now + stepSeconds - requests.seconds[request] > patienceSeconds) observer.riderLeft(now, request);
      else waiting[stillWaiting++] = request;
    }
    waitingCount = stillWaiting;
  }

  return {
    step(now) {
      while (arrived < requests.count && requests.seconds[arrived] <= now) {
        waiting = grown(waiting, waitingCount + 1);
        waiting[waitingCount++] = arrived++;
      }
      if (waitingCount === 0) return;
      const riders = priceRequests(now);
      matcher.match(pickups, riders);
      dispatch(now);
    },
    unfinished: () => arrived < requests.count || waitingCount > 0,
  };
}
