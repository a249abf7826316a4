/** The links of a network in TNTP, the text format of the Transportation Networks for Research. */
import { counted, formatCount } from '../../../src-shared/text.ts';
import { LIMITS } from '../limits.ts';
import type { Source } from '../files/source.ts';
import { heldRows, type Row, type Table } from '../files/table.ts';

/** The format fixes their order; its comment line names them in several ways. */
const COLUMNS = ['init_node', 'term_node', 'capacity', 'length'];

export async function openTntp(source: Source): Promise<Table> {
  const text = await source.wholeText(LIMITS.treeBytes);
  const stated = (name: string): number => Number(new RegExp(`<${name}>\\s*(\\d+)`, 'i').exec(text)?.[1]);
  const links = stated('NUMBER OF LINKS');
  if (!links) throw source.error('is TNTP, but not the file of links, whose name usually ends in _net.tntp.');
  const all: Row[] = text.split(/\r*\n|\r/).flatMap((written, at) => {
    const row = written.replaceAll(';', ' ').trim();
    return /^([<~]|$)/.test(row) ? [] : { cells: row.split(/\s+/, COLUMNS.length), line: at + 1 };
  });
  if (all.length < links)
    throw source.error(`is cut short (truncated): it has ${formatCount(all.length)} of its ${counted(links, 'link')}.`);
  // Nodes before this one stand for zones. Their links are no roads, and would be short cuts.
  const firstJunction = stated('FIRST THRU NODE');
  const isConnector = ({ cells }: Row): boolean => Math.min(Number(cells[0]), Number(cells[1])) < firstJunction;
  const rows = all.map((row) => ({
    line: row.line,
    cells: [...COLUMNS.map((_, at) => row.cells[at]), isConnector(row) ? 'centroid connector' : 'road'],
  }));
  return { ...heldRows(source, rows), columns: [...COLUMNS, 'road_class'], decimalComma: false };
}
