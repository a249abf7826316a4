/** Lays the demo city's streets on the island, as lines that are yet to be joined. */
import { isInside } from '../geometry.ts';
import type { Random } from '../random.ts';
import * as island from './island.ts';
import { AVENUE, EAST, street, WEST } from './island.ts';
import { along, apart, bendsBetween, closed, crossings, pointAt, turn, widened, type Line } from './plane.ts';

export interface Street {
  /** In the direction of travel, if it is one-way. */
  line: Line;
  twoWay: boolean;
}

/** A street overshoots the one that it ends at by this much, so that the two cross. */
const OVERSHOOT_METRES = 3;
const TWO_WAY_STREETS = [14, 23, 34, 42, 57, 59, 72, 79, 86, 96, 106, 110, 116, 125, 135, 145, 155, 165, 181, 207];
const PARK_CROSSINGS = [65, 79, 86, 97];
const ON_LAND = widened(island.SHORE_ROAD, OVERSHOOT_METRES);

type Traffic = 'up' | 'down' | 'both';

/** Each avenue with its traffic and the streets at which it starts and ends; the shore cuts it short. */
const AVENUES: [keyof typeof AVENUE, Traffic, number, number][] = [
  ['fortWashington', 'both', 155, 192],
  ['riverside', 'both', 125, 220],
  ['eleventh', 'both', 14, 165],
  ['tenth', 'up', 14, 110],
  ['tenth', 'both', 110, 220],
  ['ninth', 'down', 14, 110],
  ['ninth', 'both', 110, 220],
  ['eighth', 'up', 14, 59],
  ['eighth', 'both', 59, 160],
  ['seventh', 'down', -9, 59],
  ['seventh', 'both', 110, 155],
  ['sixth', 'up', -9, 59],
  ['sixth', 'both', 110, 150],
  ['fifth', 'down', 0, 145],
  ['madison', 'up', 0, 140],
  ['park', 'both', 14, 135],
  ['lexington', 'down', 21, 135],
  ['third', 'up', 6, 130],
  ['second', 'down', 0, 130],
  ['first', 'up', 0, 130],
  ['a', 'both', 0, 14],
  ['a', 'both', 59, 92],
  ['b', 'both', 0, 14],
  ['c', 'both', 0, 20],
  ['d', 'both', 0, 14],
];

function directed(line: Line, traffic: Traffic): Street {
  return { line: traffic === 'down' ? line.toReversed() : line, twoWay: traffic === 'both' };
}

function overshooting({ line, twoWay }: Street): Street {
  const past = (end: number, before: number): Line[number] =>
    along(line[before], line[end], 1 + OVERSHOOT_METRES / apart(line[before], line[end]));
  return { line: [past(0, 1), ...line.slice(1, -1), past(line.length - 1, line.length - 2)], twoWay };
}

/** The stretches of a street that lie inside every ring of `within` and outside every ring of `without`. */
function clipped({ line, twoWay }: Street, within: Line[], without: Line[] = []): Street[] {
  const cuts = [...within, ...without].flatMap((ring) => crossings(line, closed(ring)).map(([position]) => position));
  const ends = [0, ...cuts.sort((a, b) => a - b), line.length - 1];
  return ends.slice(1).flatMap((to, at) => {
    const from = ends[at];
    const [x, y] = pointAt(line, (from + to) / 2);
    const holds = (ring: Line): boolean => isInside(x, y, [ring]);
    if (!within.every(holds) || without.some(holds)) return [];
    return { line: [pointAt(line, from), ...bendsBetween(line, from, to), pointAt(line, to)], twoWay };
  });
}

/** Even streets run east and odd ones west. */
function crossStreet(number: number): Street {
  const line: Line = [WEST, EAST].map((x) => [x, street(number)]);
  return directed(line, TWO_WAY_STREETS.includes(number) ? 'both' : number % 2 === 0 ? 'up' : 'down');
}

function grid(): Street[] {
  const shrunk = (ring: Line): Line => widened(ring, -OVERSHOOT_METRES);
  const openSpaces = island.OPEN_SPACES.map(shrunk);
  const older = island.DISTRICTS.filter(({ turned }) => turned !== undefined).map(({ outline }) => shrunk(outline));
  const avenues = AVENUES.map(([name, traffic, ...ends]) =>
    overshooting(
      directed(
        ends.map((number) => [AVENUE[name], street(number)]),
        traffic,
      ),
    ),
  );
  const streets = Array.from({ length: island.LAST_STREET }, (_, at) => crossStreet(at + 1));
  return [
    ...avenues.flatMap((avenue) => clipped(avenue, [ON_LAND], openSpaces)),
    ...streets.flatMap((cross) => clipped(cross, [ON_LAND], [...openSpaces, ...older])),
  ];
}

function parkRoads(): Street[] {
  const { eighth, fifth } = AVENUE;
  const transverses = PARK_CROSSINGS.map((number): Line => {
    const sag = [0, -35, -50, -15, 20, 0];
    return sag.map((metres, at) => [eighth + ((fifth - eighth) * at) / (sag.length - 1), street(number) + metres]);
  });
  const drive = Array.from({ length: 72 }, (_, at): Line[number] => {
    const angle = (2 * Math.PI * at) / 72;
    const across = Math.sign(Math.cos(angle)) * Math.sqrt(Math.abs(Math.cos(angle)));
    return [(eighth + fifth) / 2 + (255 + 50 * Math.sin(11 * angle)) * across, street(84.5 + 23.5 * Math.sin(angle))];
  });
  // It starts and ends on a transverse, which closes the loop.
  const start = drive.findIndex(([, y]) => y > street(97));
  const loop = [...drive.slice(start - 1), ...drive.slice(0, start + 1)];
  return [...transverses.map((line) => overshooting(directed(line, 'both'))), directed(loop, 'up')];
}

/** Unevenly spaced and not quite parallel, with the direction of travel alternating. */
function oldStreets(outline: Line, turned: number, random: Random): Street[] {
  const within = [ON_LAND, widened(outline, OVERSHOOT_METRES)];
  const [centreX, centreY] = [400, -4400];
  const reach = 2800;
  return [
    { degrees: turned, spacing: 105 },
    { degrees: turned + 90, spacing: 125 },
  ].flatMap(({ degrees, spacing }) =>
    Array.from({ length: Math.round((2 * reach) / spacing) }, (_, at) => {
      const line = [-1, -0.6, -0.2, 0.2, 0.6, 1].map((share): Line[number] => {
        const [x, y] = turn([spacing * (at + 0.5 * random.fraction()) - reach, share * reach], degrees);
        return [centreX + x, centreY + y];
      });
      return clipped(directed(line, at % 5 === 0 ? 'both' : at % 2 === 0 ? 'up' : 'down'), within);
    }).flat(),
  );
}

/** Main roads come first, since a junction lies where its first two streets cross. */
export function layStreets(random: Random): Street[] {
  const { SHORE_ROAD, HOUSTON, CANAL, CHAMBERS, BOWERY, UPPER_BROADWAY, LOWER_BROADWAY, DISTRICTS } = island;
  const mainRoads = [
    ...[HOUSTON, CANAL, CHAMBERS, BOWERY, UPPER_BROADWAY].map((line) => directed(line, 'both')),
    directed(LOWER_BROADWAY, 'up'),
  ];
  return [
    // Its first stretch is driven twice over, which closes the ring.
    directed([...SHORE_ROAD, ...SHORE_ROAD.slice(0, 2)], 'both'),
    ...grid(),
    ...mainRoads.flatMap((road) => clipped(overshooting(road), [ON_LAND])),
    ...parkRoads(),
    ...DISTRICTS.flatMap(({ outline, turned }) => (turned === undefined ? [] : oldStreets(outline, turned, random))),
  ];
}
