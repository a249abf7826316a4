/** A schematic Manhattan: its shore, avenues, parks and districts. Positions are approximate and come from no data set. */
import type { LonLat } from '../../../src-shared/data/city.ts';
import { fromLonLat, type Line, type Point } from './plane.ts';

/** The road around the island, clockwise from the Battery. */
// prettier-ignore
export const SHORE_ROAD: Line = ([
  // Up the Hudson
  [-74.0135, 40.7012], [-74.0168, 40.7045], [-74.018, 40.7085], [-74.016, 40.7178], [-74.0126, 40.7194],
  [-74.0112, 40.7258], [-74.0102, 40.733], [-74.0098, 40.7395], [-74.0088, 40.7425], [-74.008, 40.7495],
  [-74.0048, 40.757], [-74.0012, 40.7622], [-73.994, 40.7715], [-73.988, 40.7815], [-73.977, 40.797],
  [-73.9615, 40.8185], [-73.9535, 40.828], [-73.949, 40.837], [-73.945, 40.85], [-73.938, 40.858],
  [-73.931, 40.869], [-73.925, 40.877], [-73.918, 40.8745], [-73.911, 40.8725],
  // Down the Harlem River
  [-73.911, 40.8675], [-73.916, 40.8625], [-73.923, 40.8555], [-73.929, 40.847], [-73.9345, 40.836],
  [-73.9352, 40.828], [-73.9345, 40.8195], [-73.9345, 40.81], [-73.93, 40.803], [-73.9292, 40.7965],
  // Down the East River
  [-73.931, 40.7935], [-73.9375, 40.788], [-73.9438, 40.7828], [-73.9425, 40.777], [-73.9428, 40.7745],
  [-73.9478, 40.7695], [-73.9585, 40.7585], [-73.968, 40.748], [-73.9722, 40.7432], [-73.9748, 40.7355],
  [-73.972, 40.728], [-73.975, 40.7185], [-73.978, 40.712], [-73.981, 40.7108], [-73.992, 40.7095],
  [-73.9995, 40.7078], [-74.0065, 40.7035],
] satisfies LonLat[]).map(fromLonLat);

/** The y of a numbered street, at twenty blocks to the mile. Houston Street counts as 0. */
export function street(number: number): number {
  return (number - 42) * 80.5;
}

export const LAST_STREET = 220;

/** Beyond either shore. */
export const [WEST, EAST] = [-3200, 3000];

/** The x of each avenue. */
// prettier-ignore
export const AVENUE = {
  fortWashington: -2230, riverside: -1955, eleventh: -1681, tenth: -1407, ninth: -1133, eighth: -859, seventh: -585,
  sixth: -311, fifth: 0, madison: 155, park: 311, lexington: 466, third: 622, second: 838, first: 1067,
  a: 1285, b: 1500, c: 1715, d: 1920,
};

const { eleventh, tenth, ninth, eighth, seventh, sixth, fifth, park, third, first, c } = AVENUE;

function block(west: number, east: number, fromStreet: number, toStreet: number): Line {
  const [south, north] = [street(fromStreet), street(toStreet)];
  return [
    [west, south],
    [west, north],
    [east, north],
    [east, south],
  ];
}

const CENTRAL_PARK = block(eighth, fifth, 59, 110);

/** Parks and estates that the grid goes around. */
export const OPEN_SPACES = [
  CENTRAL_PARK,
  block(sixth, AVENUE.madison, 4, 7), // Washington Square
  block(AVENUE.a, AVENUE.b, 7, 10), // Tompkins Square
  block(first, c, 14, 20), // Stuyvesant Town
  block(tenth, ninth, 110, 123), // Morningside Park
  block(sixth, AVENUE.madison, 120, 124), // Marcus Garvey Park
  block(ninth, eighth, 128, 141), // St. Nicholas Park
  block(WEST, AVENUE.riverside, 192, 230), // Fort Tryon and Inwood Hill
];

/** The points where the old main roads meet Houston, Canal and Chambers Streets, from west to east. */
// prettier-ignore
export const [HOUSTON, CANAL, CHAMBERS]: Line[] = [
  [[WEST, street(0)], [344, street(0)], [730, street(0)], [EAST, street(0)]],
  [[WEST, -3400], [291, -4174], [860, -4290], [EAST, -3700]],
  [[WEST, -4750], [258, -4879], [849, -4900], [EAST, -6500]],
];
const BATTERY: Point = [200, -6700];

// prettier-ignore
export const LOWER_BROADWAY: Line = [
  [eighth, street(59)], [seventh, street(45)], [sixth, street(34)], [fifth, street(23)], [215, street(17)],
  [390, street(10)], HOUSTON[1], CANAL[1], CHAMBERS[1], BATTERY,
];

// prettier-ignore
export const UPPER_BROADWAY: Line = [
  [eighth, street(59)], [ninth, street(65)], [tenth, street(72)], [-1545, street(79)], [-1545, street(165)],
  [eleventh, street(176)], [-1850, street(190)], [-1850, street(203)], [-1500, street(224)],
];

export const BOWERY: Line = [[third, street(6)], HOUSTON[2], CANAL[2], CHAMBERS[2]];

export interface District {
  name: string;
  /** Convex and clockwise. It may reach past the shore. */
  outline: Line;
  /** Where the district is older than the grid: the degrees by which its own streets are turned. */
  turned?: number;
}

const between = (north: Line, south: Line, at: number): Line => [south[at], north[at], north[at + 1], south[at + 1]];
const BAY: Line = [[WEST, BATTERY[1]], BATTERY, [EAST, BATTERY[1]]];

export const DISTRICTS: District[] = [
  { name: 'Battery Park City', outline: between(CHAMBERS, BAY, 0), turned: -8 },
  { name: 'Financial District', outline: [BAY[1], ...CHAMBERS.slice(1), BAY[2]], turned: 20 },
  { name: 'Tribeca', outline: between(CANAL, CHAMBERS, 0), turned: -14 },
  { name: 'Chinatown', outline: between(CANAL, CHAMBERS, 1), turned: 10 },
  { name: 'Two Bridges', outline: between(CANAL, CHAMBERS, 2), turned: -33 },
  { name: 'SoHo', outline: between(HOUSTON, CANAL, 0), turned: 4 },
  { name: 'Little Italy', outline: between(HOUSTON, CANAL, 1), turned: -4 },
  { name: 'Lower East Side', outline: between(HOUSTON, CANAL, 2), turned: -8 },
  { name: 'West Village', outline: block(WEST, sixth, 0, 14), turned: -32 },
  { name: 'Greenwich Village', outline: block(sixth, third, 0, 14) },
  { name: 'East Village', outline: block(third, EAST, 0, 14) },
  { name: 'Chelsea', outline: block(WEST, sixth, 14, 30) },
  { name: 'Flatiron', outline: block(sixth, park, 14, 30) },
  { name: 'Gramercy', outline: block(park, EAST, 14, 30) },
  { name: 'Hudson Yards', outline: block(WEST, eighth, 30, 42) },
  { name: 'Garment District', outline: block(eighth, fifth, 30, 42) },
  { name: 'Murray Hill', outline: block(fifth, EAST, 30, 42) },
  { name: 'Hell’s Kitchen', outline: block(WEST, eighth, 42, 59) },
  { name: 'Midtown', outline: block(eighth, park, 42, 59) },
  { name: 'Midtown East', outline: block(park, EAST, 42, 59) },
  { name: 'Lincoln Square', outline: block(WEST, eighth, 59, 72) },
  { name: 'Upper West Side', outline: block(WEST, eighth, 72, 96) },
  { name: 'Manhattan Valley', outline: block(WEST, eighth, 96, 110) },
  { name: 'Central Park', outline: CENTRAL_PARK },
  { name: 'Lenox Hill', outline: block(fifth, EAST, 59, 77) },
  { name: 'Upper East Side', outline: block(fifth, third, 77, 96) },
  { name: 'Yorkville', outline: block(third, EAST, 77, 96) },
  { name: 'East Harlem', outline: block(fifth, EAST, 96, 155) },
  { name: 'Morningside Heights', outline: block(WEST, eighth, 110, 125) },
  { name: 'Harlem', outline: block(eighth, fifth, 110, 155) },
  { name: 'Hamilton Heights', outline: block(WEST, eighth, 125, 155) },
  { name: 'Washington Heights', outline: block(WEST, EAST, 155, 192) },
  { name: 'Inwood', outline: block(WEST, EAST, 192, 230) },
];
