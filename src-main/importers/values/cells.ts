/** Text, numbers and ids as files spell them. */

/** Undefined where a row ends early. */
export type Cell = string | number | null | undefined;

/** No number, time or numeric id is longer, and patterns stay quick on what is not. */
const LONGEST_VALUE = 100;

const NOTHING = /^(|null|none|nan|nat|n\/?a|#n\/a|\\n|-|–|—)$/i;

/** Without the padding, invisible marks and text guards that spreadsheets leave. */
export function cellText(cell: Cell): string {
  if (cell === null || cell === undefined) return '';
  return String(cell)
    .replace(/[\u200b\u200e\u200f\ufeff]|\p{Cc}{1,4}$/gu, '')
    .trim()
    .replace(/^="(.*)"$/s, '$1');
}

export function isEmpty(cell: Cell): boolean {
  return NOTHING.test(cellText(cell));
}

/** Text that should be a number or a time, with one kind of space, sign and digit. */
export function plainText(cell: Cell): string {
  const text = cellText(cell);
  if (text.length > LONGEST_VALUE) return '…';
  return text
    .normalize('NFKC')
    .replace(/^['"](?=.)|(?<=^"[^"]*)"$/g, '')
    .replace(/[−–]/g, '-')
    .replace(/\s+/g, ' ');
}

const DECIMAL = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;

/** NaN if it is no number. `decimalComma` settles 1,234 and 1.234; other spellings speak for themselves. */
export function parseNumber(cell: Cell, decimalComma: boolean): number {
  if (typeof cell === 'number') return cell;
  if (!decimalComma && cell && cell.length <= LONGEST_VALUE && DECIMAL.test(cell)) return Number(cell);
  const text = plainText(cell).replace(/(?<=\d)[ '’](?=\d{3}(\D|$))/g, '');
  const [group, grouped] = decimalComma
    ? ['.', /^[-+]?[1-9]\d{0,2}(\.\d{3})+$/]
    : [',', /^[-+]?[1-9]\d{0,2}(,\d{3})+$/];
  const digits = grouped.test(text)
    ? text.replaceAll(group, '')
    : text.replace(/[.,](?=\d{3}([.,]\d{3})*[.,]\d*$)/g, '');
  const standard = digits.replace(',', '.');
  return DECIMAL.test(standard) ? Number(standard) : NaN;
}

/** Whether these cells write 1,5 for one and a half, or null if none of them shows it. */
export function usesDecimalComma(cells: Cell[]): boolean | null {
  let votes = 0;
  for (const cell of cells) {
    const mark =
      typeof cell === 'string' && cell.length <= LONGEST_VALUE
        ? /^\s*-?\d[\d.,]*?([.,])(\d{1,2}|\d{4,})\s*$/.exec(cell)?.[1]
        : undefined;
    if (mark) votes += mark === ',' ? 1 : -1;
  }
  return votes === 0 ? null : votes > 0;
}

/** One spelling for 7, "7.0" and "007", so that files agree on a zone or junction. Empty where there is no id. */
export function parseId(cell: Cell): string {
  if (isEmpty(cell)) return '';
  const text = cellText(cell);
  if (text.length > LONGEST_VALUE) return text;
  return /^'?0*(\d+?)([.,]0{1,2})?$/.exec(text)?.[1] ?? text;
}

/** A header without case, accents, spacing or punctuation. */
export function squash(name: string): string {
  return name
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');
}

/** Yes or no in the usual words, or undefined. */
export function parseFlag(cell: Cell): boolean | undefined {
  const text = cellText(cell);
  if (/^(1(\.0)?|y(es)?|t(rue)?|x|ja|oui|s[ií])$/i.test(text)) return true;
  return /^(0(\.0)?|no?n?|f(alse)?|nee|nein)$/i.test(text) ? false : undefined;
}
