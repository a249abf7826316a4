import type { CityMap } from '../../src-shared/data/city.ts';
import type { City } from './city.ts';
import { boundsOf } from './geometry.ts';
import { roundDegrees, streetLines } from './roads.ts';

/** Zones without a road are left off, since a city's zone file often covers a whole region. */
export function drawCity({ roads, readZones, zoning }: City): Pick<CityMap, 'bounds' | 'roads' | 'zones'> {
  return {
    bounds: boundsOf(roads.lon, roads.lat),
    roads: streetLines(roads),
    zones: readZones()
      .filter((_, area) => zoning.nodesOfArea[area].length > 0)
      .map((zone) => ({
        ...zone,
        polygons: zone.polygons.map((rings) =>
          rings.map((ring) => ring.map(([lon, lat]) => [roundDegrees(lon), roundDegrees(lat)])),
        ),
      })),
  };
}
