/** The network files of the traffic simulators MATSim and SUMO. */
import type { LonLat } from '../../../../src-shared/data/city.ts';
import { flag, say } from '../../../../src-shared/messages.ts';
import { projectionOf, type Project } from '../../files/projection.ts';
import type { Source } from '../../files/source.ts';
import { readXml, type Attributes } from '../../files/xml.ts';
import { LIMITS, overLimit } from '../../limits.ts';
import { parseCoordinate } from '../../values/places.ts';
import { CarRule } from '../car-rule.ts';
import { Network, type RoadsRead } from '../network.ts';

interface Element {
  attributes: Attributes;
  line: number;
}

function collect<Item>(source: Source, list: Item[], item: Item): void {
  if (list.push(item) > LIMITS.roadPoints) throw overLimit(source.name, LIMITS.roadPoints, 'junctions or edges');
}

const numberOf = (text: string | undefined): number => parseCoordinate(text) ?? NaN;

function networkOf(source: Source, nodes: Element[], place: Project): Network {
  const network = new Network(source);
  for (const { attributes, line } of nodes)
    network.addNode(attributes.id ?? '', place(numberOf(attributes.x), numberOf(attributes.y)), line);
  return network;
}

export async function readMatsim(source: Source): Promise<RoadsRead> {
  const found = { node: [] as Element[], link: [] as Element[] };
  let crs: string | undefined;
  let property: string | undefined;
  await readXml(source, {
    open(name, attributes, line) {
      if (name === 'node' || name === 'link') collect(source, found[name], { attributes, line });
      property = name === 'attribute' ? attributes.name : undefined;
    },
    close(_, text) {
      // Atlantis is MATSim's word for nowhere.
      if (property === 'coordinateReferenceSystem' && text.trim() !== 'Atlantis') crs = text;
      property = undefined;
    },
  });
  const network = networkOf(source, found.node, (await projectionOf(source, crs)) ?? ((x, y) => [x, y]));
  const rule = new CarRule({ classes: [] });
  for (const { attributes, line } of found.link) {
    const { from = '', to = '', length, modes } = attributes;
    if (rule.allows({ modes })) network.addEdge({ from, to, length: parseCoordinate(length), line });
    else network.tally.skip('notDrivable', line);
  }
  return network.finish();
}

function admitsCars({ allow, disallow = '' }: Attributes): boolean {
  if (allow) return /\b(all|passenger|taxi)\b/.test(allow);
  return !/\ball\b/.test(disallow) && !(/\bpassenger\b/.test(disallow) && /\btaxi\b/.test(disallow));
}

export async function readSumo(source: Source): Promise<RoadsRead> {
  const junctions: Element[] = [];
  const edges: (Element & { isOpen: boolean; length?: string })[] = [];
  let location: Attributes = {};
  let edge: (typeof edges)[number] | null = null;
  await readXml(source, {
    open(name, attributes, line) {
      if (name === 'location') location = attributes;
      else if (name === 'junction' && attributes.type !== 'internal')
        collect(source, junctions, { attributes: { id: attributes.id, x: attributes.x, y: attributes.y }, line });
      // Edges with another function lie within a junction, or lead to a district.
      else if (name === 'edge' && (attributes.function ?? 'normal') === 'normal')
        collect(source, edges, (edge = { attributes, line, isOpen: false }));
      else if (name === 'lane' && edge && admitsCars(attributes))
        Object.assign(edge, { isOpen: true, length: attributes.length });
    },
    close(name) {
      if (name === 'edge') edge = null;
    },
  });
  const { projParameter = '!', netOffset = '0,0' } = location;
  if (projParameter === '!' && !source.options.crs)
    throw source.error(
      say`is a SUMO network that does not say where on earth it lies. If its coordinates came from a projection, name that${flag('crs', '--crs')}.`,
    );
  const project = await projectionOf(source, projParameter);
  const [east, north] = netOffset.split(',').map(Number);
  const place: Project = (x, y) => (project ? project(x - east, y - north) : [x - east, y - north]);
  const network = networkOf(source, junctions, place);
  for (const { attributes, line, isOpen, length } of edges) {
    const { from = '', to = '', shape } = attributes;
    const course = shape
      ?.trim()
      .split(/\s+/)
      .map((pair) => place(...(pair.split(',', 2).map(Number) as LonLat)));
    if (isOpen) network.addEdge({ from, to, length: parseCoordinate(length), isShort: true, course, line });
    else network.tally.skip('notDrivable', line);
  }
  return network.finish();
}
