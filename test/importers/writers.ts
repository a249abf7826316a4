/** Writers for the binary formats, independent of the readers under test. */
import { gzipSync, zstdCompressSync } from 'node:zlib';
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

function shapeRecord(number, ring) {
  const record = Buffer.alloc(56 + 16 * ring.length);
  record.writeInt32BE(number, 0);
  record.writeInt32BE((record.length - 8) / 2, 4);
  record.writeInt32LE(5, 8);
  record.writeInt32LE(1, 44);
  record.writeInt32LE(ring.length, 48);
  ring.flat().forEach((value, at) => record.writeDoubleLE(value, 56 + 8 * at));
  return record;
}

/** The .shp and .dbf of one-ring polygons, each `{ ring, ...attributes }`. Attributes are text in Windows-1252. */
export function shapefileParts(polygons, layer = 'zones') {
  const header = Buffer.alloc(100);
  const shp = Buffer.concat([header, ...polygons.map(({ ring }, at) => shapeRecord(at + 1, ring.toReversed()))]);
  shp.writeInt32BE(9994, 0);
  shp.writeInt32BE(shp.length / 2, 24);
  shp.writeInt32LE(1000, 28);
  shp.writeInt32LE(5, 32);

  const width = 20;
  const names = Object.keys(polygons[0]).filter((name) => name !== 'ring');
  const fields = names.map((name) => `${name.padEnd(11, '\0')}C\0\0\0\0${String.fromCharCode(width)}`.padEnd(32, '\0'));
  const records = polygons.map((polygon) => ` ${names.map((name) => polygon[name].padEnd(width)).join('')}`);
  const dbf = Buffer.from(`${'\x03'.padEnd(32, '\0')}${fields.join('')}\r${records.join('')}\x1a`, 'latin1');
  dbf.writeUInt32LE(polygons.length, 4);
  dbf.writeUInt16LE(33 + 32 * names.length, 8);
  dbf.writeUInt16LE(1 + width * names.length, 10);
  return { [`${layer}.shp`]: shp, [`${layer}.dbf`]: dbf };
}
