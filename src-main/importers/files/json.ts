/** JSON files, read whole within the limits. */
import { messageOf } from '../../../src-shared/errors.ts';
import { LIMITS, overLimit } from '../limits.ts';
import type { Source } from './source.ts';

const [QUOTE, BACKSLASH, OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = Buffer.from('"\\[]{}');

/** Where each top-level value ends. Nesting is checked on the way, before anything recurses into it. */
function valueEnds(source: Source, text: string): number[] {
  const ends: number[] = [];
  let depth = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === QUOTE) {
      for (at++; at < text.length && text.charCodeAt(at) !== QUOTE; at++) if (text.charCodeAt(at) === BACKSLASH) at++;
    } else if (code === OPEN_LIST || code === OPEN_OBJECT) {
      if (++depth > LIMITS.nesting) throw overLimit(source.name, LIMITS.nesting, 'levels of nesting');
    } else if ((code === CLOSE_LIST || code === CLOSE_OBJECT) && --depth === 0) ends.push(at + 1);
  }
  if (depth > 0) throw source.error('is JSON that is cut short (truncated): its end is missing.');
  return ends;
}

/** A file of one value per line gives a list of them. */
export async function readJson(source: Source): Promise<unknown> {
  const text = await source.wholeText();
  const ends = valueEnds(source, text);
  try {
    if (ends.length < 2) return JSON.parse(/[^\s\p{Cc}]/u.test(text.slice(ends[0])) ? text : text.slice(0, ends[0]));
    return ends.map((end, at) => JSON.parse(text.slice(ends[at - 1] ?? 0, end)) as unknown);
  } catch (error) {
    throw source.error(`is not valid JSON: ${messageOf(error)}.`);
  }
}
