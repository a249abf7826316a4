/** Coverage at any moment of a run, for the city and by zone, from its passes in steps. */
import type { RunStreets } from '../../../../src-shared/results/coverage.ts';

export interface Area {
  /** Its position among the city's zones, or `NO_ZONE`. */
  zone: number;
  name: string;
  metres: number;
  /** By moment: at the start, and then after each step. */
  covered: number[];
}

const NO_ZONE = -1;

export const shareAt = ({ covered, metres }: Area, moment: number): number => covered[moment] / (metres || 1);

/** For each segment, its passes in the first so many steps. */
export function passesBy({ metres, steps }: RunStreets, moment: number): Int32Array {
  const sums = new Int32Array(metres.length);
  for (const { segments, passes } of steps.slice(0, moment)) {
    segments.forEach((segment, at) => (sums[segment] += passes[at]));
  }
  return sums;
}

/** Zones without a street are left out. */
export function areasOf({ metres, zoneOf, zones, steps }: RunStreets, enough: number): { city: Area; zones: Area[] } {
  const area = (zone: number, name: string): Area => {
    return { zone, name, metres: 0, covered: new Array<number>(steps.length + 1).fill(0) };
  };
  const city = area(NO_ZONE, 'Whole city');
  const all = zones.map(({ id, name }, zone) => area(zone, name || id));
  const holding = (segment: number): Area[] => (zoneOf[segment] === NO_ZONE ? [city] : [city, all[zoneOf[segment]]]);
  metres.forEach((length, segment) => holding(segment).forEach((each) => (each.metres += length)));
  const sums = new Int32Array(metres.length);
  steps.forEach(({ segments, passes }, step) => {
    for (const { covered } of [city, ...all]) covered[step + 1] = covered[step];
    segments.forEach((segment, at) => {
      const short = sums[segment] < enough;
      if ((sums[segment] += passes[at]) < enough || !short) return;
      for (const { covered } of holding(segment)) covered[step + 1] += metres[segment];
    });
  });
  return { city, zones: all.filter((each) => each.metres > 0) };
}

/** Of two that are as bare, the one with more street to cover comes first. */
export function leastCoveredFirst(zones: Area[], moment: number): Area[] {
  return zones.toSorted((a, b) => shareAt(a, moment) - shareAt(b, moment) || b.metres - a.metres);
}
