/** How numbers and JSON become blobs. Numbers are little-endian, as on every platform that Curbsense runs on. */
import { createHash } from 'node:crypto';
import { constants, gunzipSync, gzipSync } from 'node:zlib';
import { codeOf } from './file/file-errors.ts';

export function bytesOf(numbers: Int32Array | Float64Array): Buffer {
  return Buffer.from(numbers.buffer, numbers.byteOffset, numbers.byteLength);
}

/** A copy, since a blob need not start on a word boundary. */
export function bufferOf(blob: Uint8Array): ArrayBuffer {
  return new Uint8Array(blob).buffer;
}

/** The blob's own memory where it can be, so a change to one may change the other. */
export function wordsOf(blob: Uint8Array): Int32Array {
  return blob.byteOffset % 4 === 0
    ? new Int32Array(blob.buffer, blob.byteOffset, blob.length / 4)
    : new Int32Array(bufferOf(blob));
}

const chunkFor = (bytes: Uint8Array): number => Math.max(constants.Z_DEFAULT_CHUNK, bytes.length);

export function packJson(value: unknown): Buffer {
  return gzipSync(JSON.stringify(value), { level: 3 });
}

/** For the bytes of numbers, which repeat no phrases: not searching for any is several times faster, and no larger. */
export function zipBytes(bytes: Uint8Array): Buffer {
  return gzipSync(bytes, { strategy: constants.Z_RLE, chunkSize: chunkFor(bytes) });
}

const MEMBER_BYTES = 2 ** 18;
/** A bound on what gzip adds to so many bytes that it cannot shrink. */
const MOST_GAINED = 1024;

/** Gzip members in a row read as one, so long pieces need never be joined before they are zipped. */
export function zipPieces(pieces: Uint8Array[]): Buffer {
  const parts = pieces.flatMap((piece) =>
    Array.from({ length: Math.ceil(piece.length / MEMBER_BYTES) }, (_, at) =>
      piece.subarray(at * MEMBER_BYTES, (at + 1) * MEMBER_BYTES),
    ),
  );
  // Memory that is never written takes no room.
  const zipped = Buffer.allocUnsafeSlow(parts.reduce((sum, part) => sum + part.length + MOST_GAINED, 0));
  return zipped.subarray(
    0,
    parts.reduce((end, part) => end + zipBytes(part).copy(zipped, end), 0),
  );
}

/** No smaller, but with a checksum: for a cache, which must cost less to keep than it saves. */
export function wrapBytes(bytes: Uint8Array): Buffer {
  return gzipSync(bytes, { level: 0, chunkSize: chunkFor(bytes) });
}

/** A blob that fails its checksum is damage that SQLite cannot see, and is reported as SQLite would. */
export function unzipped(blob: Uint8Array): Buffer {
  try {
    return gunzipSync(blob, { chunkSize: chunkFor(blob) });
  } catch (error) {
    if (!codeOf(error).startsWith('Z_')) throw error;
    throw Object.assign(new Error('part of it is overwritten', { cause: error }), { code: 'SQLITE_CORRUPT' });
  }
}

export function unpackJson<Value>(blob: Buffer): Value {
  return JSON.parse(unzipped(blob).toString()) as Value;
}

export function digest(parts: Iterable<Uint8Array | string>): string {
  const hash = createHash('sha256');
  for (const part of parts) hash.update(part);
  return hash.digest('hex');
}
