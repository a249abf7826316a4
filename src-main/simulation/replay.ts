/** Turns a run's job log back into movement along the roads. */
import simplify from 'simplify-js';
import type { Campaign } from '../../src-shared/campaign.ts';
import { cycleSeconds } from '../../src-shared/campaign-rules.ts';
import type { Leg, Replay } from '../../src-shared/run.ts';
import type { City } from '../city/city.ts';
import { routeLine } from '../city/roads.ts';
import { jobsIn } from './job-log.ts';
import { metresPerSecond } from './prices.ts';

export interface Movements {
  starts: Int32Array;
  jobs: Int32Array;
}

/** About two metres, which is less than a street is wide. */
const TOLERANCE_DEGREES = 2e-5;

/** Most junctions of a route lie on a straight line. Without them a cycle is far less to send and to draw. */
function thinned(line: number[]): number[] {
  const points = [];
  for (let at = 0; at < line.length; at += 2) points.push({ x: line[at], y: line[at + 1] });
  return simplify(points, TOLERANCE_DEGREES, true).flatMap(({ x, y }) => [x, y]);
}

export function replayCycle(campaign: Campaign, city: City, { starts, jobs }: Movements, cycle: number): Replay {
  const toSeconds = cycle * cycleSeconds(campaign);
  const fromSeconds = toSeconds - cycleSeconds(campaign);
  const speed = metresPerSecond(campaign);
  const standing = starts.slice();
  const legs: Leg[] = [];
  const addLeg = (
    vehicle: number,
    state: Leg['state'],
    begins: number,
    ends: number,
    from: number,
    to: number,
  ): void => {
    if (ends <= fromSeconds) standing[vehicle] = to;
    else if (begins < toSeconds && ends > begins) {
      const path = thinned(routeLine(city.roads, city.distances.router.route(from, to)));
      legs.push({ vehicle, state, fromSeconds: begins, toSeconds: ends, path });
    }
  };
  for (const { vehicle, seconds, from, via, approachMetres, then } of jobsIn(jobs)) {
    if (seconds >= toSeconds) break;
    const arrives = seconds + approachMetres / speed;
    addLeg(vehicle, 'to' in then ? 'to-rider' : 'to-task', seconds, arrives, from, via);
    if ('to' in then) addLeg(vehicle, 'with-rider', arrives, arrives + then.metres / speed, via, then.to);
    else addLeg(vehicle, 'sensing', arrives, arrives + then.stopSeconds, via, via);
  }
  const positions = Array.from(standing).flatMap((node) => routeLine(city.roads, [node]));
  return { fromSeconds, toSeconds, typeA: campaign.fleet.typeA, positions, legs };
}
