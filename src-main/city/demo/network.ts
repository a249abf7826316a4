/** Joins drawn streets into a road network, with a junction wherever two cross. */
import { reaching } from '../connected.ts';
import { packRoads, type RoadEdge, type Roads } from '../roads.ts';
import { apart, bendsBetween, crossings, pointAt, toLonLat, type Line, type Point } from './plane.ts';
import type { Street } from './streets.ts';

/** Crossings closer than this are one junction. */
const JUNCTION_METRES = 24;

interface Stop {
  position: number;
  junction: number;
}

function findJunctions(streets: Street[]): { junctions: Point[]; stops: Stop[][] } {
  const junctions: Point[] = [];
  const rows = new Map<number, number[]>();
  const junctionAt = (point: Point): number => {
    const row = Math.floor(point[1] / JUNCTION_METRES);
    for (let near = row - 1; near <= row + 1; near++) {
      const found = rows.get(near)?.find((junction) => apart(junctions[junction], point) < JUNCTION_METRES);
      if (found !== undefined) return found;
    }
    rows.set(row, [...(rows.get(row) ?? []), junctions.length]);
    return junctions.push(point) - 1;
  };
  const stops = streets.map((): Stop[] => []);
  streets.forEach(({ line }, one) => {
    for (let other = 0; other < one; other++) {
      for (const [position, otherPosition] of crossings(line, streets[other].line)) {
        const junction = junctionAt(pointAt(line, position));
        stops[one].push({ position, junction });
        stops[other].push({ position: otherPosition, junction });
      }
    }
  });
  return { junctions, stops };
}

/** Keeps the junctions that can be driven to from the first street, and back. */
export function joinStreets(streets: Street[]): Roads {
  const { junctions, stops } = findJunctions(streets);
  const byEnds = new Map<number, RoadEdge>();
  const addEdge = (from: number, to: number, bends: Line): void => {
    const line = [junctions[from], ...bends, junctions[to]];
    const metres = line.slice(1).reduce((total, point, at) => total + apart(line[at], point), 0);
    byEnds.set(from * junctions.length + to, { from, to, metres, bends: bends.flatMap(toLonLat) });
  };
  streets.forEach(({ line, twoWay }, street) => {
    const inOrder = stops[street].sort((a, b) => a.position - b.position);
    inOrder.slice(1).forEach((to, at) => {
      const from = inOrder[at];
      if (from.junction === to.junction) return;
      const bends = bendsBetween(line, from.position, to.position);
      addEdge(from.junction, to.junction, bends);
      if (twoWay) addEdge(to.junction, from.junction, bends.toReversed());
    });
  });

  const edges = [...byEnds.values()];
  const start = stops[0][0].junction;
  const returning = new Set(reaching(junctions.length, edges, 'to')(start));
  const kept = reaching(junctions.length, edges, 'from')(start).filter((junction) => returning.has(junction));
  const nodeOf = new Map(kept.map((junction, node) => [junction, node]));
  const places = kept.map((junction) => toLonLat(junctions[junction]));
  return packRoads(
    places.map(([lon]) => lon),
    places.map(([, lat]) => lat),
    edges.flatMap((edge) => {
      const [from, to] = [nodeOf.get(edge.from), nodeOf.get(edge.to)];
      return from === undefined || to === undefined ? [] : { ...edge, from, to };
    }),
  );
}
