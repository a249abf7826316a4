/** Plane geometry at the scale of a city. */
import type { Bounds, LonLat } from '../../src-shared/data/city.ts';

export const METRES_PER_DEGREE = 111_195;

export function metresPerDegreeLon(lat: number): number {
  return METRES_PER_DEGREE * Math.cos((lat * Math.PI) / 180);
}

export function metresBetween(lonA: number, latA: number, lonB: number, latB: number): number {
  const east = (lonB - lonA) * metresPerDegreeLon((latA + latB) / 2);
  const north = (latB - latA) * METRES_PER_DEGREE;
  return Math.sqrt(east * east + north * north);
}

export function boundsOf(lons: ArrayLike<number>, lats: ArrayLike<number>): Bounds {
  const bounds: Bounds = [Infinity, Infinity, -Infinity, -Infinity];
  for (let at = 0; at < lons.length; at++) {
    bounds[0] = Math.min(bounds[0], lons[at]);
    bounds[1] = Math.min(bounds[1], lats[at]);
    bounds[2] = Math.max(bounds[2], lons[at]);
    bounds[3] = Math.max(bounds[3], lats[at]);
  }
  return bounds;
}

/** By the even-odd rule, so rings after the first are holes. A ring need not repeat its first point. */
export function isInside(lon: number, lat: number, rings: LonLat[][]): boolean {
  let inside = false;
  for (const ring of rings) {
    for (let at = 0, before = ring.length - 1; at < ring.length; before = at++) {
      const a = ring[at];
      const b = ring[before];
      if (a[1] > lat !== b[1] > lat && lon < a[0] + ((lat - a[1]) / (b[1] - a[1])) * (b[0] - a[0])) inside = !inside;
    }
  }
  return inside;
}
