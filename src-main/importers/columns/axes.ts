/** Finds columns of longitudes and latitudes by their values, for tables whose headers do not name them plainly. */
import type { Roads } from '../../city/roads.ts';
import { CitySite } from '../extent.ts';
import type { Column } from './column.ts';
import { median } from '../values/lengths.ts';
import { placeFault } from '../values/places.ts';

export interface Axes {
  lon: Column;
  lat: Column;
}

/** A city's places lie within this many degrees of their middle. */
const SPREAD = 1.5;

function middleOf(column: Column): number {
  const numbers = column.holds('number') ? column.numbers.filter(Boolean) : [];
  const middle = median(numbers);
  const near = numbers.filter((value) => Math.abs(value - middle) < SPREAD);
  const isPrecise = column.texts.some((text) => /[.,]\d{3}/.test(text));
  return isPrecise && Math.abs(middle) <= 180 && near.length > 0.8 * numbers.length ? middle : NaN;
}

/** Pairs in the order of the file. A column that neither its name, the city nor the globe gives an axis is left out. */
export function findAxes(columns: Column[], roads: Roads | null): Axes[] {
  const site = roads && new CitySite(roads);
  const candidates = columns.map((column) => ({ column, middle: middleOf(column) })).filter(({ middle }) => middle);
  const isOnlyLon = (middle: number): boolean => placeFault(0, middle) !== null;
  const axisOf = ({ column, middle }: (typeof candidates)[number]): keyof Axes | null => {
    if (/lon|lng/.test(column.header) !== /lat/.test(column.header)) return /lat/.test(column.header) ? 'lat' : 'lon';
    if (site) {
      const [offLon, offLat] = site.middle.map((degrees) => Math.abs(middle - degrees));
      return Math.min(offLon, offLat) > SPREAD ? null : offLon < offLat ? 'lon' : 'lat';
    }
    if (isOnlyLon(middle)) return 'lon';
    return candidates.some((other) => isOnlyLon(other.middle) && Math.abs(other.column.at - column.at) === 1)
      ? 'lat'
      : null;
  };
  const { lon = [], lat = [] } = Object.groupBy(candidates, (candidate) => axisOf(candidate) ?? 'neither');
  return lon.length === lat.length ? lon.map(({ column }, at) => ({ lon: column, lat: lat[at].column })) : [];
}
