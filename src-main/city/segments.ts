/** The streets that coverage counts. A segment runs from junction to junction, and a two-way street is one segment. */
import type { City } from './city.ts';
import { edgeOrigins, roundDegrees, type Roads } from './roads.ts';

/** Opposite edges that differ by more, and by more than rounding, are two roads, such as a street and its crescent. */
const SAME_LENGTH = 0.01;
const NONE = -1;

export interface Segments {
  count: number;
  ofEdge: Int32Array;
  /** For each segment: one of its edges, the node which that leaves, and whether there is another the opposite way. */
  edge: number[];
  from: number[];
  twoWay: boolean[];
  /** The mean of its two ways. */
  metres: number[];
  totalMetres: number;
}

function findSegments(roads: Roads): Segments {
  const { firstEdge, target, metres } = roads;
  const ofEdge = new Int32Array(target.length).fill(NONE);
  const found: Segments = { count: 0, ofEdge, edge: [], from: [], twoWay: [], metres: [], totalMetres: 0 };

  function opposite(edge: number, from: number): number {
    const slack = Math.max(1, SAME_LENGTH * metres[edge]);
    for (let back = firstEdge[target[edge]]; back < firstEdge[target[edge] + 1]; back++) {
      if (target[back] === from && ofEdge[back] === NONE && Math.abs(metres[back] - metres[edge]) <= slack) return back;
    }
    return NONE;
  }

  edgeOrigins(roads).forEach((from, edge) => {
    if (ofEdge[edge] !== NONE) return;
    ofEdge[edge] = found.count++;
    const back = opposite(edge, from);
    if (back !== NONE) ofEdge[back] = ofEdge[edge];
    const length = back === NONE ? metres[edge] : (metres[edge] + metres[back]) / 2;
    found.edge.push(edge);
    found.from.push(from);
    found.twoWay.push(back !== NONE);
    found.metres.push(length);
    found.totalMetres += length;
  });
  return found;
}

const known = new WeakMap<Roads, Segments>();

export function segmentsOf(roads: Roads): Segments {
  const segments = known.get(roads) ?? findSegments(roads);
  known.set(roads, segments);
  return segments;
}

/** As lon, lat, lon, lat and so on. */
export function segmentLine(roads: Roads, segment: number): number[] {
  const { edge, from } = segmentsOf(roads);
  const end = (node: number): number[] => [roads.lon[node], roads.lat[node]];
  const bends = roads.bends.subarray(roads.firstBend[edge[segment]], roads.firstBend[edge[segment] + 1]);
  return [...end(from[segment]), ...bends, ...end(roads.target[edge[segment]])].map(roundDegrees);
}

/** For each segment, the position among the city's zones of the first that holds one of its ends, or -1. */
export function zonesOfSegments({ roads, zoning, readZones }: City): number[] {
  const { edge, from } = segmentsOf(roads);
  const zones = readZones().length;
  return from.map((node, segment) => {
    const areas = [zoning.areaOfNode[node], zoning.areaOfNode[roads.target[edge[segment]]]];
    return areas.find((area) => area < zones) ?? NONE;
  });
}
