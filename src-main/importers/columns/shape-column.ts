/** Reads a table's shapes in degrees: those of a map layer, or those written in one column. */
import type { Geometry } from 'geojson';
import type { LonLat } from '../../../src-shared/data/city.ts';
import type { Roads } from '../../city/roads.ts';
import { CitySite } from '../extent.ts';
import { checkedShape, partsOf } from '../files/layer.ts';
import { projectionOf, type Project } from '../files/projection.ts';
import type { Table } from '../files/table.ts';
import { cellText, type Cell } from '../values/cells.ts';
import { placeFault } from '../values/places.ts';
import { isBarePair, parseShape } from '../values/shapes.ts';
import { fromHexWkb } from '../values/wkb.ts';
import { columnOf } from './column.ts';

export type ShapeReader = (cells: Cell[], line: number) => Geometry | null;

function firstPosition(shape: Geometry | null): LonLat | undefined {
  if (shape?.type === 'Point') return shape.coordinates as LonLat;
  const { points, lines, polygons } = partsOf(shape);
  return points[0] ?? lines[0]?.[0] ?? polygons[0]?.[0][0];
}

/** Google's encoding, which has five decimals. OSRM and Valhalla also write it with six. */
async function polylineParser(site: CitySite | null): Promise<(cell: Cell) => Geometry | null> {
  const { decode } = (await import('@googlemaps/polyline-codec')).default;
  return (cell) => {
    if (!/^[?-~]{4,}$/.test(cellText(cell))) return null;
    const [five, six] = [5, 6].map((decimals) => decode(cellText(cell), decimals).map(([lat, lon]) => [lon, lat]));
    const [lon, lat] = five[0];
    return { type: 'LineString', coordinates: (site ? site.holds(lon, lat) : !placeFault(lon, lat)) ? five : six };
  };
}

/** With a column of -1, the layer's own shapes. The city's roads, or else the globe, settle which axis comes first. */
export async function shapeReader(table: Table, column: number, roads: Roads | null): Promise<ShapeReader> {
  if (column < 0) return (_, line) => table.shapes?.[line - 1] ?? null;
  const { source } = table;
  const values = columnOf(table, column);
  const [first = ''] = values.texts;
  const site = roads && new CitySite(roads);
  const srid = /^SRID=(\d+)/i.exec(first)?.[1] ?? fromHexWkb(first)?.code?.toString() ?? table.projections?.get(column);
  const project = await projectionOf(source, srid);
  const turned: Project = (x, y) => (project ? project(y, x) : [y, x]);
  const parse = values.isEncodedLine ? await polylineParser(site) : parseShape;

  const named = /(lo?ng?|longitude|x)(lat|latitude|y)$/.test(values.header)
    ? 'x'
    : /lat.*(lon|lng)/.test(values.header)
      ? 'y'
      : '';
  const usual = first.startsWith('[') ? 'x' : 'y';
  const isBare = !project && !values.isEncodedLine && isBarePair(first);
  const turnsByHeader = isBare && named !== '' && named !== usual;
  const order = (named || usual) === 'x' ? 'longitude, latitude' : 'latitude, longitude';
  const remarks = {
    open: `Under "${values.name}", pairs were read as ${order}. The roads of a city would settle their order.`,
    turned: `Under "${values.name}", the latitude comes first, and was read so.`,
  };

  return (cells) => {
    const written = parse(cells[column]);
    const shape = checkedShape(written, project);
    const place = firstPosition(shape);
    if (!place || (site?.holds(...place) && site.isOffDiagonal && !project)) return shape;
    const other = checkedShape(written, turned);
    const otherPlace = firstPosition(other) as LonLat;
    let turns = turnsByHeader;
    if (site && (site.holds(...place) || site.holds(...otherPlace)))
      turns = site.metresFrom(...otherPlace) < site.metresFrom(...place);
    else if (placeFault(...place) || placeFault(...otherPlace)) turns = !project && !placeFault(...otherPlace);
    else if (isBare && !named) source.notes.add(remarks.open);
    if (turns && !isBare && !project) source.notes.add(remarks.turned);
    return turns ? other : shape;
  };
}
