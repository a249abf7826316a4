/** GeoJSON: a collection, a list of features, one feature or a bare geometry. */
import { isRecord, settingAt } from '../../../src-shared/settings.ts';
import { readJson } from '../files/json.ts';
import { layerTable, type LooseFeature } from '../files/layer.ts';
import type { Source } from '../files/source.ts';
import type { Table } from '../files/table.ts';

function featureOf(value: unknown): LooseFeature {
  if (!isRecord(value)) return { properties: {}, geometry: null };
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
  const list = settingAt(root, 'features') ?? (type === undefined || type === 'FeatureCollection' ? root : [root]);
  if (!Array.isArray(list)) throw source.error('is JSON, but not GeoJSON: it has no list of features.');
  const crs = settingAt(root, 'crs.properties.name') ?? settingAt(root, 'crs.properties.code');
  return layerTable(source, list.map(featureOf), crs ? String(crs) : undefined);
}
