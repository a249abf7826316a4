/** What a typed search finds, the same in every list and export. */

/** Case, accents’ encoding and runs of spaces, which a page shows as one, make no difference to a search. */
const folded = (text: string): string => text.normalize().toLowerCase().replaceAll('ς', 'σ').replace(/\s+/g, ' ');

/** Whether any part of any of some texts is what was typed. */
export function searchFor(typed: string): (...texts: string[]) => boolean {
  const wanted = folded(typed).trim();
  return (...texts) => folded(texts.join('\0')).includes(wanted);
}
