/** JSON files, read whole within the limits. */
import { messageOf } from '../../../src-shared/errors.ts';
import { outlineJson } from '../../../src-shared/json.ts';
import type { Source } from './source.ts';

/** A file of one value per line gives a list of them. */
export async function readJson(source: Source): Promise<unknown> {
  const text = await source.wholeText();
  const { ends, isOpen } = outlineJson(text, source.name);
  if (isOpen) throw source.error('is JSON that is cut short (truncated): its end is missing.');
  try {
    if (ends.length < 2) return JSON.parse(/[^\s\p{Cc}]/u.test(text.slice(ends[0])) ? text : text.slice(0, ends[0]));
    return ends.map((end, at) => JSON.parse(text.slice(ends[at - 1] ?? 0, end)) as unknown);
  } catch (error) {
    throw source.error(`is not valid JSON: ${messageOf(error)}.`);
  }
}
