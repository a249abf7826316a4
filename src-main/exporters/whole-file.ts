import { randomUUID } from 'node:crypto';
import { createWriteStream } from 'node:fs';
import { rename, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';

export type Chunks = Iterable<string | Uint8Array> | AsyncIterable<string | Uint8Array>;

/** Writes beside the target and renames, so that the target is either as it was or complete. */
export async function writeWholeFile(path: string, chunks: Chunks): Promise<void> {
  const partial = join(dirname(path), `.curbsense-${randomUUID()}.partial`);
  try {
    await pipeline(chunks, createWriteStream(partial, { flush: true }));
    await rename(partial, path);
  } finally {
    await rm(partial, { force: true });
  }
}
