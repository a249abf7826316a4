/** Turns a run's job log back into movement along the roads. */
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
      const path = routeLine(city.roads, city.distances.router.route(from, to));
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
