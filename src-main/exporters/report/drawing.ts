/** What the report's map and chart share. */
import { markup, type Markup } from './html.ts';

export const tenths = (pixels: number): number => Math.round(10 * pixels) / 10;

/** The least of 1, 2, 5, 10, 20 and so on that is at least `size`. */
export function roundStep(size: number): number {
  const power = 10 ** Math.floor(Math.log10(size));
  return power * ([1, 2, 5].find((factor) => factor * power >= size) ?? 10);
}

/** Each symbol is drawn around the origin. */
export function legend(entries: [symbol: Markup, label: string][]): Markup {
  const items = entries.map(
    ([symbol, label]) => markup`<li><svg viewBox="-10 -7 20 14" aria-hidden="true">${symbol}</svg>${label}</li>`,
  );
  return markup`<ul class="legend">${items}</ul>`;
}
