/** Roads as two tables: one of junctions and one of edges. */
import { counted } from '../../../../src-shared/text.ts';
import { CREDITS } from '../../credits.ts';
import type { EDGE_FIELDS, NODE_FIELDS } from '../../columns/fields.ts';
import { checkedShape, partsOf } from '../../files/layer.ts';
import { projectionOf } from '../../files/projection.ts';
import type { Mapping } from '../../columns/mapping.ts';
import { isEmpty, parseId, parseNumber } from '../../values/cells.ts';
import { lengthUnitOf } from '../../values/lengths.ts';
import { parseCoordinate } from '../../values/places.ts';
import { parseShape } from '../../values/shapes.ts';
import { Network, type RoadsRead, type WrittenEdge } from '../network.ts';
import { roadRows } from './road-rows.ts';

export type NodeMapping = Mapping<keyof typeof NODE_FIELDS>;
export type EdgeMapping = Mapping<keyof typeof EDGE_FIELDS>;

const reversed = (edge: WrittenEdge): WrittenEdge => ({ ...edge, from: edge.to, to: edge.from });

export async function readRoadTables(nodes: NodeMapping, edges: EdgeMapping): Promise<RoadsRead> {
  const { shapes } = nodes.table;
  if (!nodes.has('lon', 'lat') && !shapes)
    throw nodes.lacks('columns for the junctions’ longitude and latitude', 'lon', 'lat');
  if (!nodes.has('id')) throw nodes.lacks('column for the junctions’ ids', 'id');
  if (!edges.has('from', 'to')) throw edges.lacks('columns for the junctions that an edge joins', 'from', 'to');
  const { source } = edges.table;
  const project = await projectionOf(nodes.table.source);
  const network = new Network(nodes.table.source, source);
  if ([...nodes.table.columns, ...edges.table.columns].some((name) => /^osm/i.test(name))) network.credit = CREDITS.osm;

  network.advice.swappedCoordinates = nodes.exchange(['lon', 'lat']);
  network.unit = lengthUnitOf(edges.columnOf('length') ?? '');

  await nodes.table.scan(nodes.used(), (cells, line) => {
    const [x, y] = [nodes.at.lon, nodes.at.lat].map((column) => parseCoordinate(cells[column]) ?? NaN);
    const [drawn] = nodes.chose('lon') ? [] : partsOf(shapes?.[line - 1] ?? null).points;
    network.addNode(parseId(cells[nodes.at.id]), drawn ?? (project ? project(x, y) : [x, y]), line);
  });
  if (network.nodeTally.rows === 0) throw network.nodeTally.nothingUsable(nodes.table.source, 'junction');

  const { at } = edges;
  const rows = await roadRows(edges, true);
  const written: WrittenEdge[] = [];
  const twoWay: WrittenEdge[] = [];
  await edges.table.scan([...edges.used(), ...rows.columns], (cells, line) => {
    const direction = rows.directionOf(cells);
    if (direction === 'closed') return network.tally.skip('notDrivable', line);
    const length = isEmpty(cells[at.length]) ? null : parseNumber(cells[at.length], edges.table.decimalComma);
    const [course] = partsOf(checkedShape(parseShape(cells[at.shape]), project)).lines;
    const edge = { from: parseId(cells[at.from]), to: parseId(cells[at.to]), length, course, line };
    written.push(direction === 'backward' ? reversed(edge) : edge);
    if (direction === 'both') twoWay.push(edge);
  });
  rows.finish();
  for (const edge of written) network.addEdge(edge);

  const pairs = new Set(written.map(({ from, to }) => `${from}\n${to}`));
  const lacksReturn = ({ from, to }: WrittenEdge): boolean => !pairs.has(`${to}\n${from}`);
  const undirected = !edges.has('oneway') && written.every(lacksReturn) && network.connectedShare() < 0.5;
  const returns = (undirected ? written : twoWay).filter(lacksReturn);
  for (const edge of returns) network.addEdge(reversed(edge));
  if (returns.length > 0) {
    const why = undirected
      ? 'No edge is listed in both directions, so every street was taken as two-way'
      : 'Two-way streets are listed once';
    source.notes.add(`${why}: ${counted(returns.length, 'return edge')} added.`);
  }
  return network.finish();
}
