/** The demo city: a schematic Manhattan, generated the same every time, since no real data ships with Curbsense. */
import type { Zone } from '../../../src-shared/city.ts';
import { randomStream } from '../random.ts';
import type { Roads } from '../roads.ts';
import type { Trip } from '../trip.ts';
import { DISTRICTS, SHORE_ROAD } from './island.ts';
import { joinStreets } from './network.ts';
import { closed, overlap, toLonLat, widened } from './plane.ts';
import { layStreets } from './streets.ts';
import { generateTrips } from './trips.ts';

const SEED = 1;
/** From the road around the island to the water. */
const BANK_METRES = 70;
/** Districts overlap by this much, so that rounding leaves no junction on a boundary outside both. */
const SEAM_METRES = 0.5;

export interface DemoCity {
  roads: Roads;
  zones: Zone[];
  trips: Trip[];
}

export function generateDemoCity(): DemoCity {
  const roads = joinStreets(layStreets(randomStream(SEED, 'demo streets')));
  const shore = widened(SHORE_ROAD, BANK_METRES);
  const zones = DISTRICTS.map(({ name, outline }, at) => ({
    id: String(at + 1),
    name,
    // GeoJSON's outer rings run anticlockwise.
    polygons: [[closed(overlap(shore, widened(outline, SEAM_METRES)).toReversed()).map(toLonLat)]],
  }));
  return { roads, zones, trips: generateTrips(roads, randomStream(SEED, 'demo trips')) };
}
