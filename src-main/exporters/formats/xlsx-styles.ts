/** The cell styles of a workbook: each kind of value in each look. */
import type { ColumnKind } from './table.ts';

export const MAIN = 'http://schemas.openxmlformats.org/spreadsheetml/2006/main';

const FORMATS: Record<ColumnKind, string> = {
  text: '@',
  time: 'yyyy\\-mm\\-dd\\ hh:mm:ss',
  count: '0',
  money: '#,##0.00;[Red]\\-#,##0.00',
  km: '#,##0.000',
  degrees: '0.000000',
  number: 'General',
};

/** Positions in the lists of fonts, fills and borders below. */
const LOOKS = {
  plain: { font: 0, fill: 0, border: 0 },
  header: { font: 2, fill: 2, border: 0 },
  total: { font: 1, fill: 3, border: 1 },
  label: { font: 1, fill: 0, border: 0 },
};

export type Look = keyof typeof LOOKS;

export interface CellStyle {
  kind: ColumnKind;
  look: Look;
}

const KINDS = Object.keys(FORMATS) as ColumnKind[];
const LOOK_NAMES = Object.keys(LOOKS) as Look[];
/** Lower numbers are the built-in formats. */
const FIRST_FORMAT = 164;

/** Style 0 is that of untouched cells. */
export function styleIndex({ kind, look }: CellStyle): number {
  return 1 + LOOK_NAMES.indexOf(look) * KINDS.length + KINDS.indexOf(kind);
}

function styleXml(look: Look, kind: ColumnKind): string {
  const { font, fill, border } = LOOKS[look];
  const side = kind === 'text' || kind === 'time' ? 'left' : 'right';
  // Some readers turn any cell with a time's format into a date, even a heading.
  const format = FIRST_FORMAT + KINDS.indexOf(look === 'header' ? 'text' : kind);
  return `<xf numFmtId="${format}" fontId="${font}" fillId="${fill}" borderId="${border}" xfId="0"
applyNumberFormat="1" applyFont="1" applyFill="1" applyBorder="1" applyAlignment="1"><alignment
horizontal="${side}" vertical="top" indent="${Number(side === 'left')}" wrapText="${Number(kind === 'text')}"/></xf>`;
}

const list = (name: string, items: string[]): string => `<${name} count="${items.length}">${items.join('')}</${name}>`;
const font = (weight: string, colour: string): string =>
  `<font>${weight}<sz val="11"/><color rgb="FF${colour}"/><name val="Calibri"/><family val="2"/></font>`;
const pattern = (type: string): string => `<fill><patternFill patternType="${type}"/></fill>`;
const solid = (colour: string): string =>
  `<fill><patternFill patternType="solid"><fgColor rgb="FF${colour}"/></patternFill></fill>`;
const border = (top: string): string => `<border><left/><right/>${top}<bottom/><diagonal/></border>`;
const BASE = '<xf numFmtId="0" fontId="0" fillId="0" borderId="0"/>';

export const STYLES_XML = [
  `<styleSheet xmlns="${MAIN}">`,
  list(
    'numFmts',
    KINDS.map((kind, at) => `<numFmt numFmtId="${FIRST_FORMAT + at}" formatCode="${FORMATS[kind]}"/>`),
  ),
  list('fonts', [font('', '000000'), font('<b/>', '000000'), font('<b/>', 'FFFFFF')]),
  // Excel expects the first two.
  list('fills', [pattern('none'), pattern('gray125'), solid('17424D'), solid('E8F0F2')]),
  list('borders', [border('<top/>'), border('<top style="thin"><color rgb="FF17424D"/></top>')]),
  list('cellStyleXfs', [BASE]),
  list('cellXfs', [BASE, ...LOOK_NAMES.flatMap((look) => KINDS.map((kind) => styleXml(look, kind)))]),
  list('cellStyles', ['<cellStyle name="Normal" xfId="0" builtinId="0"/>']),
  '</styleSheet>',
].join('');
