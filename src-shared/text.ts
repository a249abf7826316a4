/** Small pieces of wording that messages share. */
import { distance } from 'fastest-levenshtein';

/** `1 task`, `1,200 tasks` */
export function counted(count: number, singular: string, plural = `${singular}s`): string {
  return `${formatCount(count)} ${count === 1 ? singular : plural}`;
}

export function formatCount(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** `a, b, c and 4 more` */
export function listed(items: readonly string[], most = 8): string {
  const shown = items.slice(0, most).join(', ');
  return items.length > most ? `${shown} and ${formatCount(items.length - most)} more` : shown;
}

/** ` Did you mean "x"?` with the nearest known name, or nothing if none is within `mostEdits`. */
export function didYouMean(name: string, known: readonly string[], mostEdits = Infinity): string {
  const typed = name.toLowerCase();
  const gap = (candidate: string): number => {
    const lower = candidate.toLowerCase();
    // "speed" is nearer to "speedKmh", and "vgc" to "vcg", than the edit distance says.
    const shuffled = [...typed].sort().join('') === [...lower].sort().join('');
    const related = shuffled || (typed.length > 2 && (lower.includes(typed) || typed.includes(lower)));
    return related ? Math.min(1.5, distance(typed, lower)) : distance(typed, lower);
  };
  const [nearest] = known.toSorted((a, b) => gap(a) - gap(b));
  return nearest === undefined || gap(nearest) > mostEdits ? '' : ` Did you mean "${nearest}"?`;
}

/** `97.7%` for 0.977 and `85%` for 0.85. Only a true 0 or 1 reads as 0% or 100%. */
export function formatPercent(fraction: number, decimals = 1): string {
  const step = 10 ** -decimals;
  const percent = fraction > 0 && fraction < 1 ? Math.min(Math.max(fraction * 100, step), 100 - step) : fraction * 100;
  return `${Number(percent.toFixed(decimals))}%`;
}

/** A rate with the counts behind it: `84.8% (39 of 46)`. */
export function formatRate(part: number, whole: number): string {
  return `${whole > 0 ? formatPercent(part / whole) : '–'} (${formatCount(part)} of ${formatCount(whole)})`;
}

/** At most `most` UTF-16 units, ending after a whole character as a reader sees it, such as a flag or an accented letter. */
export function cutText(text: string, most: number): string {
  if (text.length <= most) return text;
  // Two more units show whether the character at the cut goes on.
  const { index = most } = new Intl.Segmenter().segment(text.slice(0, most + 2)).containing(most) ?? {};
  return index > 0 ? text.slice(0, index) : text.slice(0, most).replace(/\p{Surrogate}$/u, '');
}
