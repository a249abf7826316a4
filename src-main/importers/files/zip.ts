/** Zip archives, unpacked in memory within the limits. */
import { unzipSync, type UnzipFileInfo } from 'fflate';
import { UserError } from '../../../src-shared/errors.ts';
import { LIMITS, overLimit, tooLarge } from '../limits.ts';

/** Folders, and what macOS adds to an archive. */
const NOT_CONTENT = /\/$|(^|\/)(__MACOSX\/|\._|\.DS_Store$)/;

/** An entry never unpacks to more than its stated size, so the stated sizes bound the memory used. */
export function unzip(fileName: string, bytes: Uint8Array): Map<string, Buffer> {
  let entries = 0;
  let size = 0;
  const filter = (entry: UnzipFileInfo): boolean => {
    if (++entries > LIMITS.zipEntries) throw overLimit(fileName, LIMITS.zipEntries, 'entries');
    if ((size += entry.originalSize) > LIMITS.wholeBytes) throw tooLarge(fileName, LIMITS.wholeBytes);
    return false;
  };
  try {
    unzipSync(bytes, { filter });
    const files = Object.entries(unzipSync(bytes, { filter: ({ name }) => !NOT_CONTENT.test(name) }));
    return new Map(files.map(([name, data]) => [name, Buffer.from(data.buffer, data.byteOffset, data.length)]));
  } catch (error) {
    if (error instanceof UserError) throw error;
    throw new UserError(`${fileName} is a zip archive that is cut short, damaged or locked with a password.`);
  }
}
