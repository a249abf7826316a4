/** Turns a round into legs. Tasks are named by their position in the run. */
import { drive, NOTHING, stand, type Leg, type Waypoint } from '../fleet/legs.ts';
import type { Scenario } from '../scenario/scenario.ts';

/** A van leaves its depot with this much time in hand, and no sooner: until then, later tasks can join its round. */
const IN_HAND_SECONDS = 600;

type Ground = Pick<Scenario, 'travel' | 'tasks'>;

function driveTo({ travel }: Pick<Ground, 'travel'>, task: number, start: Waypoint, node: number): Leg {
  const { metres, effort } = travel.towards(node);
  const route = { metres: metres[start.to], effort: effort[start.to] };
  return drive(travel, task === NOTHING ? 'to-depot' : 'to-task', task, start, node, route);
}

/** Past the stops, and back to the depot's node. */
export function roundLegs(ground: Ground, start: Waypoint, stops: readonly number[], home: number): Leg[] {
  const legs: Leg[] = [];
  for (const task of stops) {
    const { site, dueSeconds, stopSeconds } = ground.tasks[task];
    const there = driveTo(ground, task, legs.at(-1) ?? start, site.node);
    legs.push(there, stand('sensing', task, { to: there.to, arrive: Math.max(there.arrive, dueSeconds) }, stopSeconds));
  }
  return [...legs, driveTo(ground, NOTHING, legs.at(-1) ?? start, home)];
}

/** The second at which a van leaves its depot for these stops, given that it could at `earliest`. */
export function departure(
  ground: Ground,
  home: number,
  stops: readonly number[],
  earliest: number,
  fits: (depart: number, back: number) => boolean,
): number {
  const { travel, tasks } = ground;
  let latest = Infinity;
  for (let at = stops.length - 1; at >= 0; at--) {
    const { site, deadlineSeconds, stopSeconds } = tasks[stops[at]];
    const arrive = Math.min(deadlineSeconds, latest - stopSeconds);
    latest =
      arrive -
      travel.secondsUntil(travel.towards(site.node).effort[at > 0 ? tasks[stops[at - 1]].site.node : home], arrive);
  }
  const depart = Math.floor(Math.min(latest, Math.max(Math.ceil(earliest), latest - IN_HAND_SECONDS)));
  const back = roundLegs(ground, { to: home, arrive: depart }, stops, home).at(-1) as Leg;
  return depart > earliest && fits(depart, back.arrive) ? depart : Math.floor(earliest);
}
