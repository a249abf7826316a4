/** Units of length, told from a header or from how the values compare with the map. */

export interface LengthUnit {
  name: string;
  metres: number;
}

const UNITS: (LengthUnit & { header: RegExp })[] = [
  { name: 'kilometres', metres: 1000, header: /kms?$|\bkms?\b|kilomet/ },
  { name: 'miles', metres: 1609.344, header: /\bmi\b|(length|dist|distance)mi$|mile/ },
  { name: 'feet', metres: 0.3048, header: /ft$|\bft\b|feet/ },
  { name: 'metres', metres: 1, header: /\bm\b|(length|dist|distance)m$|met(re|er)s/ },
];

export function lengthUnitOf(header: string): LengthUnit | undefined {
  const words = header.toLowerCase().replaceAll('_', ' ');
  return UNITS.find((unit) => unit.header.test(words));
}

export function median(values: number[]): number {
  return values.length === 0 ? NaN : Float64Array.from(values).sort()[values.length >> 1];
}

/**
 * The unit under which the lengths come to between `least` and `most` times the distances on the map.
 * `ratio` is the lengths as written over those distances. Keep the bounds within a mile's 1.6 km, so that one unit fits.
 */
export function fittingUnit(ratio: number, least: number, most: number): LengthUnit | undefined {
  return UNITS.find(({ metres }) => ratio * metres >= least && ratio * metres < most);
}
