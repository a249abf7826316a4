/**
 * What roads have in common. A road's log pace is the sum of an effect for each of its traits: its district, its heading
 * there, its street, its length. Effects are pulled toward nothing, so a road that few trips used takes its pace
 * from the roads around it and in line with it.
 */
import { METRES_PER_DEGREE, metresPerDegreeLon } from '../geometry.ts';
import { edgeOrigins, type Roads } from '../roads.ts';

/** A street goes on through a junction if it turns by less than this. */
const STRAIGHT_ON = Math.cos((30 * Math.PI) / 180);

interface Shape {
  /** The edge's middle, in metres, and its direction as a unit vector. */
  x: number;
  y: number;
  east: number;
  north: number;
}

function shapesOf(roads: Roads): Shape[] {
  const { lon, lat, target } = roads;
  const lonScale = metresPerDegreeLon(lat[0]);
  return Array.from(edgeOrigins(roads), (from, edge) => {
    const [dx, dy] = [(lon[target[edge]] - lon[from]) * lonScale, (lat[target[edge]] - lat[from]) * METRES_PER_DEGREE];
    const span = Math.hypot(dx, dy) || 1;
    const [x, y] = [(lon[from] - lon[0]) * lonScale + dx / 2, (lat[from] - lat[0]) * METRES_PER_DEGREE + dy / 2];
    return { x, y, east: dx / span, north: dy / span };
  });
}

/** Joins edges that are each other's straightest way on into streets, and says how far along its street each lies. */
function streetsOf({ firstEdge, target, metres }: Roads, shapes: Shape[]): { street: Int32Array; along: Float64Array } {
  const joins: [straightness: number, edge: number, next: number][] = [];
  shapes.forEach(({ east, north }, edge) => {
    for (let next = firstEdge[target[edge]]; next < firstEdge[target[edge] + 1]; next++) {
      const straightness = east * shapes[next].east + north * shapes[next].north;
      if (straightness > STRAIGHT_ON) joins.push([straightness, edge, next]);
    }
  });
  const [after, before, street] = Array.from({ length: 3 }, () => new Int32Array(shapes.length).fill(-1));
  for (const [, edge, next] of joins.sort((a, b) => b[0] - a[0])) {
    if (after[edge] < 0 && before[next] < 0) [after[edge], before[next]] = [next, edge];
  }
  const along = new Float64Array(shapes.length);
  // Streets that have a beginning come first; what is left are rings.
  for (const first of [...[...before.keys()].filter((edge) => before[edge] < 0), ...before.keys()]) {
    for (let edge = first, sum = 0; edge >= 0 && street[edge] < 0; sum += metres[edge], edge = after[edge]) {
      [street[edge], along[edge]] = [first, sum + metres[edge] / 2];
    }
  }
  return { street, along };
}

/** The angle that most streets run along or across, so that headings do not split a grid's streets. */
function gridAngle(shapes: Shape[], metres: Int32Array): number {
  const sum = (wave: (angle: number) => number): number =>
    shapes.reduce((total, { east, north }, edge) => total + metres[edge] * wave(4 * Math.atan2(north, east)), 0);
  return Math.atan2(sum(Math.sin), sum(Math.cos)) / 4;
}

/** How much an effect of this kind usually moves the log pace, and which of the kind an edge has. */
type Kind = [spread: number, keyOf: (edge: number) => number];

function kindsOf(roads: Roads): Kind[] {
  const shapes = shapesOf(roads);
  const { street, along } = streetsOf(roads, shapes);
  const grid = gridAngle(shapes, roads.metres);
  const heading = shapes.map(({ east, north }) => Math.round((Math.atan2(north, east) - grid) / (Math.PI / 2)) & 3);
  const square = (edge: number, side: number, shift: number): number =>
    Math.floor(shapes[edge].x / side + shift) * 2 ** 14 + Math.floor(shapes[edge].y / side + shift);
  const stretch = (edge: number, length: number, shift: number): number =>
    street[edge] + shapes.length * Math.floor(along[edge] / length + shift);
  // Each comes twice, the second shifted by half, which softens the borders.
  const overlapping = [0, 0.5].flatMap((shift): Kind[] => [
    [0.1, (edge) => square(edge, 3000, shift)],
    [0.07, (edge) => square(edge, 1000, shift)],
    [0.05, (edge) => square(edge, 350, shift)],
    [0.07, (edge) => 4 * square(edge, 1500, shift) + heading[edge]],
    [0.15, (edge) => stretch(edge, 1200, shift)],
    [0.07, (edge) => stretch(edge, 400, shift)],
  ]);
  return [
    [1, () => 0],
    [0.4, (edge) => Math.round(2 * Math.log2(1 + roads.metres[edge]))],
    [0.1, (edge) => heading[edge] & 1],
    [0.2, (edge) => street[edge]],
    [0.2, (edge) => edge],
    ...overlapping,
  ];
}

export class RoadTraits {
  /** For each trait, how hard its effect is pulled toward nothing: one over its variance. */
  readonly pull: Float64Array;
  private readonly edges: number;
  /** For each kind, each edge's trait. */
  private readonly kinds: Int32Array[];

  constructor(roads: Roads) {
    const pull: number[] = [];
    this.edges = roads.target.length;
    this.kinds = kindsOf(roads).map(([spread, keyOf]) => {
      const traits = new Map<number, number>();
      return roads.target.map((_, edge) => {
        const key = keyOf(edge);
        if (!traits.has(key)) traits.set(key, pull.push(spread ** -2) - 1);
        return traits.get(key) as number;
      });
    });
    this.pull = Float64Array.from(pull);
  }

  /** For each edge, the sum of its traits' values. */
  ofEdges(ofTrait: Float64Array): Float64Array {
    const sums = new Float64Array(this.edges);
    for (const traits of this.kinds) for (let edge = 0; edge < sums.length; edge++) sums[edge] += ofTrait[traits[edge]];
    return sums;
  }

  /** For each trait, the sum of its edges' values. */
  ofTraits(ofEdge: Float64Array): Float64Array {
    const sums = new Float64Array(this.pull.length);
    for (const traits of this.kinds) for (let edge = 0; edge < this.edges; edge++) sums[traits[edge]] += ofEdge[edge];
    return sums;
  }
}
