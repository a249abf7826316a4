/** A leg as it is drawn: its line along the roads, in as few points as keep its shape and its pace. */
import simplify from 'simplify-js';
import type { Leg } from '../../../src-shared/results/run.ts';
import { metresBetween } from '../../city/geometry.ts';
import { routeLine, type Roads } from '../../city/roads.ts';
import type { Travel } from '../../city/travel.ts';
import type { LoggedLeg } from '../fleet/leg-log.ts';

/** About two metres, which is less than a street is wide. */
const TOLERANCE_DEGREES = 2e-5;
/** Roughly how far ahead of its true place, or behind it, a vehicle may be drawn. */
const TOLERANCE_METRES = 10;

/** The numbers of the points that a line of x, y pairs needs to keep its shape. */
function corners(line: number[], tolerance: number): number[] {
  const points = [];
  for (let at = 0; 2 * at < line.length; at++) points.push({ x: line[2 * at], y: line[2 * at + 1], at });
  return (simplify(points, tolerance, true) as typeof points).map(({ at }) => at);
}

const pointsOf = (line: number[], kept: number[]): number[] => kept.flatMap((at) => [line[2 * at], line[2 * at + 1]]);

/** Most junctions of a route lie on a straight line. Without them a cycle is far less to send and to draw. */
export function steadyCourse(roads: Roads, travel: Travel, { from, to }: LoggedLeg): Pick<Leg, 'path'> {
  const line = routeLine(roads, [from, ...travel.edges(from, to).map((edge) => roads.target[edge])]);
  return { path: pointsOf(line, corners(line, TOLERANCE_DEGREES)) };
}

/** Where each road has its own pace, the points at which that changes stay too. */
export function pacedCourse(roads: Roads, travel: Travel, leg: LoggedLeg): Pick<Leg, 'path' | 'reached'> {
  const line = routeLine(roads, [leg.from]);
  const [along, times] = [[0], [0]];
  let [node, effort] = [leg.from, 0];
  for (const edge of travel.edges(leg.from, leg.to)) {
    const road = routeLine(roads, [node, (node = roads.target[edge])]);
    const [last, entered] = [along.length - 1, times[times.length - 1]];
    for (let at = 2; at < road.length; at += 2) {
      line.push(road[at], road[at + 1]);
      along.push(along[along.length - 1] + metresBetween(road[at - 2], road[at - 1], road[at], road[at + 1]));
    }
    const seconds = travel.seconds((effort += travel.effortOfEdge[edge]), leg.depart) - entered;
    const length = along[along.length - 1] - along[last];
    for (const metres of along.slice(last + 1)) {
      times.push(entered + seconds * (length > 0 ? (metres - along[last]) / length : 1));
    }
  }
  const [metres, seconds] = [along[along.length - 1], times[times.length - 1]];
  if (seconds === 0) return { path: line };
  const progress = along.flatMap((driven, at) => [driven, (metres * times[at]) / seconds]);
  const needed = [...corners(line, TOLERANCE_DEGREES), ...corners(progress, TOLERANCE_METRES)];
  const kept = [...new Set(needed)].sort((a, b) => a - b);
  return { path: pointsOf(line, kept), reached: kept.map((at) => Math.round((1e4 * times[at]) / seconds) / 1e4) };
}
