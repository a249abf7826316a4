/** Tasks as a city's work-order system gives them: long ids that differ only near their end, and names that repeat. */

const STREETS = [
  'OLD HARBOUR BROADWAY',
  '1 AVENUE',
  'WEST   141 STREET',
  '11 AVENUE',
  'Allée des Écoliers',
  'COUNCILLOR MARGARET OKONKWO BOULEVARD',
];

/** One task at each `[lon, lat]`, numbered from `first`. */
export function workOrders(places, first = 0) {
  return places.map(([lon, lat], at) => ({
    id: `WO-ROADS-2025${60_000 + 137 * (first + at)}`,
    name: STREETS[(first + at) % STREETS.length],
    lon,
    lat,
  }));
}

/** In the north of the test town, far from its depot. */
export const townOrders = (count) =>
  workOrders(Array.from({ length: count }, (_, at) => [10 + 0.002 * ((5 * at) % 12), 40.058 - 0.002 * (at % 14)]));
