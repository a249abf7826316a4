/** A shape in one cell, however a portal writes it. Which axis comes first is the usual one; see columns/shape-column.ts. */
import type { Geometry, Point } from 'geojson';
import { isRecord } from '../../../src-shared/campaign/settings.ts';
import { parseJson } from '../../../src-shared/json.ts';
import { cellText, type Cell } from './cells.ts';
import { parseCoordinate } from './places.ts';
import { fromHexWkb } from './wkb.ts';

const WKT_TYPES = ['Point', 'MultiPoint', 'LineString', 'MultiLineString', 'Polygon', 'MultiPolygon'];
/** A point, with any address before it, is within this many characters of the cell's end. */
const TAIL = 400;

const point = (x: number, y: number): Geometry | null =>
  Number.isNaN(x + y) ? null : { type: 'Point', coordinates: [x, y] };

function jsonOf(text: string): unknown {
  try {
    return parseJson(text, '', () => null);
  } catch {
    return null;
  }
}

function fromWkt(text: string): Geometry | null {
  const [, name, body] = /^(?:SRID=\d+;)?([a-z]+?) ?(?:ZM?|M)?\s*(\(.*\))$/is.exec(text) ?? [];
  const type = WKT_TYPES.find((known) => known.toLowerCase() === name?.toLowerCase());
  if (!type) return null;
  const coordinates = jsonOf(
    body
      .replace(/[^(),\s][^(),]*/g, (position) => `[${position.trim().split(/\s+/).map(Number).join()}]`)
      .replaceAll('(', '[')
      .replaceAll(')', ']'),
  );
  if (!Array.isArray(coordinates)) return null;
  if (type === 'MultiPoint') return { type, coordinates: coordinates.map((each) => [each].flat(2)) } as Geometry;
  return { type, coordinates: type === 'Point' ? coordinates.flat() : coordinates } as Geometry;
}

/** GeoJSON or a list of positions, also as Python prints them. */
function fromJson(text: string): Geometry | null {
  const python = (): string =>
    text
      .replace(/\bu?'|'/g, '"')
      .replaceAll('(', '[')
      .replaceAll(')', ']');
  const value = jsonOf(text) ?? jsonOf(python());
  if (!isRecord(value)) return null;
  const shape = isRecord(value.geometry) ? value.geometry : value;
  const list = Array.isArray(value) ? value : shape.coordinates;
  if (!Array.isArray(list)) return null;
  if (WKT_TYPES.includes(shape.type as string)) return shape as unknown as Geometry;
  if (Array.isArray(list[0])) return { type: 'LineString', coordinates: list };
  if (isRecord(list[0])) {
    const stops = list.map((stop) => fromKeys(JSON.stringify(stop)) as { coordinates: number[] } | null);
    return { type: 'LineString', coordinates: stops.map((stop) => stop?.coordinates ?? []) };
  }
  return text.startsWith('(') || list.length < 2 || list.length > 3 ? null : point(Number(list[0]), Number(list[1]));
}

const keyed = (names: string): RegExp =>
  new RegExp(String.raw`(?:^|[^a-z])(?:${names})['"]?\s?[:=]\s?u?['"]?([-+]?\d+(?:\.\d+)?)`, 'i');
const [LON_KEY, LAT_KEY] = [keyed('longitude|long?|lng|x'), keyed('latitude|lat|y')];

function fromKeys(text: string): Geometry | null {
  return point(Number(LON_KEY.exec(text)?.[1]), Number(LAT_KEY.exec(text)?.[1]));
}

const DECIMAL = String.raw`[-+]?\d+\.\d+`;
const BY_COMPASS = String.raw`\d[\d.,°º'′"″ ]{0,24}[NSEW]|[NSEW] ?\d[\d.°º'′"″ ]{0,24}`;
const PAIRS = [
  String.raw`(?:^|[\s(\[:;,=@|])(${DECIMAL})°?\s*[,;\s|/]\s*(${DECIMAL})°?(?:,-?[\d.]+z?)?\s*[)\]]?$`,
  String.raw`(?:^|[\s(])([-+]?\d+,\d+)(?:\s*[;|]\s*|,?\s+)([-+]?\d+,\d+)\)?$`,
  String.raw`\(([-+]?[\d.]+), ?([-+]?[\d.]+)\)$`,
].map((pattern) => new RegExp(pattern));
const COMPASS_PAIR = new RegExp(String.raw`^\(?(${BY_COMPASS})[,;]? ?(${BY_COMPASS})\)?$`);

/** Map sites put the latitude first. Projected coordinates have the easting first. */
function fromPair(text: string): Geometry | null {
  const compass = COMPASS_PAIR.exec(text);
  const halves = (compass ?? PAIRS.map((pattern) => pattern.exec(text)).find(Boolean))?.slice(1);
  if (!halves) return null;
  const [first, second] = halves.map((half) => parseCoordinate(half) ?? NaN);
  const eastFirst = compass ? /[EW]/.test(halves[0]) : Math.abs(first) > 180;
  return eastFirst ? point(first, second) : point(second, first);
}

/** A route as pairs with a semicolon or a bar between them. */
function fromPairs(text: string): Geometry | null {
  const pairs = text.replace(/[;|]$/, '').split(/[;|]/);
  if (pairs.length < 2 || !pairs.every((pair) => /^ ?-?\d+\.\d+(, ?| )-?\d+\.\d+$/.test(pair))) return null;
  return { type: 'LineString', coordinates: pairs.map((pair) => (fromPair(pair) as Point).coordinates) };
}

export function parseShape(cell: Cell): Geometry | null {
  if (typeof cell !== 'string') return null;
  const text = cellText(cell).replace(/[\xa0\u202f]/g, ' ');
  const plain = /^\(?(-?\d{1,3}\.\d+), ?(-?\d+\.\d+)\)?$/.exec(text);
  if (plain && Math.abs(Number(plain[1])) <= 180) return point(Number(plain[2]), Number(plain[1]));
  const whole = /^[[{(]/.test(text) ? fromJson(text) : (fromWkt(text) ?? fromHexWkb(text)?.shape ?? fromPairs(text));
  if (whole) return whole;
  const tail = text.slice(-TAIL).replaceAll('−', '-');
  return (
    fromWkt(/\bPOINT ?\([^()]*\)$/i.exec(tail)?.[0] ?? '') ?? fromKeys(text.slice(0, TAIL) + tail) ?? fromPair(tail)
  );
}

/** Whether the spelling itself leaves the order of the axes open. */
export function isBarePair(cell: Cell): boolean {
  return !/^01[\da-f]{40}|[NSEW]\)?$|POINT|LINE|POLYGON|coordinates|lat|\bx\b/i.test(
    String(cell).replace(/^.*\n|^[^(]*, (?=\()/s, ''),
  );
}
