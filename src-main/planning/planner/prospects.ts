/** Each task's chance of being taken by a driver, and its price, over many runs. */
import { toUnits, type Cents } from '../../../src-shared/money.ts';
import type { Prospect, Prospects } from '../../../src-shared/studies/plan.ts';
import { boundsOf, METRES_PER_DEGREE, metresBetween, metresPerDegreeLon } from '../../city/geometry.ts';
import { roundDegrees } from '../../city/roads.ts';
import type { Batch, Runner, TaskFate } from '../runner.ts';

const SQUARE_METRES = [250, 500, 750, 1000, 1500, 2000, 3000, 5000, 10_000];
const MOST_SQUARES_ACROSS = 32;

/** Whole numbers only, so the order in which runs finish cannot show in the result. */
interface Totals {
  site: TaskFate['site'];
  observed: number;
  awarded: number;
  paid: Cents;
  dedicated: Cents;
}

function addTo(totals: Map<string, Totals>, key: string, more: Totals): void {
  const sum = totals.get(key);
  if (!sum) return void totals.set(key, { ...more });
  for (const field of ['observed', 'awarded', 'paid', 'dedicated'] as const) sum[field] += more[field];
}

function prospectOf({ site: { lon, lat }, observed, awarded, paid, dedicated }: Totals): Prospect {
  return {
    lon,
    lat,
    observed,
    chance: awarded / observed,
    expectedPayment: awarded === 0 ? null : toUnits(Math.round(paid / awarded)),
    dedicatedCost: toUnits(Math.round(dedicated / observed)),
  };
}

function onSquares(junctions: Totals[]): Omit<Prospects, 'tasks'> {
  if (junctions.length === 0) return { squares: [], squareMetres: 0 };
  const [west, south, east, north] = boundsOf(
    junctions.map(({ site }) => site.lon),
    junctions.map(({ site }) => site.lat),
  );
  const least = metresBetween(west, south, east, north) / MOST_SQUARES_ACROSS;
  const squareMetres = SQUARE_METRES.find((metres) => metres >= least) ?? Math.ceil(least);
  const height = squareMetres / METRES_PER_DEGREE;
  const width = squareMetres / metresPerDegreeLon((south + north) / 2);
  const squares = new Map<string, Totals>();
  for (const { site, ...sums } of junctions) {
    const lon = roundDegrees(west + (Math.floor((site.lon - west) / width) + 0.5) * width);
    const lat = roundDegrees(south + (Math.floor((site.lat - south) / height) + 0.5) * height);
    addTo(squares, `${lon} ${lat}`, { ...sums, site: { ...site, lon, lat } });
  }
  const prospects = [...squares.values()].map(prospectOf);
  return { squares: prospects.sort((a, b) => b.lat - a.lat || a.lon - b.lon), squareMetres };
}

/** The visits of a repeating task are pooled. */
export async function findProspects(runner: Runner, batch: Batch, stage: string): Promise<Prospects> {
  const points = new Map<string, Totals>();
  const junctions = new Map<string, Totals>();
  await runner.observe(batch, stage, (fates) => {
    for (const { site, payment } of fates) {
      const awarded = Number(payment !== null);
      const one = { site, observed: 1, awarded, paid: payment ?? 0, dedicated: site.dedicatedCost };
      if (site.random) addTo(junctions, `${site.lon} ${site.lat}`, one);
      else addTo(points, site.id, one);
    }
  });
  const tasks = [...points.values()].map((sum) => ({ id: sum.site.id, name: sum.site.name, ...prospectOf(sum) }));
  tasks.sort((a, b) => a.id.localeCompare(b.id, 'en', { numeric: true }));
  return { tasks, ...onSquares([...junctions.values()]) };
}
