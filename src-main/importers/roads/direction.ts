/** Which ways a road may be driven. */
import { listed } from '../../../src-shared/text.ts';
import type { Table } from '../files/table.ts';
import { cellText, isEmpty, type Cell } from '../values/cells.ts';

/** Along the order in which it is written, against it, or both. */
export type Direction = 'forward' | 'backward' | 'both';

const MOST_UNKNOWN = 5;

/** OpenStreetMap's values, with those of Geofabrik's shapefiles (F, T, B) and New York's centre lines (FT, TF, TW). */
export function parseDirection(cell: Cell): Direction | null {
  const text = cellText(cell).toLowerCase();
  if (/^(yes|y|true|1(\.0)?|f|ft|forward|one[ _-]?way)$/.test(text)) return 'forward';
  if (/^(-1(\.0)?|reverse|t|tf|backward)$/.test(text)) return 'backward';
  return /^(no|n|false|0(\.0)?|b|tw|both|alternating|two[ _-]?way)$/.test(text) ? 'both' : null;
}

/** Reads one column of a table, and notes the values that it does not know. */
export class DirectionColumn {
  private readonly table: Table;
  private readonly column: number;
  /** T and F are true and false, as databases write them, unless a B or an fclass marks them as Geofabrik's. */
  private readonly isBoolean: boolean;
  private readonly unknown = new Set<string>();

  constructor(table: Table, column: number) {
    this.table = table;
    this.column = column;
    this.isBoolean =
      !table.sample.some((cells) => /^b$/i.test(cellText(cells[column]))) && !table.columns.includes('fclass');
  }

  /** `cell` is the column's value in some row. */
  read(cell: Cell): Direction | null {
    const text = cellText(cell);
    if (this.isBoolean && /^[tf]$/i.test(text)) return /t/i.test(text) ? 'forward' : 'both';
    const direction = parseDirection(cell);
    if (direction === null && !isEmpty(cell) && this.unknown.size < MOST_UNKNOWN) this.unknown.add(text.slice(0, 40));
    return direction;
  }

  noteUnknown(): void {
    if (this.unknown.size === 0) return;
    const { source, columns } = this.table;
    const values = listed([...this.unknown].map((text) => `"${text}"`));
    source.notes.add(`Under "${columns[this.column]}", values that name no known direction were ignored: ${values}.`);
  }
}
