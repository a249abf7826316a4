/** Tells by its content whether a table holds roads, zones, trips or points. */
import type { FileKind } from '../../src-shared/data/imports.ts';
import type { Roads } from '../city/roads.ts';
import { columnOf } from './columns/column.ts';
import { NODE_FIELDS, TRIP_FIELDS } from './columns/fields.ts';
import { hasHeaders } from './columns/mapping.ts';
import { checkedShape, partsOf } from './files/layer.ts';
import type { Table } from './files/table.ts';
import { hasPlaces, mapPoints } from './points/layout.ts';
import { listsEdges, mapLines } from './roads/open.ts';
import { isComplete, mapTrips } from './trips/columns/layout.ts';
import { isTrace } from './trips/columns/place-columns.ts';
import { layoutOf } from './trips/columns/publishers.ts';
import { squash } from './values/cells.ts';
import { parseShape } from './values/shapes.ts';

/** Streets meet one another; routes and segments that mark jobs seldom do. */
function shapeKind(table: Table): FileKind | undefined {
  const drawn = table.columns.findIndex((_, at) => columnOf(table, at).holds('line', 'polygon'));
  const shapes = table.shapes?.some(Boolean)
    ? table.shapes
    : columnOf(table, drawn).cells.map((cell) => checkedShape(parseShape(cell), null));
  const parts = shapes.map(partsOf);
  if (parts.some(({ polygons }) => polygons.length > 0)) return 'zones';
  const ends = parts.flatMap(({ lines }) => lines.flatMap((line) => [line[0], line[line.length - 1]].map(String)));
  if (ends.length === 0) return undefined;
  const lines = mapLines(table);
  const isNetwork = lines.has('oneway') || /^(highway|fclass)$/.test(lines.values('highway').header);
  return isNetwork || new Set(ends).size < 0.6 * ends.length ? 'roads' : undefined;
}

/** Undefined for a table that has all the columns of no kind. */
export function kindOf(table: Table, roads: Roads | null): FileKind | undefined {
  const { dropoffLon } = TRIP_FIELDS;
  if (!table.shapes && (layoutOf(table) || hasHeaders(table, dropoffLon))) return 'trips';
  const drawn = shapeKind(table);
  if (drawn) return drawn;
  const trips = mapTrips(table, roads);
  // A list of jobs has times and places too, and may have an "End" or a date on which each was reported.
  const hasTwoPlaces =
    trips.has('dropoffLon') || trips.has('dropoffPoint') || !(trips.has('pickupLon') || table.shapes);
  if (isComplete(trips) && (hasTwoPlaces || isTrace(trips) || table.source.format === 'gpx')) return 'trips';
  if (!table.shapes && listsEdges(table)) return 'roads';
  const namesNodes =
    table.columns.some((name) => /^(node|osm|junction)/.test(squash(name))) || /node|junction/i.test(table.source.name);
  if (!table.shapes && namesNodes && hasHeaders(table, NODE_FIELDS.lon, NODE_FIELDS.lat)) return 'roads';
  return hasPlaces(mapPoints(table, roads)) ? 'points' : undefined;
}

export function guessKind(table: Table, roads: Roads | null): FileKind {
  const isTimed = (): boolean =>
    table.columns.some((_, at) => columnOf(table, at).isTimed || columnOf(table, at).holds('clock'));
  return kindOf(table, roads) ?? (isTimed() ? 'trips' : 'points');
}
