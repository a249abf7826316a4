/** Turns lines that share points into junctions, and the edges that run between them. */
import type { LonLat } from '../../../src-shared/data/city.ts';
import type { Direction } from './direction.ts';
import type { Network } from './network.ts';

export interface Way {
  /** Points that have the same id are the same point. */
  points: { id: string; place: LonLat }[];
  direction: Direction;
  line: number;
}

interface Vertex {
  id: string;
  place: LonLat;
  line: number;
  /** Where one can drive next, with the line of the way that leads there. */
  next: Map<Vertex, number>;
  previous: Set<Vertex>;
  isJunction: boolean;
}

/** A road merely passes through: one way in and one out, or the same two neighbours in both directions. */
function isOnChain({ next, previous }: Vertex): boolean {
  const neighbours = new Set([...next.keys(), ...previous]);
  return neighbours.size === 2 && next.size === previous.size;
}

/** With `keepEnds`, the ends of every way are junctions even where only one other way goes on. */
export function addWays(network: Network, ways: Way[], keepEnds: boolean): void {
  const vertices = new Map<string, Vertex>();
  for (const { points, direction, line } of ways) {
    const chain = points.map(({ id, place }) => {
      if (!vertices.has(id))
        vertices.set(id, { id, place, line, next: new Map(), previous: new Set(), isJunction: false });
      return vertices.get(id) as Vertex;
    });
    const link = (from: Vertex, to: Vertex): void => {
      if (from === to) return;
      from.next.set(to, line);
      to.previous.add(from);
    };
    for (let at = 1; at < chain.length; at++) {
      if (direction !== 'backward') link(chain[at - 1], chain[at]);
      if (direction !== 'forward') link(chain[at], chain[at - 1]);
    }
    if (keepEnds) chain[0].isJunction = chain[chain.length - 1].isJunction = true;
  }

  const follow = (start: Vertex, first: Vertex): Vertex[] => {
    const path = [start, first];
    for (let here = first; !here.isJunction; path.push(here)) {
      here = [...here.next.keys()].find((onward) => onward !== path[path.length - 2]) as Vertex;
    }
    return path;
  };
  const all = [...vertices.values()];
  const pathsFromJunctions = (): Vertex[][] =>
    all.flatMap((vertex) => (vertex.isJunction ? [...vertex.next.keys()].map((first) => follow(vertex, first)) : []));
  for (const vertex of all) vertex.isJunction ||= !isOnChain(vertex);

  // A ring that meets nothing, or one junction only, keeps all its points; otherwise no place on it could be reached.
  const onEdge = new Set(pathsFromJunctions().flatMap((path) => (path[0] === path.at(-1) ? [] : path)));
  for (const vertex of all) vertex.isJunction ||= !onEdge.has(vertex);

  for (const { id, place, line, isJunction } of all) if (isJunction) network.addNode(id, place, line);
  for (const path of pathsFromJunctions()) {
    const [from, to] = [path[0], path[path.length - 1]];
    network.addEdge({
      from: from.id,
      to: to.id,
      length: null,
      course: path.map((vertex) => vertex.place),
      line: from.next.get(path[1]) as number,
    });
  }
}
