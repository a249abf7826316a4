/** Which junctions lie in which zone. */
import type { LonLat, Zone } from '../../src-shared/data/city.ts';
import { boundsOf, isInside, METRES_PER_DEGREE, metresPerDegreeLon } from './geometry.ts';
import type { Roads } from './roads.ts';

const SQUARE_METRES = 1000;

export interface Zoning {
  /** Areas are the zones in order, then 1 km squares for the nodes that no zone holds. */
  areaCount: number;
  areaOfNode: Int32Array;
  areaOfZone: Map<string, number>;
  /** Empty for a zone without roads. */
  nodesOfArea: number[][];
}

export function nodesInside(roads: Roads, polygons: LonLat[][][]): number[] {
  const found = new Set<number>();
  for (const rings of polygons) {
    const outer = rings[0] ?? [];
    const [west, south, east, north] = boundsOf(
      outer.map((point) => point[0]),
      outer.map((point) => point[1]),
    );
    for (let node = 0; node < roads.lon.length; node++) {
      const lon = roads.lon[node];
      const lat = roads.lat[node];
      if (lon >= west && lon <= east && lat >= south && lat <= north && isInside(lon, lat, rings)) found.add(node);
    }
  }
  return [...found].sort((a, b) => a - b);
}

export function zoneRoads(roads: Roads, zones: Zone[]): Zoning {
  const areaOfNode = new Int32Array(roads.lon.length).fill(-1);
  const nodesOfArea = zones.map((zone) => nodesInside(roads, zone.polygons));
  nodesOfArea.forEach((nodes, area) => {
    for (const node of nodes) if (areaOfNode[node] < 0) areaOfNode[node] = area;
  });

  const [west, south] = boundsOf(roads.lon, roads.lat);
  const squares = new Map<string, number>();
  areaOfNode.forEach((zone, node) => {
    if (zone >= 0) return;
    const column = Math.floor(((roads.lon[node] - west) * metresPerDegreeLon(south)) / SQUARE_METRES);
    const row = Math.floor(((roads.lat[node] - south) * METRES_PER_DEGREE) / SQUARE_METRES);
    const area = squares.get(`${column} ${row}`) ?? nodesOfArea.push([]) - 1;
    squares.set(`${column} ${row}`, area);
    areaOfNode[node] = area;
    nodesOfArea[area].push(node);
  });
  const areaOfZone = new Map(zones.map((zone, area) => [zone.id, area]));
  return { areaCount: nodesOfArea.length, areaOfNode, areaOfZone, nodesOfArea };
}
