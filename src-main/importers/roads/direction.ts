/** Which ways a road may be driven. */
import { cellText, type Cell } from '../values/cells.ts';

/** Along the order in which it is written, against it, or both. */
export type Direction = 'forward' | 'backward' | 'both';

/** OpenStreetMap's values, with those of Geofabrik's shapefiles (F, T, B) and New York's centre lines (FT, TF, TW). */
export function parseDirection(cell: Cell): Direction | null {
  const text = cellText(cell).toLowerCase();
  if (/^(yes|y|true|1(\.0)?|f|ft|forward)$/.test(text)) return 'forward';
  if (/^(-1(\.0)?|reverse|t|tf|backward)$/.test(text)) return 'backward';
  return /^(no|n|false|0(\.0)?|b|tw|both|alternating)$/.test(text) ? 'both' : null;
}
