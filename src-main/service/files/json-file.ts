/** Reads a JSON file that a person wrote, in UTF-8 or UTF-16, with or without a byte-order mark. */
import { readFile, stat } from 'node:fs/promises';
import { messageOf, UserError } from '../../../src-shared/errors.ts';
import { parseJson } from '../../../src-shared/json.ts';

const MOST_MEGABYTES = 100;

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
};

function decode(bytes: Buffer): string {
  // JSON starts with an ASCII character, so a zero beside it gives UTF-16 away even without a byte-order mark.
  if (bytes[0] === 0xff || bytes[1] === 0) return new TextDecoder('utf-16le').decode(bytes);
  if (bytes[0] === 0xfe || bytes[0] === 0) return new TextDecoder('utf-16be').decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    // Guessing a code page could silently change an id or a name.
    throw new Error('it is neither UTF-8 nor UTF-16. Save it as UTF-8');
  }
}

/** `name` is what messages call the file. */
export async function readJsonFile(path: string, name = path): Promise<unknown> {
  let text: string;
  try {
    if ((await stat(path)).size > MOST_MEGABYTES * 2 ** 20) throw new Error(`it is larger than ${MOST_MEGABYTES} MB`);
    text = decode(await readFile(path));
  } catch (error) {
    throw new UserError(
      `Cannot read ${name}: ${CAUSES[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error)}.`,
    );
  }
  if (text.trim() === '') throw new UserError(`${name} is empty.`);
  return parseJson(text, name);
}
