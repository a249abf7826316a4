/**
 * Idle vehicles drift toward the demand that the history foretells. Every five minutes they are matched, as if to
 * riders, to as many pick-ups drawn from the history's next half hour. Vehicles whose jobs are about to end take part,
 * so that nobody is sent where one of them will stand. A drifting vehicle takes riders and tasks on the way.
 */
import { windowSeconds } from '../../../src-shared/campaign/campaign-rules.ts';
import { metresPerDegreeLon, METRES_PER_DEGREE } from '../../city/geometry.ts';
import { areaOf, drawNode, type PlacedTrips } from '../../city/placed-trips.ts';
import { randomStream } from '../../city/random.ts';
import type { Roads } from '../../city/roads.ts';
import { IdleLists, NO_VEHICLE } from '../fleet/idle-lists.ts';
import { drive, NOTHING } from '../fleet/legs.ts';
import { MostRiders } from '../fleet/matchers.ts';
import { maxPickupMetres, type Scenario } from '../scenario/scenario.ts';
import type { Policy, World } from '../world.ts';

const [EVERY_SECONDS, AHEAD_SECONDS] = [300, 1800];
/** A vehicle this near a target stays where it is. */
const NEAR_METRES = 300;
/** The work of an exact matching grows as the cube of its size, so a large fleet is dealt into batches. */
const BATCH = 200;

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

/** Takes out of `nodes` the one that is nearest to `from` as the crow flies. */
function takeNearest({ lon, lat }: Roads, nodes: number[], from: number): number {
  const squeeze = metresPerDegreeLon(lat[from]) / METRES_PER_DEGREE;
  let [nearest, least] = [0, Infinity];
  for (let at = 0; at < nodes.length; at++) {
    const squared = ((lon[nodes[at]] - lon[from]) * squeeze) ** 2 + (lat[nodes[at]] - lat[from]) ** 2;
    if (squared < least) [nearest, least] = [at, squared];
  }
  return nodes.splice(nearest, 1)[0];
}

export function repositioning({ scenario, fleet }: World): Policy | null {
  const { campaign, city, travel } = scenario;
  if (campaign.fleet.idle !== 'reposition') return null;
  const radius = maxPickupMetres(campaign);
  /** The vehicles that are on offer to the targets at hand. */
  const idle = new IdleLists(city.roads.lon.length, fleet.size);
  const matcher = new MostRiders({ size: fleet.size, bidding: fleet.bidding, idle }, city.distances, radius);
  /** The idle vehicles that have no target yet. A busy one may get a target too, but keeps to its job. */
  let unsent = new Set<number>();
  let due = 0;

  function send(vehicle: number, node: number, shortestMetres?: number): void {
    if (!unsent.delete(vehicle)) return;
    const start = fleet.divertPoint(vehicle);
    if (start.to === node || (shortestMetres ?? Infinity) <= NEAR_METRES) return fleet.drift(vehicle);
    const route = shortestMetres === undefined ? undefined : travel.routeFor(start.to, node, shortestMetres);
    fleet.drift(vehicle, drive(travel, 'repositioning', NOTHING, start, node, route));
  }

  function offer(vehicles: number[]): void {
    idle.firstAt.fill(NO_VEHICLE);
    for (const vehicle of vehicles) idle.add(vehicle, fleet.node[vehicle]);
  }

  /** Gives the vehicles and the targets that are not near one another, both in order of area. */
  function keepNear(vehicles: number[], targets: Int32Array): [number[], Int32Array] {
    offer(vehicles);
    const left = new Set(vehicles);
    const open = targets.filter((target) => {
      const around = city.distances.surroundings(radius).within(target, NEAR_METRES);
      for (let at = 0; at < around.length; at += 2) {
        const vehicle = idle.firstAt[around[at]];
        if (vehicle === NO_VEHICLE) continue;
        idle.remove(vehicle, around[at]);
        left.delete(vehicle);
        send(vehicle, around[at]);
        return false;
      }
      return true;
    });
    const area = (vehicle: number): number => areaOf(city, fleet.node[vehicle]);
    return [[...left].sort((a, b) => area(a) - area(b)), open];
  }

  /** Gives the targets that no vehicle could reach. */
  function match(vehicles: number[], targets: Int32Array): Int32Array {
    offer(vehicles);
    matcher.match(targets, targets.length);
    return targets.filter((node, target) => {
      const vehicle = matcher.vehicleOf(target);
      if (vehicle !== NO_VEHICLE) send(vehicle, node, matcher.pickupMetres(target));
      return vehicle === NO_VEHICLE;
    });
  }

  return {
    step(now) {
      if (now < due || now >= windowSeconds(campaign)) return;
      due = now + EVERY_SECONDS;
      unsent = new Set(fleet.available().filter((vehicle) => !fleet.bidding[vehicle]));
      if (unsent.size === 0) return;
      const supply = [...unsent, ...fleet.freeBy(due)];
      const drawn = drawTargets(scenario, now, supply.length);
      // Alone, a batch would send vehicles toward targets that another batch's vehicles stand beside.
      const [vehicles, targets] = supply.length > BATCH ? keepNear(supply, drawn) : [supply, drawn];
      const batches = Math.ceil(targets.length / BATCH);
      const open: number[] = [];
      for (let batch = 0; batch < batches; batch++) {
        const dealt = (_: number, at: number): boolean => at % batches === batch;
        open.push(...match(vehicles.filter(dealt), targets.filter(dealt)));
      }
      // These are beyond a pick-up's reach of every target that is left, and would otherwise stay stranded.
      if (open.length === 0) return;
      for (const vehicle of unsent) send(vehicle, takeNearest(city.roads, open, fleet.node[vehicle]));
    },
  };
}
