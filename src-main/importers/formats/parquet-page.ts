/**
 * Unpacks one page of Parquet and checks its runs of repeated values. hyparquet believes their lengths, so one wrong
 * byte would keep it writing billions of values.
 */
import type { CompressionCodec, Compressors } from 'hyparquet';
import type { parquetHeader } from 'hyparquet/src/column.js';
import { decompressPage } from 'hyparquet/src/datapage.js';

type PageHeader = ReturnType<typeof parquetHeader>;

/** Some writers pad their last run. */
const MOST_PADDING = 2 ** 20;

/** Each run starts with a varint: twice its length, or one more than twice its groups of eight packed values. */
function checkRuns(bytes: Uint8Array, bitWidth: number, values: number): void {
  for (let [at, seen] = [0, 0]; seen < values && at < bytes.length;) {
    let start = 0;
    for (let weight = 1, more = true; more; weight *= 128) {
      start += (bytes[at] & 127) * weight;
      more = bytes[at++] > 127;
    }
    const count = Math.floor(start / 2);
    seen += start % 2 ? 8 * count : count;
    at += start % 2 ? count * bitWidth : Math.ceil(bitWidth / 8);
    if (!(seen <= values + MOST_PADDING)) throw new Error('a run is longer than its page');
  }
}

/** The page of a flat column, as it would stand in a file without compression. */
export function unpackPage(
  body: Uint8Array,
  header: PageHeader,
  column: { codec: CompressionCodec; compressors: Compressors; isOptional: boolean },
): Uint8Array {
  const { data_page_header: first, data_page_header_v2: second, uncompressed_page_size: size } = header;
  const plain = second ? second.repetition_levels_byte_length + second.definition_levels_byte_length : 0;
  const isPacked = second?.is_compressed !== false && size > plain;
  // An empty dictionary takes a few bytes when packed.
  const rest = body.subarray(plain, size > plain ? undefined : plain);
  const unpacked = isPacked ? decompressPage(rest, size - plain, column.codec, column.compressors) : rest;
  const page = plain > 0 ? Buffer.concat([body.subarray(0, plain), unpacked]) : unpacked;
  const data = first ?? second;
  if (!data) return page;
  let start = plain;
  if (column.isOptional) {
    checkRuns(page.subarray(second ? second.repetition_levels_byte_length : 4), 1, data.num_values);
    if (!second) start = 4 + new DataView(page.buffer, page.byteOffset, page.length).getUint32(0, true);
  }
  if (data.encoding === 'RLE') checkRuns(page.subarray(start + 4), 1, data.num_values);
  else if (data.encoding.endsWith('DICTIONARY')) checkRuns(page.subarray(start + 1), page[start], data.num_values);
  return page;
}
