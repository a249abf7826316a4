/** Writers for the binary formats, independent of the readers under test. */
import { gzipSync, zstdCompressSync } from 'node:zlib';
import Database from 'better-sqlite3';
import { strToU8, zipSync } from 'fflate';
import { parquetWriteBuffer } from 'hyparquet-writer';

const PER_SECOND = { MILLIS: 1000n, MICROS: 1_000_000n, NANOS: 1_000_000_000n };

/** Columns by name. One whose name ends in "datetime" holds seconds, and is written as a timestamp; the rest are numbers. */
export function parquet(columns, { unit = 'MICROS', utc = false, ...options } = {}) {
  const entries = Object.entries(columns);
  const isTime = (name) => name.endsWith('datetime');
  const schema = entries.map(([name]) => ({
    name,
    repetition_type: 'OPTIONAL',
    ...(isTime(name)
      ? { type: 'INT64', logical_type: { type: 'TIMESTAMP', unit, isAdjustedToUTC: utc } }
      : { type: name.endsWith('ID') ? 'INT64' : 'DOUBLE' }),
  }));
  const columnData = entries.map(([name, values], at) => {
    const scale = isTime(name) ? PER_SECOND[unit] : 1n;
    return {
      name,
      data:
        schema[at].type === 'INT64'
          ? Array.from(values, (value) => (value === null ? null : BigInt(value) * scale))
          : values,
    };
  });
  const compressors = { GZIP: (bytes) => gzipSync(bytes), ZSTD: (bytes) => zstdCompressSync(bytes) };
  return new Uint8Array(
    parquetWriteBuffer({
      columnData,
      schema: [{ name: 'root', num_children: schema.length }, ...schema],
      compressors,
      statistics: false,
      ...options,
    }),
  );
}

export function zip(entries) {
  return zipSync(
    Object.fromEntries(
      Object.entries(entries).map(([name, data]) => [name, typeof data === 'string' ? strToU8(data) : data]),
    ),
  );
}

const doubles = (values) => Buffer.from(Float64Array.from(values).buffer);

/** With one layer, "tasks", of points in degrees, each `{ point, name }`. */
export function geoPackage(points) {
  const db = new Database(':memory:');
  db.exec(`
    CREATE TABLE gpkg_spatial_ref_sys (srs_name, srs_id, organization, organization_coordsys_id, definition, description);
    CREATE TABLE gpkg_geometry_columns (table_name, column_name, geometry_type_name, srs_id, z, m);
    CREATE TABLE tasks (fid INTEGER PRIMARY KEY, geom POINT, name TEXT);
    INSERT INTO gpkg_spatial_ref_sys VALUES ('WGS 84', 4326, 'EPSG', 4326, 'undefined', NULL);
    INSERT INTO gpkg_geometry_columns VALUES ('tasks', 'geom', 'POINT', 4326, 0, 0)`);
  const start = Buffer.from('47500001e61000000101000000', 'hex');
  for (const { point, name } of points)
    db.prepare('INSERT INTO tasks VALUES (NULL, ?, ?)').run(Buffer.concat([start, doubles(point)]), name);
  const bytes = db.serialize();
  db.close();
  return bytes;
}

function shapeRecord(number, { point, ring }) {
  const record = Buffer.alloc(point ? 28 : 56 + 16 * ring.length);
  record.writeInt32BE(number, 0);
  record.writeInt32BE((record.length - 8) / 2, 4);
  record.writeInt32LE(point ? 1 : 5, 8);
  doubles(point ?? ring.toReversed().flat()).copy(record, point ? 12 : 56);
  if (point) return record;
  record.writeInt32LE(1, 44);
  record.writeInt32LE(ring.length, 48);
  return record;
}

/** The .shp and .dbf of shapes, each `{ point or ring, isDeleted, ...attributes }`. Attributes are text in Latin-1. */
export function shapefileParts(shapes, layer = 'zones') {
  const header = Buffer.alloc(100);
  const shp = Buffer.concat([header, ...shapes.map((shape, at) => shapeRecord(at + 1, shape))]);
  shp.writeInt32BE(9994, 0);
  shp.writeInt32BE(shp.length / 2, 24);
  shp.writeInt32LE(1000, 28);
  shp.writeInt32LE(shapes[0].point ? 1 : 5, 32);

  const width = 20;
  const names = Object.keys(shapes[0]).filter((name) => !['point', 'ring', 'isDeleted'].includes(name));
  const fields = names.map((name) => `${name.padEnd(11, '\0')}C\0\0\0\0${String.fromCharCode(width)}`.padEnd(32, '\0'));
  const records = shapes.map(
    (shape) => (shape.isDeleted ? '*' : ' ') + names.map((name) => shape[name].padEnd(width)).join(''),
  );
  const dbf = Buffer.from(`${'\x03'.padEnd(32, '\0')}${fields.join('')}\r${records.join('')}\x1a`, 'latin1');
  dbf.writeUInt32LE(shapes.length, 4);
  dbf.writeUInt16LE(33 + 32 * names.length, 8);
  dbf.writeUInt16LE(1 + width * names.length, 10);
  return { [`${layer}.shp`]: shp, [`${layer}.dbf`]: dbf };
}
