/** The layouts in which cities publish their trips. */
import type { DateOrder } from '../../../../src-shared/data/imports.ts';
import { CREDITS } from '../../credits.ts';
import type { Table } from '../../files/table.ts';
import { squash } from '../../values/cells.ts';

export interface Layout {
  name: string;
  credit: string;
  /** Of its wall-clock times. */
  timeZone: string;
  /** Squashed headers that together mark it. */
  marks: string[];
  /** Set where the publisher always writes dates in one ambiguous way. */
  dateOrder?: DateOrder;
}

const tlc = (name: string, ...marks: string[]): Layout => ({
  name: `TLC ${name}`,
  credit: CREDITS.tlc,
  timeZone: 'America/New_York',
  marks,
});

const chicago = (mark: string): Layout => ({
  name: 'Chicago taxi',
  credit: CREDITS.chicago,
  timeZone: 'America/Chicago',
  marks: ['tripstarttimestamp', mark],
  dateOrder: 'month-first',
});

const LAYOUTS: Layout[] = [
  tlc('high-volume for-hire', 'hvfhslicensenum'),
  tlc('for-hire', 'dispatchingbasenum'),
  tlc('for-hire', 'dispatchingbasenumber'),
  tlc('green taxi', 'lpeppickupdatetime'),
  tlc('yellow taxi', 'tpeppickupdatetime'),
  tlc('yellow taxi, 2009', 'vendorname', 'trippickupdatetime'),
  tlc('yellow taxi, 2010 to 2014', 'vendorid', 'pickupdatetime', 'ratecode'),
  chicago('pickupcommunityarea'),
  chicago('pickupcentroidlatitude'),
];

export function layoutOf(table: Table): Layout | null {
  const headers = table.columns.map(squash);
  return LAYOUTS.find(({ marks }) => marks.every((mark) => headers.includes(mark))) ?? null;
}
