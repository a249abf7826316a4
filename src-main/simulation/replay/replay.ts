/** Turns a run's legs back into movement along the roads. */
import { cycleSeconds } from '../../../src-shared/campaign/campaign-rules.ts';
import type { Campaign } from '../../../src-shared/campaign/campaign.ts';
import type { Leg, Replay } from '../../../src-shared/results/run.ts';
import { routeLine, type Roads } from '../../city/roads.ts';
import type { Travel } from '../../city/travel.ts';
import { legsIn, type Movements } from '../fleet/leg-log.ts';
import { pacedCourse, steadyCourse } from './course.ts';

export function replayCycle(
  campaign: Campaign,
  roads: Roads,
  travel: Travel,
  movements: Movements,
  cycle: number,
): Replay {
  const toSeconds = cycle * cycleSeconds(campaign);
  const fromSeconds = toSeconds - cycleSeconds(campaign);
  const standing = Array.from(movements.starts);
  const courseOf = campaign.travel.model === 'learned' ? pacedCourse : steadyCourse;
  const legs: Leg[] = [];
  for (const leg of legsIn(movements, travel)) {
    const { vehicle, purpose, from, to, depart, arrive } = leg;
    // A van stands at its depot until its first leg.
    standing[vehicle] ??= from;
    if (arrive <= fromSeconds) standing[vehicle] = to;
    else if (depart < toSeconds && arrive > depart) {
      const course = courseOf(roads, travel, leg);
      legs.push({ vehicle, state: purpose, fromSeconds: depart, toSeconds: arrive, ...course });
    }
  }
  const { typeA, typeB } = campaign.fleet;
  return {
    fromSeconds,
    toSeconds,
    typeA,
    typeB,
    positions: standing.flatMap((node) => routeLine(roads, [node])),
    legs,
  };
}
