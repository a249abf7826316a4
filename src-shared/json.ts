/** JSON that comes from outside. Whatever walks a value recurses into it, so its depth is checked first. */
import { UserError } from './errors.ts';

export const MOST_NESTING = 64;

const [QUOTE, BACKSLASH, OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = [...'"\\[]{}'].map((mark) =>
  mark.charCodeAt(0),
);

export function tooDeep(subject: string): UserError {
  return new UserError(`${subject} has more than ${MOST_NESTING} levels of nesting, which is the limit.`);
}

/** Where each top-level list or object ends, and whether the last is left open. `subject` names the text in an error. */
export function outlineJson(text: string, subject: string): { ends: number[]; isOpen: boolean } {
  const ends: number[] = [];
  let depth = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === QUOTE) {
      for (at++; at < text.length && text.charCodeAt(at) !== QUOTE; at++) if (text.charCodeAt(at) === BACKSLASH) at++;
    } else if (code === OPEN_LIST || code === OPEN_OBJECT) {
      if (++depth > MOST_NESTING) throw tooDeep(subject);
    } else if ((code === CLOSE_LIST || code === CLOSE_OBJECT) && --depth === 0) ends.push(at + 1);
  }
  return { ends, isOpen: depth > 0 };
}

/** Throws a `UserError` if it is nested too deep. What is no JSON at all goes to `otherwise`, with the reason. */
export function parseJson(text: string, subject: string, otherwise?: (reason: string) => unknown): unknown {
  outlineJson(text, subject);
  try {
    return JSON.parse(text);
  } catch (error) {
    const reason = (error as SyntaxError).message.replace(/\s+/g, ' ');
    if (otherwise) return otherwise(reason);
    throw new UserError(`${subject} is not valid JSON: ${reason}`);
  }
}
