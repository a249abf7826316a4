/** The tasks and depots on the run's own streets. Outcomes differ in shape too, so the map survives a grey printer. */
import type { Bounds, CityMap } from '../../../src-shared/data/city.ts';
import type { Run, RunTask, TaskOutcome } from '../../../src-shared/results/run.ts';
import { formatCount } from '../../../src-shared/text.ts';
import { boundsOf, METRES_PER_DEGREE, metresPerDegreeLon } from '../../city/geometry.ts';
import { cityLabel, creditsOf } from '../provenance.ts';
import { legend, roundStep, tenths } from './drawing.ts';
import { markup, type Markup } from './html.ts';

const [WIDTH, MARGIN] = [680, 26];
/** A tall city gets a page to itself. */
const [LEAST_HEIGHT, MOST_HEIGHT] = [380, 800];
/** Around a lone task, this much of the city is shown. */
const LEAST_METRES = 1500;

const SYMBOLS: Record<TaskOutcome | 'depot', [shape: Markup, label: string]> = {
  awarded: [markup`<circle r="4" fill="var(--main)" stroke="white"/>`, 'Awarded to a driver'],
  'by-van': [markup`<path d="M0-5L5 0L0 5L-5 0Z" fill="var(--ink)" stroke="white"/>`, 'Done by a van'],
  expired: [markup`<path d="M0-5L4.6 3.4H-4.6Z" fill="white" stroke="var(--warm)" stroke-width="1.4"/>`, 'Expired'],
  unsold: [markup`<path d="M0-5.6L5.2 4H-5.2Z" fill="var(--warm)" stroke="white"/>`, 'Unsold'],
  withdrawn: [markup`<path d="M-3-3L3 3M3-3L-3 3" stroke="var(--muted)" stroke-width="1.6"/>`, 'Withdrawn'],
  depot: [markup`<path d="M-5-5H5V5H-5Z" fill="var(--ink)" stroke="white"/>`, 'Depot'],
};

interface View {
  height: number;
  metresPerPixel: number;
  place: (lon: number, lat: number) => [x: number, y: number];
}

function viewOf([west, south, east, north]: Bounds): View {
  const [lon, lat] = [(west + east) / 2, (south + north) / 2];
  const across = metresPerDegreeLon(lat);
  const [wide, tall] = [across * (east - west), METRES_PER_DEGREE * (north - south)].map((metres) =>
    Math.max(LEAST_METRES, metres),
  );
  const metresPerPixel = Math.max(wide / (WIDTH - 2 * MARGIN), tall / (MOST_HEIGHT - 2 * MARGIN));
  const height = Math.max(LEAST_HEIGHT, Math.round(tall / metresPerPixel) + 2 * MARGIN);
  return {
    height,
    metresPerPixel,
    place: (x, y) => [
      tenths(WIDTH / 2 + (across * (x - lon)) / metresPerPixel),
      tenths(height / 2 - (METRES_PER_DEGREE * (y - lat)) / metresPerPixel),
    ],
  };
}

function streetPath(line: number[], { place, height }: View): string {
  const points = Array.from({ length: line.length / 2 }, (_, at) => place(line[2 * at], line[2 * at + 1]));
  const [left, top, right, bottom] = boundsOf(
    points.map(([x]) => x),
    points.map(([, y]) => y),
  );
  if (right < 0 || left > WIDTH || bottom < 0 || top > height) return '';
  return `M${points
    .map(String)
    .filter((point, at, all) => point !== all[at - 1])
    .join(' ')}`;
}

function scaleBar({ metresPerPixel, height }: View): Markup {
  const metres = roundStep(50 * metresPerPixel);
  return markup`<g transform="translate(14 ${height - 12})">
<path d="M0-4V0H${tenths(metres / metresPerPixel)}V-4" fill="none" stroke="var(--ink)"/>
<text x="4" y="-5">${metres < 1000 ? `${metres} m` : `${metres / 1000} km`}</text></g>`;
}

export function taskMap(run: Run, tasks: RunTask[], city: Pick<CityMap, 'bounds' | 'roads'>): Markup {
  const places = { ...Object.groupBy(tasks, (task) => task.outcome), depot: run.depots };
  const all = [...tasks, ...run.depots];
  const view = viewOf(
    tasks.length === 0
      ? city.bounds
      : boundsOf(
          all.map(({ lon }) => lon),
          all.map(({ lat }) => lat),
        ),
  );
  const layers = (Object.keys(SYMBOLS) as (keyof typeof SYMBOLS)[]).flatMap((kind) => {
    const points = places[kind];
    return points ? { kind, points, shape: SYMBOLS[kind][0], label: SYMBOLS[kind][1] } : [];
  });
  const marks = layers.map(({ kind, points, shape }) => {
    const spots = new Set(points.map(({ lon, lat }) => view.place(lon, lat).join(' ')));
    return markup`<defs><g id="${kind}">${shape}</g></defs>
${Array.from(spots, (spot) => markup`<use href="#${kind}" transform="translate(${spot})"/>`)}`;
  });
  const credits = creditsOf(run).join('; ');
  return markup`<figure>${legend(layers.map(({ shape, label, points }) => [shape, `${label} (${formatCount(points.length)})`]))}
<svg viewBox="0 0 ${WIDTH} ${view.height}" role="img" aria-label="Map of the tasks by outcome">
<rect width="${WIDTH}" height="${view.height}" fill="#f8fafa" stroke="var(--line)"/>
<path d="${city.roads.map((line) => streetPath(line, view)).join('')}" fill="none" stroke="#b4c1c4" stroke-width="0.5"/>
${marks}${scaleBar(view)}</svg>
<figcaption>City: ${cityLabel(run)}. North is up.${credits && ` Data: ${credits}.`}</figcaption></figure>`;
}
