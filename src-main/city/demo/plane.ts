/** The plane that the demo city is drawn in: metres across (x) and up (y) the street grid, from Fifth Avenue at 42nd Street. */
import type { LonLat } from '../../../src-shared/data/city.ts';
import { METRES_PER_DEGREE, metresPerDegreeLon } from '../geometry.ts';
import { roundDegrees } from '../roads.ts';

export type Point = [x: number, y: number];
export type Line = Point[];

const ORIGIN = { lon: -73.9809, lat: 40.7535 };
/** The avenues run this many degrees east of north. */
const TILT = 29;
const METRES_PER_DEGREE_LON = metresPerDegreeLon(ORIGIN.lat);

/** Clockwise, about the origin. */
export function turn([x, y]: Point, degrees: number): Point {
  const angle = (degrees * Math.PI) / 180;
  return [x * Math.cos(angle) + y * Math.sin(angle), y * Math.cos(angle) - x * Math.sin(angle)];
}

export function toLonLat(point: Point): LonLat {
  const [east, north] = turn(point, TILT);
  return [
    roundDegrees(ORIGIN.lon + east / METRES_PER_DEGREE_LON),
    roundDegrees(ORIGIN.lat + north / METRES_PER_DEGREE),
  ];
}

export function fromLonLat([lon, lat]: LonLat): Point {
  return turn([(lon - ORIGIN.lon) * METRES_PER_DEGREE_LON, (lat - ORIGIN.lat) * METRES_PER_DEGREE], -TILT);
}

export function apart(a: Point, b: Point): number {
  return Math.sqrt((b[0] - a[0]) ** 2 + (b[1] - a[1]) ** 2);
}

export function along(a: Point, b: Point, share: number): Point {
  return [a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1])];
}

export function closed(ring: Line): Line {
  return [...ring, ring[0]];
}

/** Positive where `point` is left of the line from `a` to `b`. */
function side(a: Point, b: Point, point: Point): number {
  return (b[0] - a[0]) * (point[1] - a[1]) - (b[1] - a[1]) * (point[0] - a[0]);
}

/** Where two lines cross, as a position on each: 2.5 is halfway from a line's third point to its fourth. */
export function crossings(one: Line, other: Line): [number, number][] {
  const found: [number, number][] = [];
  for (let i = 1; i < one.length; i++) {
    for (let j = 1; j < other.length; j++) {
      const a = side(other[j - 1], other[j], one[i - 1]);
      const b = side(other[j - 1], other[j], one[i]);
      if (a > 0 === b > 0) continue;
      const c = side(one[i - 1], one[i], other[j - 1]);
      const d = side(one[i - 1], one[i], other[j]);
      if (c > 0 !== d > 0) found.push([i - 1 + a / (a - b), j - 1 + c / (c - d)]);
    }
  }
  return found;
}

export function pointAt(line: Line, position: number): Point {
  const at = Math.min(Math.floor(position), line.length - 2);
  return along(line[at], line[at + 1], position - at);
}

/** The line's own points strictly between two positions. */
export function bendsBetween(line: Line, from: number, to: number): Line {
  return line.slice(Math.floor(from) + 1, Math.ceil(to));
}

/** The part of a ring that lies within a convex, clockwise one (Sutherland and Hodgman's method). */
export function overlap(ring: Line, convex: Line): Line {
  return convex.reduce((kept, a, corner) => {
    const b = convex[(corner + 1) % convex.length];
    return kept.flatMap((point, at) => {
      const next = kept[(at + 1) % kept.length];
      const [here, there] = [side(a, b, point), side(a, b, next)];
      const crossing = here > 0 === there > 0 ? [] : [along(point, next, here / (here - there))];
      return here > 0 ? crossing : [point, ...crossing];
    });
  }, ring);
}

/** A clockwise ring with every corner moved outward, or inward if `metres` is negative. */
export function widened(ring: Line, metres: number): Line {
  const outward = (a: Point, b: Point): Point => [(a[1] - b[1]) / apart(a, b), (b[0] - a[0]) / apart(a, b)];
  return ring.map((point, at) => {
    const before = outward(ring.at(at - 1) as Point, point);
    const after = outward(point, ring[(at + 1) % ring.length]);
    const reach = metres / (1 + before[0] * after[0] + before[1] * after[1]);
    return [point[0] + reach * (before[0] + after[0]), point[1] + reach * (before[1] + after[1])];
  });
}
