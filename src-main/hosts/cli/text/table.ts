/** Readable output for a terminal. */
import Table from 'cli-table3';

/** Users' text must not reach the terminal as control codes. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, ' ');
}

const LINES = ['top', 'top-mid', 'top-left', 'top-right', 'bottom', 'bottom-mid', 'bottom-left', 'bottom-right'];
const RULES = ['left', 'left-mid', 'mid', 'mid-mid', 'right', 'right-mid'];
const NUMERIC = /^[-+]?[\d.,]+( ?%| [a-z]+)?$|^–?$/;

/** Columns of numbers are set to the right. With an empty `head`, there is no header row. */
export function table(head: string[], rows: (string | number)[][]): string {
  const cells = rows.map((row) => row.map((cell) => printable(String(cell))));
  const layout = new Table({
    head: head.map(printable),
    chars: { ...Object.fromEntries([...LINES, ...RULES].map((name) => [name, ''])), middle: '  ' },
    style: { head: [], border: [], 'padding-left': 0, 'padding-right': 0 },
    colAligns: (cells[0] ?? []).map((_, at) => (cells.every((row) => NUMERIC.test(row[at])) ? 'right' : 'left')),
  });
  for (const row of cells) layout.push(row);
  return layout.toString().replace(/ +$/gm, '');
}

/** Paragraphs of lines; empty ones are dropped. */
export function paragraphs(...parts: (string | string[])[]): string {
  return parts
    .map((part) => (Array.isArray(part) ? part.map(printable).join('\n') : part))
    .filter(Boolean)
    .join('\n\n');
}
