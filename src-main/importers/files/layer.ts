/** Map features as a table: a column for each property, and a checked shape in degrees for each row. */
import type { Geometry } from 'geojson';
import { isRecord } from '../../../src-shared/campaign/settings.ts';
import type { LonLat } from '../../../src-shared/data/city.ts';
import type { FileKind } from '../../../src-shared/data/imports.ts';
import { flag, say } from '../../../src-shared/messages.ts';
import { listed } from '../../../src-shared/text.ts';
import { LIMITS, overLimit } from '../limits.ts';
import type { Cell } from '../values/cells.ts';
import { parseCoordinate } from '../values/places.ts';
import { distinctNames } from './header.ts';
import { projectionOf, type Project } from './projection.ts';
import { ChoiceError, type Source } from './source.ts';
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
  return value === null || value === undefined ? null : JSON.stringify(value);
}

/** A position that cannot be read becomes NaN, NaN. */
function positions(value: unknown, depth: number, project: Project | null): unknown {
  const list: unknown[] = Array.isArray(value) ? value : [];
  if (depth > 0) return list.map((inner) => positions(inner, depth - 1, project));
  const [x, y] = [0, 1].map((axis) => parseCoordinate(toCell(list[axis])) ?? NaN);
  return project ? project(x, y) : [x, y];
}

export function checkedShape(value: unknown, project: Project | null, level = 0): Geometry | null {
  if (!isRecord(value) || level > LIMITS.nesting) return null;
  if (Array.isArray(value.geometries)) {
    return {
      type: 'GeometryCollection',
      geometries: value.geometries.flatMap((inner) => checkedShape(inner, project, level + 1) ?? []),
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

export interface Layer {
  name: string;
  /** In capitals, as GeoPackage names it. */
  geometryType: string;
}

const GEOMETRY_OF: Record<FileKind, RegExp> = { roads: /LINE/, zones: /POLYGON/, trips: /LINE/, points: /POINT/ };

/** The one that the user named, or the only one with the right shapes. */
export function chooseLayer<Each extends Layer>(source: Source, layers: Each[], kind?: FileKind): Each {
  const wanted = source.options.sheet?.replace(/\.shp$/i, '').toLowerCase();
  if (layers.length === 1 && !wanted) return layers[0];
  source.parts = layers.map(({ name }) => name);
  const names = listed(source.parts, 30);
  const [found, other] = layers.filter(({ name, geometryType }) =>
    wanted ? `/${name.toLowerCase()}`.endsWith(`/${wanted}`) : kind && GEOMETRY_OF[kind].test(geometryType),
  );
  if (!found || other)
    throw new ChoiceError(
      say`${source.name} holds these layers: ${names}. Choose one of them${flag('sheet', '--sheet')}.`,
    );
  source.details.add(`layer "${found.name}"`);
  if (!wanted)
    source.notes.add(
      say`Of the layers ${names}, only "${found.name}" was read${flag('sheet', '--sheet chooses another')}.`,
    );
  return found;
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
