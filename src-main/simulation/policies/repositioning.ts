/**
 * Idle vehicles drift toward the demand that the history foretells. Every five minutes they are matched, as if to
 * riders, to as many pick-ups drawn from the history's next half hour. They take riders and tasks on the way.
 */
import { windowSeconds } from '../../../src-shared/campaign-rules.ts';
import { areaOf, drawNode, type PlacedTrips } from '../../city/placed-trips.ts';
import { randomStream } from '../../city/random.ts';
import { NO_VEHICLE } from '../fleet/idle-lists.ts';
import { drive, NOTHING } from '../fleet/legs.ts';
import { MostRiders } from '../fleet/matchers.ts';
import { maxPickupMetres, type Scenario } from '../scenario.ts';
import type { Policy, World } from '../world.ts';

const [EVERY_SECONDS, AHEAD_SECONDS] = [300, 1800];

function firstFrom({ seconds, count }: PlacedTrips, time: number): number {
  let [low, high] = [0, count];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (seconds[middle] < time) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The places where riders are expected. The run's own day tells only of its past, and only where no other date can. */
function foretold({ campaign, history }: Scenario, now: number): Int32Array[] {
  const { date, historyDates } = campaign.demand;
  const others = history.filter((_, day) => (historyDates[day] ?? date) !== date);
  // The history ends with the window.
  const until = others.length > 0 ? Math.min(now + AHEAD_SECONDS, windowSeconds(campaign)) : now;
  const days = others.length > 0 ? others : history;
  return days.map((day) => day.from.subarray(firstFrom(day, until - AHEAD_SECONDS), firstFrom(day, until)));
}

/** Evenly spaced among the pick-ups in order of area, so that chance moves no vehicle from one area to another. */
function drawTargets(scenario: Scenario, now: number, count: number): Int32Array {
  const { campaign, city } = scenario;
  const byArea = Array.from({ length: city.zoning.areaCount }, (): number[] => []);
  for (const day of foretold(scenario, now)) for (const place of day) byArea[areaOf(city, place)].push(place);
  const places = byArea.flat();
  const random = randomStream(campaign.seed, 'repositioning', now);
  const offset = random.fraction();
  return new Int32Array(places.length > 0 ? count : 0).map((_, target) =>
    drawNode(city, places[Math.floor(((target + offset) * places.length) / count)], random),
  );
}

export function repositioning({ scenario, fleet }: World): Policy | null {
  const { campaign, city, travel } = scenario;
  if (campaign.fleet.idle !== 'reposition') return null;
  const matcher = new MostRiders(fleet, city.distances, maxPickupMetres(campaign));
  let due = 0;
  return {
    step(now) {
      if (now < due || now >= windowSeconds(campaign)) return;
      due = now + EVERY_SECONDS;
      const targets = drawTargets(scenario, now, fleet.available().filter((each) => !fleet.bidding[each]).length);
      matcher.match(targets, targets.length);
      targets.forEach((node, target) => {
        const vehicle = matcher.vehicleOf(target);
        if (vehicle === NO_VEHICLE) return;
        const start = fleet.divertPoint(vehicle);
        const route = travel.routeFor(start.to, node, matcher.pickupMetres(target));
        fleet.drift(
          vehicle,
          start.to === node ? undefined : drive(travel, 'repositioning', NOTHING, start, node, route),
        );
      });
    },
  };
}
