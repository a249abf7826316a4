/** GraphML as OSMnx and NetworkX write it. */
import { CREDITS } from '../../credits.ts';
import { checkedShape, partsOf } from '../../files/layer.ts';
import { projectionOf } from '../../files/projection.ts';
import type { Source } from '../../files/source.ts';
import { readXml, type Attributes } from '../../files/xml.ts';
import { isEmpty, parseNumber, squash } from '../../values/cells.ts';
import { parseCoordinate } from '../../values/places.ts';
import { parseShape } from '../../values/shapes.ts';
import { CarRule, isRoadFact } from '../car-rule.ts';
import { Network, type RoadsRead } from '../network.ts';

const WANTED = /^(x|y|lon|lng|longitude|lat|latitude|length|lengthm|geometry|crs|createdwith)$/;

interface Element {
  attributes: Attributes;
  data: Record<string, string | undefined>;
  line: number;
}

export async function readGraphml(source: Source): Promise<RoadsRead> {
  const keyNames = new Map<string | undefined, string>();
  const graph: Element = { attributes: {}, data: {}, line: 1 };
  const found = { node: [] as Element[], edge: [] as Element[] };
  let owner = graph;
  let key = '';
  await readXml(source, {
    open(name, attributes, line) {
      if (name === 'key') keyNames.set(attributes.id, squash(attributes['attr.name'] ?? attributes.id ?? ''));
      else if (name === 'graph') graph.attributes = attributes;
      else if (name === 'data') key = keyNames.get(attributes.key) ?? squash(attributes.key ?? '');
      else if (name === 'node' || name === 'edge') found[name].push((owner = { attributes, data: {}, line }));
    },
    close(name, text) {
      if (name === 'data' && (WANTED.test(key) || isRoadFact(key))) owner.data[key] = text;
      else if (name === 'node' || name === 'edge') owner = graph;
    },
  });

  const project = await projectionOf(source, graph.data.crs);
  const network = new Network(source);
  if (/osmnx/i.test(graph.data.createdwith ?? '') || [...keyNames.values()].includes('osmid'))
    network.credit = CREDITS.osm;
  const spellings = [
    ['lon', 'lat'],
    ['lng', 'lat'],
    ['longitude', 'latitude'],
    ['x', 'y'],
  ];
  const axes =
    spellings.find((pair) => found.node.every(({ data }) => pair.every((axis) => axis in data))) ??
    spellings.findLast(([axis]) => found.node.some(({ data }) => axis in data));
  if (!axes) throw source.error('gives its nodes no coordinates. They need x and y, or lon and lat.');
  for (const { attributes, data, line } of found.node) {
    const [x, y] = axes.map((axis) => parseCoordinate(data[axis]) ?? NaN);
    network.addNode(attributes.id?.trim() ?? '', project && axes[0] === 'x' ? project(x, y) : [x, y], line);
  }
  const rule = new CarRule({ classes: found.edge.map(({ data }) => data.highway), isCutDown: true });
  for (const { attributes, data, line } of found.edge) {
    if (!rule.allows(data)) {
      network.tally.skip('notDrivable', line);
      continue;
    }
    const [from, to] = [attributes.source?.trim() ?? '', attributes.target?.trim() ?? ''];
    const written = data.length ?? data.lengthm;
    const length = isEmpty(written) ? null : parseNumber(written, !written?.includes('.'));
    const [course] = partsOf(checkedShape(parseShape(data.geometry), project)).lines;
    network.addEdge({ from, to, length, course, line });
    const directed = attributes.directed
      ? attributes.directed === 'true'
      : graph.attributes.edgedefault !== 'undirected';
    if (!directed && from !== to) network.addEdge({ from: to, to: from, length, course, line });
  }
  rule.noteDoubts(source);
  return network.finish();
}
