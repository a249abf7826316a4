/** One point that stands for a shape and lies on it. */
import type { Geometry } from 'geojson';
import type { LonLat } from '../../../src-shared/data/city.ts';
import { partsOf } from '../files/layer.ts';
import { lengthOf } from '../roads/network.ts';

function largest<Item>(items: Item[], size: (item: Item) => number): Item {
  return items.map((item) => ({ item, size: size(item) })).reduce((a, b) => (b.size > a.size ? b : a)).item;
}

function halfway(line: LonLat[]): LonLat {
  let left = lengthOf(line) / 2;
  for (let at = 1; at < line.length; at++) {
    const [a, b] = [line[at - 1], line[at]];
    const step = lengthOf([a, b]);
    if (step > 0 && left <= step) return [a[0] + ((b[0] - a[0]) * left) / step, a[1] + ((b[1] - a[1]) * left) / step];
    left -= step;
  }
  return line[0];
}

const sidesOf = (ring: LonLat[]): [LonLat, LonLat][] => ring.map((point, at) => [point, ring[(at + 1) % ring.length]]);

function areaOf([outer]: LonLat[][]): number {
  return Math.abs(sidesOf(outer).reduce((twice, [a, b]) => twice + (b[0] - a[0]) * (a[1] + b[1]), 0)) / 2;
}

/** The middle of the widest stretch at half height. A centroid would not do: that of a U or a ring lies outside it. */
function within(rings: LonLat[][]): LonLat {
  const lats = rings[0].map((point) => point[1]);
  const lat = (largest(lats, (value) => value) + largest(lats, (value) => -value)) / 2;
  const crossings = rings
    .flatMap(sidesOf)
    .filter(([a, b]) => a[1] > lat !== b[1] > lat)
    .map(([a, b]) => a[0] + ((lat - a[1]) / (b[1] - a[1])) * (b[0] - a[0]))
    .sort((a, b) => a - b);
  const stretches = crossings.flatMap((west, at) => (at % 2 === 0 ? [[west, crossings[at + 1]]] : []));
  if (stretches.length === 0) return rings[0][0];
  const [west, east] = largest(stretches, (stretch) => stretch[1] - stretch[0]);
  return [(west + east) / 2, lat];
}

/** Of a shape in several parts, the largest part counts. */
export function pointOn(shape: Geometry | null): LonLat | null {
  const { points, lines, polygons } = partsOf(shape);
  if (polygons.length > 0) return within(largest(polygons, areaOf));
  return lines.length > 0 ? halfway(largest(lines, lengthOf)) : (points[0] ?? null);
}
