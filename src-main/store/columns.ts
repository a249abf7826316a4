/**
 * Long columns of whole numbers, with a JSON value, as one blob. It unzips to the JSON, and if there are columns then to
 * a line break, their shapes as JSON, another line break, and their bytes. A column is stored less its least value,
 * as the lowest byte of every number, then the next byte, and so on for as many as any of them needs.
 */
import { gzipSync } from 'node:zlib';
import { packJson, unzipped, zipBytes } from './blobs.ts';

type Shape = [length: number, least: number, bytes: number];

function shapeOf(column: Int32Array): Shape {
  let [least, most] = [column[0] ?? 0, column[0] ?? 0];
  for (let at = 1; at < column.length; at++) {
    if (column[at] < least) least = column[at];
    else if (column[at] > most) most = column[at];
  }
  return [column.length, least, Math.ceil((32 - Math.clz32(most - least)) / 8)];
}

export function packColumns(value: unknown, columns: Int32Array[], zip = zipBytes): Buffer {
  if (columns.length === 0) return packJson(value);
  const shapes = columns.map(shapeOf);
  const planes = new Uint8Array(shapes.reduce((sum, [length, , bytes]) => sum + length * bytes, 0));
  let end = 0;
  columns.forEach((column, nth) => {
    const [length, least, bytes] = shapes[nth];
    for (let shift = 0; shift < 8 * bytes; shift += 8) {
      for (let at = 0; at < length; at++) planes[end++] = (column[at] - least) >>> shift;
    }
  });
  // Two gzip members read as one, and each gets the method that suits it.
  const text = gzipSync(`${JSON.stringify(value)}\n${JSON.stringify(shapes)}\n`, { level: 3 });
  return Buffer.concat([text, zip(planes)]);
}

export function unpackColumns<Value>(blob: Uint8Array): { value: Value; columns: Int32Array[] } {
  const content = unzipped(blob);
  const valueEnd = content.indexOf('\n');
  const value = JSON.parse(content.toString('utf8', 0, valueEnd < 0 ? undefined : valueEnd)) as Value;
  if (valueEnd < 0) return { value, columns: [] };
  let next = content.indexOf('\n', valueEnd + 1) + 1;
  const shapes = JSON.parse(content.toString('utf8', valueEnd, next)) as Shape[];
  const columns = shapes.map(([length, least, bytes]) => {
    const column = new Int32Array(length).fill(least);
    for (let shift = 0; shift < 8 * bytes; shift += 8) {
      for (let at = 0; at < length; at++) column[at] += content[next++] << shift;
    }
    return column;
  });
  return { value, columns };
}

/** Each number less the one before it, which is small where they rise slowly. */
export function steps(column: Int32Array): Int32Array {
  const result = column.slice();
  for (let at = 1; at < column.length; at++) result[at] -= column[at - 1];
  return result;
}

/** Undoes `steps`, in place. */
export function summed(column: Int32Array): Int32Array {
  for (let at = 1; at < column.length; at++) column[at] += column[at - 1];
  return column;
}
