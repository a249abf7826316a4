/** Gathers junctions and edges from any format, and keeps the part that can be driven. */
import type { LonLat } from '../../../src-shared/city.ts';
import { flag, say, type Note } from '../../../src-shared/messages.ts';
import { counted, formatCount } from '../../../src-shared/text.ts';
import { metresBetween } from '../../city/geometry.ts';
import { packRoads, roundDegrees, type RoadEdge, type Roads } from '../../city/roads.ts';
import type { Source } from '../files/source.ts';
import { LIMITS, overLimit } from '../limits.ts';
import { Tally } from '../tally.ts';
import { placeFault } from '../values/places.ts';
import { largestConnectedPart } from './connected.ts';

/** No road is longer, and the simulator's sums of metres must fit 32 bits. */
const LONGEST_EDGE_METRES = 1_000_000;

export interface WrittenEdge {
  from: string;
  to: string;
  /** Null to measure it along its course. */
  metres: number | null;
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
  readonly edges: (RoadEdge & { line: number })[] = [];
  credit = '';
  private readonly nodeSource: Source;
  private readonly edgeSource: Source;
  private readonly positions = new Map<string, number>();
  private readonly places: LonLat[] = [];
  /** Edges whose length the file gives. */
  private stated = 0;
  /** The edges' lengths as taken, and as measured on the map. */
  private statedMetres = 0;
  private measuredMetres = 0;

  constructor(nodeSource: Source, edgeSource = nodeSource) {
    this.nodeSource = nodeSource;
    this.edgeSource = edgeSource;
  }

  addNode(id: string, place: LonLat, line: number): void {
    const zero = place[0] === 0 && place[1] === 0 && this.places.some(([lon, lat]) => Math.hypot(lon, lat) > 1);
    const fault =
      id === '' ? 'missingId' : this.positions.has(id) ? 'repeatedId' : zero ? 'zeroCoordinates' : placeFault(...place);
    if (fault) return this.nodeTally.skip(fault, line);
    if (++this.nodeTally.imported > LIMITS.roadPoints)
      throw overLimit(this.nodeSource.name, LIMITS.roadPoints, 'junctions');
    this.positions.set(id, this.places.push(place) - 1);
  }

  /** Both junctions must have been added. */
  addEdge({ from: fromId, to: toId, metres, course = [], line }: WrittenEdge): void {
    const from = this.positions.get(fromId);
    const to = this.positions.get(toId);
    if (from === undefined || to === undefined) return this.tally.skip('unknownNode', line);
    const [start, end] = [this.places[from], this.places[to]];
    const bends = course.some((point) => placeFault(...point)) ? [] : course.slice(1, -1);
    if (bends.length > 1 && lengthOf([start, course[0]]) > lengthOf([end, course[0]])) bends.reverse();
    const measured = lengthOf([start, ...bends, end]);
    const length = metres ?? measured;
    if (!(length >= 0 && length <= LONGEST_EDGE_METRES)) return this.tally.skip('badValue', line);
    if (metres !== null) this.stated++;
    this.statedMetres += length;
    this.measuredMetres += measured;
    const count = this.edges.push({ from, to, metres: length, bends: bends.flat().map(roundDegrees), line });
    if (count > LIMITS.roadPoints) throw overLimit(this.edgeSource.name, LIMITS.roadPoints, 'edges');
  }

  connectedShare(): number {
    return largestConnectedPart(this.places.length, this.edges).members.length / this.places.length;
  }

  finish(): RoadsRead {
    const { tally, nodeTally, nodeSource, edgeSource } = this;
    if (nodeTally.rows > 0 && nodeTally.imported === 0) throw nodeTally.nothingUsable(nodeSource, 'junction');
    if (this.edges.length === 0) throw tally.nothingUsable(edgeSource, 'road');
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
    const notes = [...new Set([...nodeSource.notes, ...edgeSource.notes])];
    notes.push(...nodeTally.sentences(nodeSource).map((sentence) => `Junctions skipped. ${sentence}`));
    if (parts > 1) {
      const dropped = `${counted(this.places.length - members.length, 'junction')} and ${counted(tally.skipped.notConnected ?? 0, 'edge')}`;
      notes.push(
        `The roads fall into ${formatCount(parts)} parts that cannot all be driven between. The largest was kept; ${dropped} were dropped.`,
      );
    }
    if (this.stated > 0 && this.stated < this.edges.length) {
      notes.push(
        `Where no length is stated, it was measured on the map: ${counted(this.edges.length - this.stated, 'edge')}.`,
      );
    }
    const ratio = this.statedMetres / this.measuredMetres;
    if (ratio < 0.5 || ratio > 2.5) {
      notes.push(
        say`The stated lengths are ${ratio.toPrecision(2)} times the distances on the map. They were taken as metres. In a table, name the unit in the header, as in length_km, or have them measured${flag('mapping', '--map length=')}.`,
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
}
