import { createWriteStream } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { codeOf } from '../store/file/file-errors.ts';
import { StagedFile, wordWriteError } from '../store/file/staged-file.ts';

export type Chunks = Iterable<string | Uint8Array> | AsyncIterable<string | Uint8Array>;

/** Streams to `path`, which is then either as it was or complete, even if the process is killed meanwhile. */
export async function writeWholeFile(path: string, chunks: Chunks): Promise<void> {
  let staged: StagedFile | undefined;
  try {
    staged = new StagedFile(path);
    await pipeline(chunks, createWriteStream(staged.partial, { flags: 'r+' }));
    staged.commit();
  } catch (error) {
    // What SQLite reports while the chunks are being made is about the workspace, not the target.
    throw codeOf(error).startsWith('SQLITE_') ? error : wordWriteError(error, path);
  } finally {
    staged?.discard();
  }
}
