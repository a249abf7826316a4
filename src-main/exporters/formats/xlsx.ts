/**
 * Streams sheets as an xlsx workbook (ECMA-376), a batch of rows at a time.
 * It writes values only. No cell is ever a formula, so no text can become one.
 */
import { Zip, ZipDeflate } from 'fflate';
import { UserError } from '../../../src-shared/errors.ts';
import { cutText, formatCount } from '../../../src-shared/text.ts';
import { DAY_SECONDS, parseDateTime } from '../../../src-shared/time.ts';
import { batches, type Cell } from './table.ts';
import { MAIN, STYLES_XML, styleIndex, type CellStyle } from './xlsx-styles.ts';

export interface SheetRow {
  cells: Cell[];
  styles: CellStyle[];
  /** The height, in lines of text. */
  lines?: number;
}

export interface Sheet {
  /** Ours, never a user's: at most 31 characters, and none that a sheet's name forbids. */
  name: string;
  /** In characters. */
  widths: number[];
  /** Frozen, and repeated on each printed page. */
  header: SheetRow;
  rows: Iterable<SheetRow>;
  /** Puts filter buttons on the header. */
  filterable: boolean;
  /** Set off by an empty row, so that sorting and filtering leave it alone. */
  total?: SheetRow;
}

const XML = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const SCHEMAS = 'http://schemas.openxmlformats.org';
const RELATIONS = `${SCHEMAS}/officeDocument/2006/relationships`;
const MEDIA = 'application/vnd.openxmlformats';
/** 1970-01-01 in a spreadsheet's count of days. */
const EPOCH_DAY = 25_569;
const POINTS_PER_LINE = 15;
const MOST_POINTS = 409;
/** Excel calls a workbook beyond either of these damaged, and drops what does not fit. */
const MOST_ROWS = 1_048_576;
const MOST_CHARACTERS = 32_767;

function fitted(text: string): string {
  if (text.length <= MOST_CHARACTERS) return text;
  const note = `… [cut from ${formatCount(text.length)} characters, to fit a cell]`;
  return cutText(text, MOST_CHARACTERS - note.length) + note;
}

/** Characters that XML cannot hold are written as `_xHHHH_`, so text that reads like that is escaped too. */
function escaped(text: string): string {
  return text
    .replace(/_(?=x[\da-f]{4}_)|[^\t\n\x20-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/giu, (character) => {
      return `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`;
    })
    .replaceAll('&', '&amp;')
    .replaceAll('<', '&lt;')
    .replaceAll('>', '&gt;');
}

function columnName(at: number): string {
  return (at < 26 ? '' : columnName(Math.floor(at / 26) - 1)) + String.fromCharCode(65 + (at % 26));
}

function cellXml(cell: Cell, style: CellStyle, reference: string): string {
  const start = `<c r="${reference}" s="${styleIndex(style)}"`;
  if (cell === null) return `${start}/>`;
  if (typeof cell === 'number') return `${start}><v>${cell}</v></c>`;
  const time = style.kind === 'time' ? parseDateTime(String(cell)) : null;
  if (time !== null) return `${start}><v>${EPOCH_DAY + time / DAY_SECONDS}</v></c>`;
  return `${start} t="inlineStr"><is><t xml:space="preserve">${escaped(fitted(String(cell)))}</t></is></c>`;
}

function rowXml({ cells, styles, lines = 1 }: SheetRow, number: number): string {
  const height = lines > 1 ? ` ht="${Math.min(MOST_POINTS, lines * POINTS_PER_LINE)}" customHeight="1"` : '';
  const all = cells.map((cell, at) => cellXml(cell, styles[at], columnName(at) + number));
  return `<row r="${number}"${height}>${all.join('')}</row>`;
}

/** Gives the number of the last row above the total. */
function* sheetXml(sheet: Sheet, footer: string): Generator<string, number> {
  const { widths, header, rows, filterable, total } = sheet;
  const columns = widths.map((width, at) => `<col min="${at + 1}" max="${at + 1}" width="${width}" customWidth="1"/>`);
  yield `${XML}<worksheet xmlns="${MAIN}"><sheetPr><pageSetUpPr fitToPage="1"/></sheetPr>
<sheetViews><sheetView workbookViewId="0"${filterable ? '' : ' showGridLines="0"'}>
<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>
<cols>${columns.join('')}</cols><sheetData>${rowXml(header, 1)}`;
  let last = 1;
  for (const batch of batches(rows)) {
    // Rows that ran on into a second sheet would be missed by every sum of a column.
    if (last + batch.length + (total ? 2 : 0) > MOST_ROWS) {
      throw new UserError(
        `The sheet "${sheet.name}" would have more than the ${formatCount(MOST_ROWS)} rows that a spreadsheet holds. Export it as CSV or JSON, or a part at a time.`,
      );
    }
    yield batch.map((row) => rowXml(row, ++last)).join('');
  }
  const corner = columnName(widths.length - 1) + last;
  yield `${total ? rowXml(total, last + 2) : ''}</sheetData>
${filterable ? `<autoFilter ref="A1:${corner}"/>` : ''}
<pageMargins left="0.5" right="0.5" top="0.6" bottom="0.8" header="0.3" footer="0.4"/>
<pageSetup orientation="landscape" fitToHeight="0"/>
<headerFooter><oddFooter>&amp;L${escaped(footer)}&amp;C&amp;A&amp;RPage &amp;P of &amp;N</oddFooter></headerFooter>
<ignoredErrors><ignoredError sqref="A1:${corner}" numberStoredAsText="1"/></ignoredErrors>
</worksheet>`;
  return last;
}

function workbookXml(sheets: Sheet[], lastRows: number[]): string {
  const entries = sheets.map(({ name }, at) => `<sheet name="${name}" sheetId="${at + 1}" r:id="rId${at + 1}"/>`);
  const names = sheets.flatMap(({ name, widths, filterable }, at) => {
    const range = `$A$1:$${columnName(widths.length - 1)}$${lastRows[at]}`;
    const filter = `<definedName name="_xlnm._FilterDatabase" localSheetId="${at}" hidden="1">'${name}'!${range}</definedName>`;
    const titles = `<definedName name="_xlnm.Print_Titles" localSheetId="${at}">'${name}'!$1:$1</definedName>`;
    return filterable ? [filter, titles] : [titles];
  });
  return `${XML}<workbook xmlns="${MAIN}" xmlns:r="${RELATIONS}"><bookViews><workbookView/></bookViews>
<sheets>${entries.join('')}</sheets><definedNames>${names.join('')}</definedNames></workbook>`;
}

function relationsXml(targets: [type: string, path: string][]): string {
  const all = targets.map(
    ([type, path], at) => `<Relationship Id="rId${at + 1}" Type="${RELATIONS}/${type}" Target="${path}"/>`,
  );
  return `${XML}<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${all.join('')}</Relationships>`;
}

function* partsOf(sheets: Sheet[], footer: string): Generator<[path: string, text: Iterable<string>]> {
  const inner = sheets.map((_, at): [string, string] => ['worksheet', `worksheets/sheet${at + 1}.xml`]);
  inner.push(['styles', 'styles.xml']);
  const types = [['sheet.main', 'workbook.xml'], ...inner].map(
    ([type, path]) =>
      `<Override PartName="/xl/${path}" ContentType="${MEDIA}-officedocument.spreadsheetml.${type}+xml"/>`,
  );
  const typesXml = `${XML}<Types xmlns="${SCHEMAS}/package/2006/content-types">
<Default Extension="rels" ContentType="${MEDIA}-package.relationships+xml"/>
<Default Extension="xml" ContentType="application/xml"/>${types.join('')}</Types>`;
  yield ['[Content_Types].xml', [typesXml]];
  yield ['_rels/.rels', [relationsXml([['officeDocument', 'xl/workbook.xml']])]];
  yield ['xl/_rels/workbook.xml.rels', [relationsXml(inner)]];
  yield ['xl/styles.xml', [XML + STYLES_XML]];
  const lastRows: number[] = [];
  function* counting(sheet: Sheet): Generator<string> {
    lastRows.push(yield* sheetXml(sheet, footer));
  }
  for (const [at, sheet] of sheets.entries()) yield [`xl/${inner[at][1]}`, counting(sheet)];
  // Last, because it names each sheet's range.
  yield ['xl/workbook.xml', [workbookXml(sheets, lastRows)]];
}

/** `footer` is printed on each page; like a sheet's name, it must not hold a user's text. */
export function* xlsxChunks(sheets: Sheet[], footer: string): Generator<Uint8Array> {
  const ready: Uint8Array[] = [];
  const zip = new Zip((error, bytes) => {
    if (error) throw error;
    ready.push(bytes);
  });
  for (const [path, texts] of partsOf(sheets, footer)) {
    const part = new ZipDeflate(path, { level: 3 });
    zip.add(part);
    for (const text of texts) {
      part.push(Buffer.from(text));
      yield* ready.splice(0);
    }
    part.push(new Uint8Array(0), true);
  }
  zip.end();
  yield* ready;
}
