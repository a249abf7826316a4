/** GeoJSON: a collection, a list of features, one feature or a bare geometry. Also Esri's JSON, and lists of records. */
import { isRecord, settingAt } from '../../../src-shared/campaign/settings.ts';
import { readJson } from '../files/json.ts';
import { layerTable, type LooseFeature } from '../files/layer.ts';
import type { Source } from '../files/source.ts';
import type { Table } from '../files/table.ts';

/** Esri lists all rings together. Each clockwise one starts a polygon, and the others are its holes. */
function polygonsOf(rings: unknown[]): unknown[][] {
  const polygons: unknown[][] = [];
  for (const ring of rings.filter(Array.isArray)) {
    const corners = ring.filter(Array.isArray) as number[][];
    const turn = corners.slice(1).reduce((sum, [x, y], at) => sum + (x - corners[at][0]) * (y + corners[at][1]), 0);
    if (turn > 0 || polygons.length === 0) polygons.push([]);
    polygons[polygons.length - 1].push(corners);
  }
  return polygons;
}

function fromEsri(shape: unknown): unknown {
  if (!isRecord(shape)) return null;
  if (Array.isArray(shape.rings)) return { type: 'MultiPolygon', coordinates: polygonsOf(shape.rings) };
  return shape.paths
    ? { type: 'MultiLineString', coordinates: shape.paths }
    : { type: 'Point', coordinates: [shape.x, shape.y] };
}

/** Services wrap their list, as in {"data": {"trips": [...]}}. */
function listsWithin(value: unknown, levels: number): unknown[][] {
  if (Array.isArray(value)) return isRecord(value[0]) && !Array.isArray(value[0]) ? [value] : [];
  return isRecord(value) && levels > 0 ? Object.values(value).flatMap((inner) => listsWithin(inner, levels - 1)) : [];
}

function featureOf(value: unknown): LooseFeature {
  if (!isRecord(value)) return { properties: {}, geometry: null };
  if (isRecord(value.attributes)) return { properties: value.attributes, geometry: fromEsri(value.geometry) };
  if (/Point$|String$|Polygon$|^GeometryCollection$/.test(String(value.type)))
    return { properties: {}, geometry: value };
  // A list of plain records, as open-data portals give, is a table without shapes.
  if (!('geometry' in value) && !('properties' in value)) return { properties: value, geometry: null };
  const properties = isRecord(value.properties) ? value.properties : {};
  return {
    properties: value.id === undefined ? properties : { id: value.id, ...properties },
    geometry: value.geometry,
  };
}

export async function openGeoJson(source: Source): Promise<Table> {
  const root = await readJson(source);
  const type = settingAt(root, 'type');
  if (type === 'Topology') throw source.error('is TopoJSON. Convert it to GeoJSON.');
  const wrapped = type === undefined ? listsWithin(root, 2) : [];
  const list =
    settingAt(root, 'features') ??
    (wrapped.length === 1 ? wrapped[0] : type === undefined || type === 'FeatureCollection' ? root : [root]);
  if (!Array.isArray(list)) throw source.error('is JSON, but not GeoJSON: it has no list of features.');
  const crs = ['crs.properties.name', 'crs.properties.code', 'spatialReference.latestWkid', 'spatialReference.wkid']
    .map((path) => settingAt(root, path))
    .find(Boolean);
  return layerTable(source, list.map(featureOf), crs ? String(crs) : undefined);
}
