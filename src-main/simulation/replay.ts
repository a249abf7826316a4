/** Turns a run's legs back into movement along the roads. */
import simplify from 'simplify-js';
import type { Campaign } from '../../src-shared/campaign.ts';
import { cycleSeconds } from '../../src-shared/campaign-rules.ts';
import type { Leg, Replay } from '../../src-shared/run.ts';
import { routeLine, type Roads } from '../city/roads.ts';
import type { Travel } from '../city/travel.ts';
import { legsIn, type Movements } from './fleet/leg-log.ts';

/** About two metres, which is less than a street is wide. */
const TOLERANCE_DEGREES = 2e-5;

/** Most junctions of a route lie on a straight line. Without them a cycle is far less to send and to draw. */
function thinned(line: number[]): number[] {
  const points = [];
  for (let at = 0; at < line.length; at += 2) points.push({ x: line[at], y: line[at + 1] });
  return simplify(points, TOLERANCE_DEGREES, true).flatMap(({ x, y }) => [x, y]);
}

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
  const legs: Leg[] = [];
  for (const { vehicle, purpose, from, to, depart, arrive } of legsIn(movements, travel)) {
    // A van stands at its depot until its first leg.
    standing[vehicle] ??= from;
    if (arrive <= fromSeconds) standing[vehicle] = to;
    else if (depart < toSeconds && arrive > depart) {
      const path = thinned(routeLine(roads, [from, ...travel.edges(from, to).map((edge) => roads.target[edge])]));
      legs.push({ vehicle, state: purpose, fromSeconds: depart, toSeconds: arrive, path });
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
