/**
 * Sensing in passing. A Type-B driver who has a rider, or is on the way to one, may take tasks that delay the rider's
 * arrival by no more than the limit in all. A new stop comes after those already taken, so it never delays them.
 */
import { windowSeconds } from '../../../src-shared/campaign/campaign-rules.ts';
import { drive, retimed, stand, type Leg } from '../fleet/legs.ts';
import type { Detour, Policy, World } from '../world.ts';

export function detours(world: World): Policy | null {
  const { scenario, fleet, observer } = world;
  const { campaign, travel, tasks } = scenario;
  const { maxDelaySeconds, leadMinutes } = campaign.detours;
  if (maxDelaySeconds === 0 || campaign.procurement === 'vans') return null;
  /** By request, for the riders who have been delayed. */
  const delays = new Map<number, number>();

  /** The legs ahead, with the one at `at` bent to pass the task. */
  function bent(ahead: Leg[], at: number, task: number): Leg[] {
    const { site, stopSeconds } = tasks[task];
    const { purpose, serves, from, depart, to } = ahead[at];
    const { metres, effort } = travel.towards(site.node);
    const route = { metres: metres[from], effort: effort[from] };
    const there = drive(travel, purpose, serves, { to: from, arrive: depart }, site.node, route);
    const stop = stand('sensing', task, there, stopSeconds);
    const legs = [...ahead.slice(0, at), there, stop, drive(travel, purpose, serves, stop, to)];
    for (const leg of ahead.slice(at + 1)) legs.push(retimed(travel, leg, legs[legs.length - 1]));
    return legs;
  }

  function detoursOf(vehicle: number, onOffer: number[], now: number): Detour[] {
    const ahead = fleet.itineraries.ahead(vehicle, now);
    const ride = ahead.at(-1);
    if (ride?.purpose !== 'with-rider') return [];
    const delayed = delays.get(ride.serves) ?? 0;
    const allowed = maxDelaySeconds - delayed;
    const found = new Map<number, Detour>();
    for (let at = ahead.findLastIndex((leg) => leg.purpose === 'sensing') + 1; at < ahead.length; at++) {
      const leg = ahead[at];
      const later = ahead.slice(at + 1).reduce((sum, { effort }) => sum + effort, 0);
      const room = travel.effortBetween(leg.depart, ride.arrive + allowed) - later;
      for (const task of onOffer) {
        const { site, stopSeconds, deadlineSeconds } = tasks[task];
        const there = stopSeconds > allowed ? Infinity : travel.towards(site.node).effort[leg.from];
        if (there > room || there + travel.route(site.node, leg.to).effort > room) continue;
        const legs = bent(ahead, at, task);
        const delaySeconds = Math.max(0, legs[legs.length - 1].arrive - ride.arrive);
        const metres = Math.max(0, legs[at].metres + legs[at + 2].metres - leg.metres);
        if (delayed + delaySeconds > maxDelaySeconds || legs[at].arrive > deadlineSeconds) continue;
        if (metres >= (found.get(task)?.metres ?? Infinity)) continue;
        const take = (): number => {
          delays.set(ride.serves, delayed + delaySeconds);
          const toPickup = leg.purpose === 'to-rider' ? legs[at + 2].arrive - leg.arrive : 0;
          observer.riderDelayed(vehicle, toPickup, delayed + delaySeconds);
          fleet.dispatch(vehicle, legs);
          return legs[at + 1].arrive - now;
        };
        found.set(task, { task, metres, delaySeconds, take });
      }
    }
    return [...found.values()];
  }

  world.detours = {
    drivers: () =>
      fleet.busy(fleet.typeA).filter((vehicle) => fleet.itineraries.of(vehicle).at(-1)?.purpose === 'with-rider'),
    offers: (vehicles, onOffer, now) =>
      vehicles
        .map((vehicle) => ({ vehicle, detours: detoursOf(vehicle, onOffer, now) }))
        .filter(({ detours: some }) => some.length > 0),
    waits(task, now) {
      const { deadlineSeconds, stopSeconds } = tasks[task];
      const spare = Math.min(deadlineSeconds, windowSeconds(campaign)) - now;
      return stopSeconds <= maxDelaySeconds && spare > 60 * leadMinutes;
    },
  };
  return {};
}
