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

export function percent(fraction: number): string {
  return `${(100 * fraction).toFixed(1)}%`;
}
