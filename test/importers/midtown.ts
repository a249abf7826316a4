/** The places and trips that the samples share, and a city that holds them. */
import { desk, gridTown } from './files.ts';

export const [P1, P2, P3, P4] = [
  [-73.9865, 40.7561],
  [-73.9712, 40.7644],
  [-73.9902, 40.7352],
  [-73.9815, 40.7481],
];

export const TIMED = [
  ['2016-02-15 08:05:00', 720, P1, P2],
  ['2016-02-15 08:20:00', 660, P3, P4],
  ['2016-02-15 09:40:00', 900, P2, P3],
];
export const UNTIMED = TIMED.map((trip) => trip.with(1, -1));
export const NEW_YORK = { timeZone: 'America/New_York' };

export async function midtown() {
  const town = desk();
  await town.roads(gridTown());
  return town;
}

/** One city for a whole test file, emptied of trips after each import. Gives the report and what was stored. */
export function tripImporter() {
  let town;
  return async (path, options) => {
    town ??= await midtown();
    const report = await town.trips(path, options);
    const stored = town.storedTrips();
    town.db.exec("DELETE FROM imports WHERE kind = 'trips'; UPDATE cities SET time_zone = NULL");
    return { ...report, stored };
  };
}

export const placesOf = ({ points }) => points.map(({ lon, lat }) => [lon, lat]);
