/** Chooses the reader for a file of roads. */
import { FILE_FORMATS, type FileFormat } from '../../../src-shared/data/imports.ts';
import { flag, say } from '../../../src-shared/messages.ts';
import { findAxes } from '../columns/axes.ts';
import { EDGE_FIELDS, LINE_FIELDS, NODE_FIELDS } from '../columns/fields.ts';
import { checkFieldNames, hasHeaders, Mapping } from '../columns/mapping.ts';
import type { Source } from '../files/source.ts';
import type { Table } from '../files/table.ts';
import { openTable } from '../formats/open-table.ts';
import type { RoadsRead } from './network.ts';
import { readRoadLines, type LineMapping } from './readers/lines.ts';
import { suitsRoads } from './readers/road-rows.ts';
import { readRoadTables, type NodeMapping } from './readers/tables.ts';

export interface OpenRoads {
  mappings: Mapping<string>[];
  needsEdges: boolean;
  read: () => Promise<RoadsRead>;
}

const readOsm = async (source: Source): Promise<RoadsRead> => (await import('./readers/osm.ts')).readOsm(source);

/** They load on first use, since they bring an XML parser. */
const NETWORK_READERS: Partial<Record<FileFormat, (source: Source) => Promise<RoadsRead>>> = {
  graphml: async (source) => (await import('./readers/graphml.ts')).readGraphml(source),
  'osm-pbf': readOsm,
  'osm-xml': readOsm,
  'overpass-json': readOsm,
  matsim: async (source) => (await import('./readers/simulators.ts')).readMatsim(source),
  sumo: async (source) => (await import('./readers/simulators.ts')).readSumo(source),
};

export function isNetworkFormat({ format }: Source): boolean {
  return format in NETWORK_READERS;
}

export function listsEdges(table: Table): boolean {
  return hasHeaders(table, EDGE_FIELDS.from, EDGE_FIELDS.to) && !hasHeaders(table, NODE_FIELDS.lon, NODE_FIELDS.lat);
}

function mapNodes(table: Table): NodeMapping {
  const nodes = new Mapping(table, NODE_FIELDS);
  // pandas writes its index, which is the id, under an empty header.
  if (!nodes.has('id') && table.columns[0] === 'Column 1') nodes.revise('id', 0);
  const [axes] = nodes.has('lon') || nodes.has('lat') ? [] : findAxes(nodes.free(), null);
  for (const key of axes ? (['lon', 'lat'] as const) : []) nodes.revise(key, axes[key].at);
  return nodes;
}

export function mapLines(table: Table): LineMapping {
  const lines = new Mapping(table, LINE_FIELDS, suitsRoads);
  if (table.shapes?.some(Boolean)) lines.revise('shape', -1);
  else if (!lines.values('shape').holdsAny('line'))
    lines.revise('shape', lines.free().find((column) => column.holds('line'))?.at ?? -1);
  return lines;
}

/** `opened` is the file's table, where the caller has it already. */
export async function openRoads(source: Source, edgeSource?: Source, opened?: Table): Promise<OpenRoads> {
  const choices = source.options.mapping;
  const table = isNetworkFormat(source) ? null : (opened ?? (await openTable(source, 'roads')));
  const isLayer = table?.shapes?.some((shape) => shape?.type !== 'Point') ?? false;
  if (edgeSource && (!table || isLayer)) {
    throw source.error(
      `is ${FILE_FORMATS[source.format]} and holds its own edges. A second file goes only with a table of junctions.`,
    );
  }
  if (!table) {
    checkFieldNames(choices);
    return { mappings: [], needsEdges: false, read: () => (NETWORK_READERS[source.format] ?? readOsm)(source) };
  }
  const lines = edgeSource ? null : mapLines(table);
  if (lines && (table.shapes || lines.has('shape'))) {
    checkFieldNames(choices, LINE_FIELDS);
    const isGraph = listsEdges(table);
    // A table of edges with their lines can do without its junctions, but goes with them if they are given.
    return { mappings: [lines], needsEdges: isGraph && !table.shapes, read: () => readRoadLines(lines, isGraph) };
  }
  checkFieldNames(choices, NODE_FIELDS, EDGE_FIELDS);
  if (!edgeSource) {
    const what = listsEdges(table)
      ? 'lists edges only. Give the table of junctions, and this one with it'
      : 'is one table with no lines, and such roads need two. Give the table of edges with that of junctions';
    return {
      mappings: [mapNodes(table)],
      needsEdges: true,
      read: () => Promise.reject(source.error(say`${what}${flag(null, '--edges')}.`)),
    };
  }
  const second = await openTable(edgeSource, 'roads');
  const [nodeTable, edgeTable] = listsEdges(table) && !listsEdges(second) ? [second, table] : [table, second];
  const [nodes, edges] = [mapNodes(nodeTable), new Mapping(edgeTable, EDGE_FIELDS, suitsRoads)];
  return { mappings: [nodes, edges], needsEdges: false, read: () => readRoadTables(nodes, edges) };
}
