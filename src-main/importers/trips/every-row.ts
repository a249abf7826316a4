/** Reads a file of trips for where and when they start, without importing it. The sink hears of every row. */
import type { City } from '../../city/city.ts';
import { openTable } from '../formats/open-table.ts';
import { Source } from '../files/source.ts';
import { mapTrips } from './columns/layout.ts';
import { readTripTable, type TripSink } from './read.ts';

type Opening = Parameters<typeof Source.open>;

export async function readEveryRow(
  file: Opening[0],
  options: Opening[1],
  city: City,
  timeZone: string | undefined,
  sink: Required<TripSink>,
  progress: Opening[2],
): Promise<void> {
  // Nothing is stored, and a question may well be about midnight or a distant year.
  const source = await Source.open(file, { allowImplausible: true, ...options }, progress);
  const mapping = mapTrips(await openTable(source, 'trips'), city.roads);
  // A fault in a row's drop-off time is no reason to leave it unanswered.
  for (const field of ['dropoffTime', 'dropoffDate'] as const) mapping.revise(field, -1);
  await readTripTable(mapping, { roads: city.roads, zones: city.readZones(), timeZone }, sink);
}
