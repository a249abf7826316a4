/** Gathers junctions and edges from any format, and keeps the part that can be driven. */
import type { Bounds, LonLat } from '../../../src-shared/data/city.ts';
import type { Note } from '../../../src-shared/messages.ts';
import { counted, formatCount } from '../../../src-shared/text.ts';
import { largestConnectedPart } from '../../city/connected.ts';
import { boundsOf, metresBetween } from '../../city/geometry.ts';
import { packRoads, roundDegrees, type RoadEdge, type Roads } from '../../city/roads.ts';
import type { Source } from '../files/source.ts';
import { LIMITS, overLimit } from '../limits.ts';
import { checkCitySize, implausible, NAME_PROJECTION } from '../plausibility.ts';
import { Tally } from '../tally.ts';
import { median, type LengthUnit } from '../values/lengths.ts';
import { placeFault } from '../values/places.ts';
import { boxOf, isInBox } from './box.ts';
import { statedUnit } from './stated-lengths.ts';

/** No road is longer, and the simulator's sums of metres must fit 32 bits. */
const LONGEST_EDGE_METRES = 1_000_000;
/** The median street of a city is far shorter. */
const LONGEST_USUAL_METRES = 20_000;

export interface WrittenEdge {
  from: string;
  to: string;
  /** In the file's unit. Null to measure it along its course. */
  length: number | null;
  /** The length leaves out the junctions, so the course counts where it is longer. */
  isShort?: boolean;
  /** Its whole line, ends included, in either direction. */
  course?: LonLat[];
  line: number;
}

export interface RoadsRead {
  roads: Roads;
  /** Of directed edges. */
  tally: Tally;
  droppedNodes: number;
  notes: Note[];
  credit: string;
}

export function lengthOf(course: LonLat[]): number {
  return course.reduce((metres, point, at) => (at > 0 ? metres + metresBetween(...course[at - 1], ...point) : 0), 0);
}

export class Network {
  readonly tally = new Tally();
  readonly nodeTally = new Tally();
  credit = '';
  /** Of the lengths, where the file names one. */
  unit: LengthUnit | undefined;
  /** Advice for a file of which nothing is usable, by the reason. */
  readonly advice: Record<string, Note> = {};
  /** Their metres are those on the map until `finish`. */
  private edges: (RoadEdge & { line: number; stated: number | null })[] = [];
  private readonly box: Bounds | null;
  private readonly outside = new Set<string>();
  private readonly nodeSource: Source;
  private readonly edgeSource: Source;
  private readonly positions = new Map<string, number>();
  private readonly places: LonLat[] = [];

  constructor(nodeSource: Source, edgeSource = nodeSource) {
    this.nodeSource = nodeSource;
    this.edgeSource = edgeSource;
    this.box = boxOf(nodeSource);
  }

  addNode(id: string, place: LonLat, line: number): void {
    const zero = place[0] === 0 && place[1] === 0 && this.places.some(([lon, lat]) => Math.hypot(lon, lat) > 1);
    const fault =
      id === '' ? 'missingId' : this.positions.has(id) ? 'repeatedId' : zero ? 'zeroCoordinates' : placeFault(...place);
    if (fault) return this.nodeTally.skip(fault, line);
    if (!isInBox(this.box, ...place)) {
      this.outside.add(id);
      return this.nodeTally.skip('outsideBox', line);
    }
    if (++this.nodeTally.imported > LIMITS.roadPoints)
      throw overLimit(this.nodeSource.name, LIMITS.roadPoints, 'junctions');
    this.positions.set(id, this.places.push(place) - 1);
  }

  /** Both junctions must have been added. */
  addEdge({ from: fromId, to: toId, length, isShort, course = [], line }: WrittenEdge): void {
    const from = this.positions.get(fromId);
    const to = this.positions.get(toId);
    if (from === undefined || to === undefined)
      return this.tally.skip(this.outside.has(fromId) || this.outside.has(toId) ? 'outsideBox' : 'unknownNode', line);
    const [start, end] = [this.places[from], this.places[to]];
    const bends = course.some((point) => placeFault(...point)) ? [] : course.slice(1, -1);
    if (bends.length > 1 && lengthOf([start, course[0]]) > lengthOf([end, course[0]])) bends.reverse();
    const measured = lengthOf([start, ...bends, end]);
    if (length !== null && !(length >= 0)) return this.tally.skip('badValue', line);
    const stated = isShort && length !== null ? Math.max(length, measured) : length;
    const count = this.edges.push({ from, to, metres: measured, stated, bends: bends.flat().map(roundDegrees), line });
    if (count > LIMITS.roadPoints) throw overLimit(this.edgeSource.name, LIMITS.roadPoints, 'edges');
  }

  connectedShare(): number {
    return largestConnectedPart(this.places.length, this.edges).members.length / this.places.length;
  }

  finish(): RoadsRead {
    const { tally, nodeTally, nodeSource, edgeSource } = this;
    if (nodeTally.rows > 0 && nodeTally.imported === 0)
      throw nodeTally.nothingUsable(nodeSource, 'junction', this.advice);
    this.settleLengths();
    if (this.edges.length === 0) throw tally.nothingUsable(edgeSource, 'road', this.advice);
    edgeSource.progress(null);
    const { members, parts } = largestConnectedPart(this.places.length, this.edges);
    if (members.length < 2) {
      throw edgeSource.error(
        'has no two junctions that can be reached from each other. A two-way street needs an edge in each direction.',
      );
    }
    const renumbered = new Map(members.map((node, at) => [node, at]));
    const kept: RoadEdge[] = [];
    for (const edge of this.edges) {
      const [from, to] = [renumbered.get(edge.from), renumbered.get(edge.to)];
      if (from === undefined || to === undefined) tally.skip('notConnected', edge.line);
      else tally.imported = kept.push({ ...edge, from, to });
    }
    const [lon, lat] = [0, 1].map((axis) => members.map((node) => this.places[node][axis]));
    this.checkPlausible(boundsOf(lon, lat), kept);
    const notes = [...new Set([...nodeSource.notes, ...edgeSource.notes])];
    notes.push(...nodeTally.sentences(nodeSource).map((sentence) => `Junctions skipped. ${sentence}`));
    if (parts > 1) {
      const dropped = `${counted(this.places.length - members.length, 'junction')} and ${counted(tally.skipped.notConnected ?? 0, 'edge')}`;
      notes.push(
        `The roads fall into ${formatCount(parts)} parts that cannot all be driven between. The largest was kept; ${dropped} were dropped.`,
      );
    }
    return {
      roads: packRoads(lon, lat, kept),
      tally,
      droppedNodes: nodeTally.rows - members.length,
      notes,
      credit: this.credit,
    };
  }

  private settleLengths(): void {
    const { edges, edgeSource, nodeSource, tally } = this;
    if (median(edges.map(({ metres }) => metres)) > LONGEST_USUAL_METRES)
      implausible(
        nodeSource,
        'has junctions that are mostly over 20 km apart, which is too far for a city.',
        NAME_PROJECTION,
      );
    const stated = edges.filter((edge) => edge.stated !== null);
    const ratios = stated.flatMap((edge) => (edge.metres > 0 ? (edge.stated as number) / edge.metres : []));
    const unit = statedUnit(edgeSource, ratios, this.unit);
    if (unit !== null && stated.length > 0 && stated.length < edges.length)
      edgeSource.notes.add(
        `Where no length is stated, it was measured on the map: ${counted(edges.length - stated.length, 'edge')}.`,
      );
    if (unit !== null) for (const edge of stated) edge.metres = unit * (edge.stated as number);
    for (const { metres, line } of edges) if (metres > LONGEST_EDGE_METRES) tally.skip('badValue', line);
    this.edges = edges.filter(({ metres }) => metres <= LONGEST_EDGE_METRES);
  }

  private checkPlausible(bounds: Bounds, kept: RoadEdge[]): void {
    checkCitySize(this.nodeSource, 'roads', bounds);
    if (kept.length < this.edges.length / 10)
      implausible(
        this.edgeSource,
        `has roads that hardly join: only ${formatCount(kept.length)} of ${counted(this.edges.length, 'edge')} can all be driven between.`,
        'Check that streets share a point where they meet, and that the one-way column is the right one.',
      );
  }
}
