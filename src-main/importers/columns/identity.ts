/** Chooses the columns that identify and name the rows, by what they hold as well as by their headers. */
import type { Mapping } from './mapping.ts';
import { parseId } from '../values/cells.ts';
import type { Column } from './column.ts';

type Identified = Mapping<'id' | 'name'>;

const NUMBERING = /(id|num|number|nr)$/;
const CODING = /(key|code|no|ref|cd|stop)$|^(station|ticket|case|asset)$/;
const POSTAL = /zip|post|plz|phone|house/;
const DISTRICT = /ward|zone|district|tract|precinct|beat|sector|area|quarter|wijk|buurt|bezirk|barrio|^pc\d|^cp$/;
const NAMING = /name|naam|nom|title|label|address|street|location|description|place|stop$/;

export function chooseTaskId(mapping: Identified): void {
  const guess = mapping.values('id');
  // A column called "id" that counts from 1 is as likely the user's own numbering as a tool's.
  const isWeak = !guess.tellsRowsApart || (guess.isCounter && (guess.header !== 'id' || guess.numbers[0] === 0));
  if (!isWeak) return;
  const distinct = mapping.free().filter((column) => column.distinctShare > 0.9);
  const isCode = (column: Column): boolean =>
    column.holdsCodes &&
    (mapping.isHeaderless ? column.at === 0 : CODING.test(column.header) && !POSTAL.test(column.header));
  const candidates = [...distinct.filter(({ header }) => NUMBERING.test(header)), ...distinct.filter(isCode)];
  const best = candidates.find((column) => !column.isCounter) ?? (guess.tellsRowsApart ? guess : candidates[0]);
  if (best) mapping.revise('id', best.at);
}

/** A name that most rows share is that of their agency or borough. `isNeeded` looks even where no header hints at one. */
export function chooseName(mapping: Identified, isNeeded = mapping.isHeaderless): void {
  const guess = mapping.values('name');
  if (guess.tellsRowsApart || (!mapping.has('name') && !isNeeded)) return;
  const texts = mapping
    .free()
    .filter(
      (column) => column.holds('text') && column.tellsRowsApart && column.distinctShare >= 1.5 * guess.distinctShare,
    );
  const best =
    texts.find(({ header }) => NAMING.test(header)) ??
    (guess.header === 'name'
      ? undefined
      : texts.find((column) => !column.holdsCodes || (mapping.isHeaderless && column.at > 0)));
  if (best) mapping.revise('name', best.at);
}

/** Codes that only a district would have: of one width and close together, or the numbers from 1 in any order. */
function looksAssigned({ cells, texts, numbers }: Column): boolean {
  if (texts.length < 2 || (numbers.length > 0 && numbers.length < texts.length)) return false;
  const span = Math.max(...numbers) - Math.min(...numbers);
  const oneWidth = texts.every((text) => text.length === texts[0].length);
  return numbers.length === 0 ? oneWidth : span < 2 * numbers.length || (oneWidth && typeof cells[0] === 'string');
}

export function chooseZoneId(mapping: Identified): void {
  const guess = mapping.values('id');
  const isNamedSo = /^(location|zone|taz|areanum|geoid)/.test(guess.header);
  if (isNamedSo || (mapping.has('id') && guess.tellsRowsApart && !guess.isCounter)) return;
  const codes = [...mapping.free(), mapping.values('name')].filter(
    (column) => column.tellsRowsApart && column.holdsCodes,
  );
  const hinted = (...hints: RegExp[]): Column[] =>
    codes.filter(({ header }) => hints.some((hint) => hint.test(header)));
  const best = [
    ...hinted(DISTRICT, POSTAL),
    ...hinted(NUMBERING, CODING).filter((column) => !column.isCounter),
    ...codes.filter((column) => mapping.isHeaderless || (!column.isCounter && looksAssigned(column))),
  ].at(0);
  if (best) mapping.revise('id', best.at);
  else if (!mapping.has('id')) mapping.revise('id', mapping.at.name);
}

/** Changes the guess to a column that holds more of the zones that the city's trips name, if one does. */
export async function matchTripZones(mapping: Identified, named: Set<string>): Promise<void> {
  if (named.size === 0 || mapping.isChosen('id')) return;
  const { columns, scan } = mapping.table;
  const found = columns.map(() => new Set<string>());
  let rows = 0;
  await scan([...columns.keys()], (cells) => {
    rows++;
    found.forEach((ids, at) => ids.add(parseId(cells[at])));
  });
  const matches = found.map((ids) => (ids.size > rows / 2 ? [...named].filter((id) => ids.has(id)).length : 0));
  const most = Math.max(...matches);
  // Row numbers hold most small ids by chance, so a few more matches are no evidence.
  if (most <= 1.1 * (matches[mapping.at.id] ?? 0) || most < Math.min(named.size, rows) / 2) return;
  const tied = mapping.free().filter(({ at }) => matches[at] === most);
  const at = tied.find((column) => !column.isCounter)?.at ?? matches.indexOf(most);
  mapping.revise('id', at);
  mapping.notes.push(`The ids were taken from "${columns[at]}", which holds the zones that the city’s trips name.`);
}
