/** Map features as a table: a column for each property, and a checked shape in degrees for each row. */
import type { Geometry } from 'geojson';
import type { LonLat } from '../../../src-shared/city.ts';
import { isRecord } from '../../../src-shared/settings.ts';
import { LIMITS, overLimit } from '../limits.ts';
import type { Cell } from '../values/cells.ts';
import { parseCoordinate } from '../values/places.ts';
import { distinctNames } from './header.ts';
import { projectionOf, type Project } from './projection.ts';
import type { Source } from './source.ts';
import { heldRows, type Table } from './table.ts';

export interface LooseFeature {
  properties: Record<string, unknown>;
  geometry: unknown;
}

/** How many lists stand around a position. */
const DEPTHS = new Map(
  Object.entries({ Point: 0, MultiPoint: 1, LineString: 1, MultiLineString: 2, Polygon: 2, MultiPolygon: 3 }),
);

function toCell(value: unknown): Cell {
  if (typeof value === 'string' || typeof value === 'number') return value;
  if (value instanceof Date) return Number.isNaN(value.getTime()) ? null : value.toLocaleDateString('sv');
  return value === null || value === undefined ? null : JSON.stringify(value);
}

/** A position that cannot be read becomes NaN, NaN. */
function positions(value: unknown, depth: number, project: Project | null): unknown {
  const list: unknown[] = Array.isArray(value) ? value : [];
  if (depth > 0) return list.map((inner) => positions(inner, depth - 1, project));
  const [x, y] = [0, 1].map((axis) => parseCoordinate(toCell(list[axis])) ?? NaN);
  return project ? project(x, y) : [x, y];
}

export function checkedShape(value: unknown, project: Project | null): Geometry | null {
  if (!isRecord(value)) return null;
  if (Array.isArray(value.geometries)) {
    return {
      type: 'GeometryCollection',
      geometries: value.geometries.flatMap((inner) => checkedShape(inner, project) ?? []),
    };
  }
  const depth = DEPTHS.get(String(value.type));
  return depth === undefined
    ? null
    : ({ type: value.type, coordinates: positions(value.coordinates, depth, project) } as Geometry);
}

export interface ShapeParts {
  points: LonLat[];
  lines: LonLat[][];
  polygons: LonLat[][][];
}

/** A checked shape, taken apart. Lines and rings with too few positions are left out. */
export function partsOf(shape: Geometry | null): ShapeParts {
  const flat = (inner: Geometry): Geometry[] =>
    inner.type === 'GeometryCollection' ? inner.geometries.flatMap(flat) : [inner];
  const all = <Part>(type: string): Part[] =>
    (shape ? flat(shape) : []).flatMap((inner) => {
      if (!('coordinates' in inner) || !inner.type.endsWith(type)) return [];
      return (inner.type === type ? [inner.coordinates] : inner.coordinates) as Part[];
    });
  return {
    points: all<LonLat>('Point'),
    lines: all<LonLat[]>('LineString').filter((line) => line.length >= 2),
    polygons: all<LonLat[][]>('Polygon').filter(([outer = []]) => outer.length >= 3),
  };
}

export async function layerTable(source: Source, features: LooseFeature[], crs: string | undefined): Promise<Table> {
  const project = await projectionOf(source, crs);
  const keys = [...new Set(features.flatMap((feature) => Object.keys(feature.properties)))];
  const columns = distinctNames(source, keys);
  if (keys.length * features.length > LIMITS.sheetCells)
    throw overLimit(source.name, LIMITS.sheetCells, 'property values');
  const rows = features.map(({ properties }, at) => ({
    cells: keys.map((key) => (Object.hasOwn(properties, key) ? toCell(properties[key]) : null)),
    line: at + 1,
  }));
  const shapes = features.map(({ geometry }, at) => {
    if (at % 100 === 0) source.progress(at / features.length);
    return checkedShape(geometry, project);
  });
  return { ...heldRows(source, rows), columns, decimalComma: false, shapes };
}
