/** Well-known binary, as GeoPackage, GeoParquet and PostGIS store a shape. */
import type { Geometry } from 'geojson';
import { wkbToGeojson } from 'hyparquet/src/wkb.js';

/** In PostGIS's variant, flags of the shape's type. */
const [HAS_Z, HAS_SRID] = [0x80000000, 0x20000000];

/** Null for a damaged shape or a curve. */
export function fromWkb(bytes: Uint8Array, offset = 0): Geometry | null {
  try {
    return wkbToGeojson({ view: new DataView(bytes.buffer, bytes.byteOffset, bytes.length), offset }) as Geometry;
  } catch {
    return null;
  }
}

/** From hexadecimal text, with the EPSG code that PostGIS puts after the type. */
export function fromHexWkb(text: string): { shape: Geometry | null; code?: number } | null {
  if (text.length < 42 || !/^01[\da-f]{4}00[02a8]0[\da-f]+$/i.test(text)) return null;
  const bytes = Buffer.from(text, 'hex');
  const type = bytes.readUInt32LE(1);
  const code = type & HAS_SRID ? bytes.readUInt32LE(5) : undefined;
  const start = code === undefined ? 0 : 4;
  bytes[start] = 1;
  bytes.writeUInt32LE((type & 0xffff) + (type & HAS_Z ? 1000 : 0), start + 1);
  return { shape: fromWkb(bytes, start), code };
}
