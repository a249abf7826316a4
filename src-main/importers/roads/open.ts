/** Chooses the reader for a file of roads. */
import { FILE_FORMATS } from '../../../src-shared/imports.ts';
import { flag, say } from '../../../src-shared/messages.ts';
import { EDGE_FIELDS, LINE_FIELDS, NODE_FIELDS } from '../fields.ts';
import { openTable } from '../files/open-table.ts';
import type { Source } from '../files/source.ts';
import type { Table } from '../files/table.ts';
import { checkFieldNames, hasHeaders, Mapping } from '../mapping.ts';
import { readGraphml } from './graphml.ts';
import { readRoadLines } from './lines.ts';
import type { RoadsRead } from './network.ts';
import { readOsm } from './osm.ts';
import { readRoadTables, type NodeMapping } from './tables.ts';

export interface OpenRoads {
  mappings: Mapping<string>[];
  needsEdges: boolean;
  read: () => Promise<RoadsRead>;
}

export function isNetworkFormat({ format }: Source): boolean {
  return format === 'graphml' || format === 'osm-xml' || format === 'overpass-json';
}

export function listsEdges(table: Table): boolean {
  return hasHeaders(table, EDGE_FIELDS.from, EDGE_FIELDS.to) && !hasHeaders(table, NODE_FIELDS.lon, NODE_FIELDS.lat);
}

function mapNodes(table: Table): NodeMapping {
  const nodes = new Mapping(table, NODE_FIELDS);
  // pandas writes its index, which is the id, under an empty header.
  if (!nodes.has('id') && table.columns[0] === 'Column 1') nodes.revise('id', 0);
  return nodes;
}

/** `opened` is the file's table, where the caller has it already. */
export async function openRoads(source: Source, edgeSource?: Source, opened?: Table): Promise<OpenRoads> {
  const choices = source.options.mapping;
  const table = isNetworkFormat(source) ? null : (opened ?? (await openTable(source, 'roads')));
  if (edgeSource && (!table || table.shapes)) {
    throw source.error(
      `is ${FILE_FORMATS[source.format]} and holds its own edges. A second file goes only with a table of junctions.`,
    );
  }
  if (!table) {
    checkFieldNames(choices);
    return {
      mappings: [],
      needsEdges: false,
      read: () => (source.format === 'graphml' ? readGraphml(source) : readOsm(source)),
    };
  }
  if (table.shapes) {
    checkFieldNames(choices, LINE_FIELDS);
    const lines = new Mapping(table, LINE_FIELDS);
    return { mappings: [lines], needsEdges: false, read: () => readRoadLines(lines) };
  }
  checkFieldNames(choices, NODE_FIELDS, EDGE_FIELDS);
  if (!edgeSource) {
    const what = listsEdges(table)
      ? 'lists edges only. Give the table of junctions, and this one with it'
      : 'is one table, and roads need two. Give the table of edges with that of junctions';
    return {
      mappings: [mapNodes(table)],
      needsEdges: true,
      read: () => Promise.reject(source.error(say`${what}${flag(null, '--edges')}.`)),
    };
  }
  const second = await openTable(edgeSource, 'edges');
  const [nodeTable, edgeTable] = listsEdges(table) && !listsEdges(second) ? [second, table] : [table, second];
  const [nodes, edges] = [mapNodes(nodeTable), new Mapping(edgeTable, EDGE_FIELDS)];
  return { mappings: [nodes, edges], needsEdges: false, read: () => readRoadTables(nodes, edges) };
}
