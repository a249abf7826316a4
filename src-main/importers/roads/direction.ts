/** Which ways a road may be driven. A column's codes are understood as a whole, or not at all. */
import { DIRECTIONS } from '../../../src-shared/data/imports.ts';
import { UserError } from '../../../src-shared/errors.ts';
import { flag, say } from '../../../src-shared/messages.ts';
import { cutText, listed } from '../../../src-shared/text.ts';
import type { Column } from '../columns/column.ts';
import type { Table } from '../files/table.ts';
import { cellText, isEmpty, type Cell } from '../values/cells.ts';

/** Along the order in which it is written, against it, both, or not at all. */
export type Direction = (typeof DIRECTIONS)[number];

/** Codes that mean the same wherever they occur. */
const WORDS: [RegExp, Direction][] = [
  [
    /^(yes|y|ja|true|1|ft|fromto|forwards?|with|positive|increasing|indirection|sensdirect|oneway(with|in(the)?)?(digiti[sz]\w+)?(direction)?|directed)$/,
    'forward',
  ],
  [
    /^(-1|tf|tofrom|reversed?|backwards?|(oneway)?(against|opposite)\w*|negative|decreasing|(in)?opposite(direction)?|sensinverse)$/,
    'backward',
  ],
  [
    /^(no|nee|nein|false|0|b|tw|both(ways|directions)?|alternating|twoway|bidirectional|undirected|doublesens)$/,
    'both',
  ],
  // A reversible way changes direction by the hour, so neither direction can be relied on.
  [/^(nv|closed|reversible|sansobjet)$/, 'closed'],
];

/** Letters whose meaning depends on their company. */
const SCHEMES = {
  boolean: { t: 'forward', f: 'both' },
  /** Geofabrik's, and that of many cities. */
  fromTo: { f: 'forward', t: 'backward' },
  /** New York's LION, in which a blank is no street. */
  lion: { w: 'forward', a: 'backward', t: 'both', p: 'closed', '': 'closed' },
  /** The Dutch national road file. */
  dutch: { h: 'forward', t: 'backward', o: 'both' },
} satisfies Record<string, Record<string, Direction>>;

/** Of a list, as OSMnx writes for merged ways, the first value stands for them all. */
function codeOf(cell: Cell): string {
  if (isEmpty(cell)) return '';
  const text = cellText(cell)
    .toLowerCase()
    .replace(/^\[([^,]*),.*\]$/, '$1');
  return /^([-+]?\d+)(\.0+)?$/.test(text) ? String(Number(text)) : text.replace(/[^\p{L}\p{N}]/gu, '') || text;
}

export function parseDirection(cell: Cell): Direction | null {
  const code = codeOf(cell);
  return WORDS.find(([pattern]) => pattern.test(code))?.[1] ?? null;
}

/** The meanings that the codes have, as far as they can be told. */
function meaningsOf(codes: Set<string>, header: string, isGeofabrik: boolean): Map<string, Direction> {
  const has = (...some: string[]): boolean => some.some((code) => codes.has(code));
  let letters: Record<string, Direction> = {};
  if (has('w', 'a') || (/^trafdir/.test(header) && has('t', 'p') && !has('f', 'b'))) letters = SCHEMES.lion;
  else if (has('h')) letters = SCHEMES.dutch;
  else if (has('b') || isGeofabrik || (/dir/.test(header) && !/directed|bidir/.test(header))) letters = SCHEMES.fromTo;
  // Beside blanks, T and F may as well be to and from.
  else if (!has('') || !has('f') || !has('t')) letters = SCHEMES.boolean;
  // In ArcGIS, N is "neither way" where two-way streets have a code of their own.
  const isNeither = (has('ft', 'tf') || (letters === SCHEMES.fromTo && has('f', 't'))) && has('', 'b', 'tw');
  const meanings = new Map<string, Direction>([...Object.entries(letters), ['n', isNeither ? 'closed' : 'both']]);
  for (const code of codes) {
    const direction = parseDirection(code);
    if (direction) meanings.set(code, direction);
  }
  if (/twoway|bidir/.test(header)) {
    for (const [code, direction] of meanings)
      if (/^(y|yes|true|t|1|n|no|false|f|0)$/.test(code)) meanings.set(code, direction === 'both' ? 'forward' : 'both');
  }
  return meanings;
}

function chosenMeanings(text = ''): [string, Direction][] {
  return text.split(',').flatMap((pair): [string, Direction][] => {
    const [code, meaning] = pair.split('=');
    const direction = DIRECTIONS.find((known) => known === meaning?.trim().toLowerCase());
    if (direction || pair.trim() === '') return direction ? [[codeOf(code), direction]] : [];
    throw new UserError(`"${pair}" must be a code, "=" and one of ${DIRECTIONS.join(', ')}.`);
  });
}

/** Whether a column whose header only hints at it holds directions, and not compass points or a flow of traffic. */
export function holdsDirections({ cells, header }: Column): boolean {
  const codes = new Set(cells.map(codeOf));
  const isCompass = [...codes].every((code) => /^([nsew]b?|[ns][ew]|(north|south|east|west)\w*)$/.test(code));
  if (isCompass || /prefix|suffix|^(pre|post|suf|st)\w*dir/.test(header)) return false;
  const meanings = meaningsOf(codes, header, false);
  const isPlainly = /oneway|^(dir|direction)$|(trav|traf|driv)\w*dir|dir\w*(trav|traf)/.test(header);
  const isCoded =
    /direction(ality)?$|dir(ection)?(code|cd|type)$|traf\w*flow|flowdir/.test(header) &&
    [...codes].every((code) => /^(-?\d|\D{0,3})$/.test(code) || meanings.has(code));
  return ((isPlainly || isCoded) && codes.size <= 10) || [...codes].every((code) => meanings.has(code));
}

/** Reads the whole column first. A blank is null, unless the codes give it a meaning. */
export async function directionReader(table: Table, column: Column): Promise<(cell: Cell) => Direction | null> {
  if (column.at < 0) return () => null;
  const { source } = table;
  const spellings = new Map<string, string>();
  await table.scan(
    [column.at],
    (cells) => spellings.set(codeOf(cells[column.at]), cellText(cells[column.at])).size > 1000,
  );
  const known = meaningsOf(new Set(spellings.keys()), column.header, table.columns.includes('fclass'));
  const meanings = new Map([...known, ...chosenMeanings(source.options.directions)]);
  const unknown = [...spellings].filter(([code]) => code !== '' && !meanings.has(code));
  if (unknown.length > 0) {
    const shown = listed(unknown.map(([, text]) => `"${cutText(text, 40)}"`));
    const example = flag('directions', `--directions "${cutText(unknown[0][1], 40)}=both,…"`);
    throw source.error(
      say`has codes under "${column.name}" that name no known direction: ${shown}. Say what each code of that column means: forward, backward, both or closed${example}. Or leave the column out${flag('mapping', '--map oneway=')}.`,
    );
  }
  return (cell) => meanings.get(codeOf(cell)) ?? null;
}
