/** Coordinates as files spell them, and what can be wrong with a pair. */
import type { Geometry } from 'geojson';
import { isEmpty, parseNumber, plainText, type Cell } from './cells.ts';

const NUMBER = String.raw`(\d+(?:[.,]\d+)?)`;
const SEXAGESIMAL = new RegExp(
  `^([-+NSEW]?) ?${NUMBER} ?[°o]? ?(?:${NUMBER} ?['′] ?(?:${NUMBER} ?(?:["″]|''|′′))?)? ?([NSEW]?)$`,
);

/** Null where the cell is empty, and NaN where it is no coordinate. Takes -73,98 and 73°59'W too. */
export function parseCoordinate(cell: Cell): number | null {
  if (typeof cell === 'number') return Number.isNaN(cell) ? null : cell;
  const quick = Number(cell);
  if (quick) return quick;
  if (isEmpty(cell)) return null;
  const text = plainText(cell);
  const parts = SEXAGESIMAL.exec(text);
  if (!parts) return parseNumber(text, !text.includes('.'));
  const [degrees, minutes, seconds] = parts.slice(2, 5).map((part = '0') => Number(part.replace(',', '.')));
  return (/[-SW]/.test(parts[1] + parts[5]) ? -1 : 1) * (degrees + minutes / 60 + seconds / 3600);
}

/** No city lies south of this, but every city of the Americas does once its coordinates are swapped. */
const ANTARCTIC = -60;

export function placeFault(lon: number, lat: number): 'badCoordinates' | 'swappedCoordinates' | null {
  if (Math.abs(lon) <= 180 && lat <= 90 && lat >= ANTARCTIC) return null;
  return Math.abs(lat) <= 180 && lon <= 90 && lon >= ANTARCTIC ? 'swappedCoordinates' : 'badCoordinates';
}

const WKT_TYPES = ['Point', 'MultiPoint', 'LineString', 'MultiLineString', 'Polygon', 'MultiPolygon'];

/** Well-known text such as `POINT (4.36 52.01)`, or a "latitude, longitude" pair as map sites copy it. */
export function parseShape(cell: Cell): Geometry | null {
  if (typeof cell !== 'string') return null;
  const pair = /^\s*\(?(-?\d+\.\d+)\s*,\s*(-?\d+\.\d+)\)?\s*$/.exec(cell);
  if (pair) return { type: 'Point', coordinates: [Number(pair[2]), Number(pair[1])] };
  const [, name, body] = /^\s*(?:SRID=\d+;)?([a-z]+)(?: ZM?| M)?\s*(\(.*\))\s*$/is.exec(cell) ?? [];
  const type = WKT_TYPES.find((known) => known.toLowerCase() === name?.toLowerCase());
  if (!type || /\(\s*\(\s*\(\s*\(/.test(body)) return null;
  const json = body
    .replace(/[^(),\s][^(),]*/g, (position) => `[${position.trim().split(/\s+/).map(Number).join()}]`)
    .replaceAll('(', '[')
    .replaceAll(')', ']');
  try {
    const coordinates = JSON.parse(json) as unknown[];
    if (type === 'MultiPoint') return { type, coordinates: coordinates.map((point) => [point].flat(2)) } as Geometry;
    return { type, coordinates: type === 'Point' ? coordinates[0] : coordinates } as Geometry;
  } catch {
    return null;
  }
}
