/** Where and when a city's riders are, for choosing a window and placing tasks. */
import type { City } from './city.ts';
import { METRES_PER_DEGREE, metresPerDegreeLon } from './geometry.ts';
import type { PlacedTrips } from './placed-trips.ts';
import { roundDegrees } from './roads.ts';
import type { TripTable } from './trip.ts';

export const BIN_MINUTES = 15;
export const HEAT_CELL_METRES = 250;

/** For a table of one whole day. */
export function tripsPerBin(day: TripTable): number[] {
  const bins = new Array<number>((24 * 60) / BIN_MINUTES).fill(0);
  for (const second of day.seconds) bins[Math.floor(second / 60 / BIN_MINUTES)]++;
  return bins;
}

/** The minute of the day at which the busiest window of this length starts. */
export function busiestStart(bins: number[], minutes: number): number {
  const totals = bins.map((_, first) => bins.slice(first, first + minutes / BIN_MINUTES).reduce((a, b) => a + b));
  const most = Math.max(...totals);
  return totals.findIndex((total, first) => total === most && bins[first] > 0) * BIN_MINUTES;
}

/** Pick-ups per square, with the square's centre. A zone's pick-ups are spread over its junctions. */
export function pickupHeat({ roads, zoning }: City, trips: PlacedTrips): [number, number, number][] {
  const height = HEAT_CELL_METRES / METRES_PER_DEGREE;
  const width = HEAT_CELL_METRES / metresPerDegreeLon(roads.lat[0]);
  const perPlace = new Map<number, number>();
  for (const place of trips.from) perPlace.set(place, (perPlace.get(place) ?? 0) + 1);

  const cells = new Map<string, [number, number, number]>();
  for (const [place, pickups] of perPlace) {
    const nodes = place < 0 ? zoning.nodesOfArea[~place] : [place];
    for (const node of nodes) {
      const lon = roundDegrees((Math.floor(roads.lon[node] / width) + 0.5) * width);
      const lat = roundDegrees((Math.floor(roads.lat[node] / height) + 0.5) * height);
      const cell = cells.get(`${lon} ${lat}`) ?? [lon, lat, 0];
      cell[2] += pickups / nodes.length;
      cells.set(`${lon} ${lat}`, cell);
    }
  }
  return [...cells.values()];
}
