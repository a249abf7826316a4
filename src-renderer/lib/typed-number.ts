import { formatCount } from '../../src-shared/text.ts';

/**
 * Reads a number as it is typed. Commas count only as thousands separators, so `2,5` is never taken for 25: like any
 * other text that is no number it comes back as it is, for the check to name. Nothing typed gives undefined.
 */
export function readNumber(text: string): number | string | undefined {
  const typed = text.trim();
  if (typed === '') return undefined;
  if (!/^[-+]?(\d+|[1-9]\d{0,2}(,\d{3})+|(?=\.\d))(\.\d*)?$/.test(typed)) return text;
  const value = Number(typed.replaceAll(',', ''));
  return Number.isFinite(value) ? value : text;
}

/** What is wrong with a typed count, or null. */
export function countProblem(typed: number | string | undefined, most: number): string | null {
  const valid = typeof typed === 'number' && Number.isInteger(typed) && typed >= 1 && typed <= most;
  return valid ? null : `Must be a whole number from 1 to ${formatCount(most)}.`;
}
