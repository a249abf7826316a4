/** OpenStreetMap's PBF format, decoded a block at a time. The field numbers are those of its osmformat.proto. */
import { inflateSync } from 'node:zlib';
import { PbfReader } from 'pbf';
import { MEGABYTE } from '../limits.ts';
import type { Source } from '../files/source.ts';

/** The format's own limits. */
const [MOST_HEADER_BYTES, MOST_BLOCK_BYTES] = [65_536, 32 * MEGABYTE];
const UNDERSTOOD = ['OsmSchema-V0.6', 'DenseNodes'];
const WHAT = 'OpenStreetMap PBF';

export interface PbfWay {
  nodes: number[];
  tags: Record<string, string>;
  /** Of each node, where the file stores them on its ways. */
  places: [lon: number, lat: number][];
}

export interface PbfListener {
  node?: (id: number, lon: number, lat: number) => void;
  /** Only ways with a highway tag. */
  road?: (way: PbfWay) => void;
}

function eachField(bytes: Uint8Array, visit: (field: number, reader: PbfReader) => void): void {
  const reader = new PbfReader(bytes);
  reader.readFields((field) => visit(field, reader), null);
  if (reader.pos !== bytes.length) throw new Error('a message does not end where it should');
}

/** Each number is stored as its difference from the one before. */
function summed(steps: number[]): number[] {
  for (let at = 1; at < steps.length; at++) steps[at] += steps[at - 1];
  return steps;
}

function unpack(source: Source, blob: Uint8Array): Uint8Array {
  let content: Uint8Array | undefined;
  eachField(blob, (field, reader) => {
    if (field === 1) content = reader.readBytes();
    else if (field === 3) content = inflateSync(reader.readBytes(), { maxOutputLength: MOST_BLOCK_BYTES });
    else if (field >= 4 && field <= 7)
      throw source.error(`is ${WHAT} packed with something other than zlib. Write it again with "osmium cat".`);
  });
  if (!content) throw new Error('a block is empty');
  return content;
}

function checkFeatures(source: Source, header: Uint8Array): void {
  eachField(header, (field, reader) => {
    const feature = field === 4 ? reader.readString() : UNDERSTOOD[0];
    if (!UNDERSTOOD.includes(feature))
      throw source.error(`is ${WHAT} that needs "${feature}" to be read. Use an ordinary extract, without history.`);
  });
}

/** Returns whether the block holds ways. */
function readBlock(block: Uint8Array, { node, road }: PbfListener): boolean {
  const strings: string[] = [];
  const groups: Uint8Array[] = [];
  let [step, latOffset, lonOffset] = [100, 0, 0];
  eachField(block, (field, reader) => {
    if (field === 1 && road) eachField(reader.readBytes(), (_, table) => strings.push(table.readString()));
    else if (field === 2) groups.push(reader.readBytes());
    else if (field === 17) step = reader.readVarint();
    else if (field === 19) latOffset = reader.readVarint(true);
    else if (field === 20) lonOffset = reader.readVarint(true);
  });
  const lonOf = (units: number): number => (lonOffset + step * units) / 1e9;
  const latOf = (units: number): number => (latOffset + step * units) / 1e9;

  /** A lone node has the fields of a dense list, with one value in each. */
  const readNodes = (bytes: Uint8Array): void => {
    const lists: Record<number, number[]> = { 1: [], 8: [], 9: [] };
    eachField(bytes, (field, reader) => field in lists && reader.readPackedSVarint(lists[field]));
    const [ids, lats, lons] = Object.values(lists).map(summed);
    if (lats.length !== ids.length || lons.length !== ids.length) throw new Error('nodes lack coordinates');
    ids.forEach((id, at) => node?.(id, lonOf(lons[at]), latOf(lats[at])));
  };

  const readWay = (bytes: Uint8Array): void => {
    const lists: Record<number, number[]> = { 2: [], 3: [], 8: [], 9: [], 10: [] };
    const isRoad = (): boolean => lists[2].some((key) => strings[key] === 'highway');
    eachField(bytes, (field, reader) => {
      if (field === 2 || field === 3) reader.readPackedVarint(lists[field]);
      else if (field in lists) reader.readPackedSVarint(lists[field]);
    });
    if (!isRoad()) return;
    const tags = Object.fromEntries(lists[2].map((key, at) => [strings[key], strings[lists[3][at]].trim()]));
    const [nodes, lats, lons] = [8, 9, 10].map((field) => summed(lists[field]));
    road?.({ nodes, tags, places: lons.map((lon, at) => [lonOf(lon), latOf(lats[at])]) });
  };

  let hasWays = false;
  for (const group of groups) {
    eachField(group, (field, reader) => {
      if (field <= 2 && node) readNodes(reader.readBytes());
      else if (field === 3 && road) readWay(reader.readBytes());
      hasWays ||= field === 3;
    });
  }
  return hasWays;
}

async function* blobsOf(source: Source): AsyncGenerator<{ type: string; blob: Buffer }> {
  const chunks = source.chunks();
  let held: Buffer = Buffer.alloc(0);
  const holds = async (length: number): Promise<boolean> => {
    const pieces = [held];
    let total = held.length;
    for (let next; total < length && !(next = await chunks.next()).done; total += next.value.length)
      pieces.push(next.value);
    if (pieces.length > 1) held = Buffer.concat(pieces);
    return total >= length;
  };
  const take = async (length: number, most: number): Promise<Buffer> => {
    if (!(length >= 0 && length <= most)) throw source.damaged(WHAT, 'a block is larger than the format allows');
    if (!(await holds(length))) throw source.error(`is ${WHAT} that is cut short (truncated). Download it again.`);
    const taken = held.subarray(0, length);
    held = held.subarray(length);
    return taken;
  };
  try {
    while (await holds(1)) {
      const header = await take((await take(4, 4)).readUInt32BE(), MOST_HEADER_BYTES);
      let [type, size] = ['', NaN];
      source.decoding(WHAT, () =>
        eachField(header, (field, reader) => {
          if (field === 1) type = reader.readString();
          else if (field === 3) size = reader.readVarint();
        }),
      );
      if (type !== 'OSMHeader' && type !== 'OSMData') throw source.damaged(WHAT, 'a block is of no known type');
      yield { type, blob: await take(size, MOST_BLOCK_BYTES) };
    }
  } finally {
    await chunks.return(undefined);
  }
}

/** Gives all nodes and then all roads, in whatever order the file has them. Only blocks of ways are unpacked twice. */
export async function readPbf(source: Source, { node, road }: Required<PbfListener>): Promise<void> {
  const withWays: boolean[] = [];
  for await (const { type, blob } of blobsOf(source)) {
    source.decoding(WHAT, () => {
      const content = unpack(source, blob);
      if (type === 'OSMHeader') checkFeatures(source, content);
      withWays.push(type === 'OSMData' && readBlock(content, { node }));
    });
  }
  let at = 0;
  for await (const { blob } of blobsOf(source))
    if (withWays[at++]) source.decoding(WHAT, () => readBlock(unpack(source, blob), { road }));
}
