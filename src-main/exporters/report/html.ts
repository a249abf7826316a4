/** Markup in which every inserted value is text unless it is itself markup, and the pieces that the pages share. */
import { formatMoney, type Units } from '../../../src-shared/money.ts';

export class Markup {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }
}

export type Piece = Markup | string | number | false | null | Piece[];

function textOf(piece: Piece): string {
  if (piece instanceof Markup) return piece.text;
  if (Array.isArray(piece)) return piece.map(textOf).join('');
  if (piece === false || piece === null) return '';
  return String(piece)
    .replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`)
    .replace(/[^\P{Cc}\n\t]/gu, ' ');
}

export function markup(literals: TemplateStringsArray, ...pieces: Piece[]): Markup {
  return new Markup(literals.map((literal, at) => (at === 0 ? '' : textOf(pieces[at - 1])) + literal).join(''));
}

export function amount(units: Units): Markup {
  return units < 0 ? markup`<span class="bad">${formatMoney(units)}</span>` : markup`${formatMoney(units)}`;
}

export function taskLabel(id: string, name: string): Markup {
  return name === id ? markup`${id}` : markup`${name} <span class="muted">(${id})</span>`;
}

/** A heading, and the class of its column's cells. */
export type Heading = [title: string, look: 'text' | 'short' | 'number' | 'bar'];

export function table(name: string, headings: Heading[], rows: Piece[][], total?: Piece[]): Markup {
  const cells = (row: Piece[]): Piece => row.map((cell, at) => markup`<td class="${headings[at][1]}">${cell}</td>`);
  const head = headings.map(([title, look]) => markup`<th class="${look}" scope="col">${title}</th>`);
  // The total is an ordinary row, because a printed table repeats its footer on every page.
  return markup`<table class="${name}"><thead><tr>${head}</tr></thead><tbody>
${rows.map((row) => markup`<tr>${cells(row)}</tr>\n`)}
${total ? markup`<tr class="total">${cells(total)}</tr>` : null}</tbody></table>`;
}

export function facts(pairs: [label: string, value: Piece][]): Markup {
  const all = pairs.map(([label, value]) => markup`<div><dt>${label}</dt><dd>${value}</dd></div>`);
  return markup`<dl class="facts">${all}</dl>`;
}
