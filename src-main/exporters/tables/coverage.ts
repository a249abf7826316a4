/** Every street segment of a run, passed or not; and the points that would fill the gaps. */
import { windowStart } from '../../../src-shared/campaign/campaign-rules.ts';
import { USUAL_PASSES, type GapPoint } from '../../../src-shared/results/coverage.ts';
import { formatDateTime } from '../../../src-shared/time.ts';
import { roundDegrees } from '../../city/roads.ts';
import { segmentLine, segmentsOf, zonesOfSegments } from '../../city/segments.ts';
import { tracePasses } from '../../simulation/coverage/passes.ts';
import { getDriving } from '../../store/runs/driving.ts';
import { csvChunks } from '../formats/csv.ts';
import { featureChunks } from '../formats/json.ts';
import { mapped, tableOf, type Table } from '../formats/table.ts';
import type { RunExport } from '../run-export.ts';
import type { Chunks } from '../whole-file.ts';

const FIELDS = {
  segment: 'count',
  metres: 'number',
  passes: 'count',
  covered: 'text',
  firstPass: 'time',
  lastPass: 'time',
  longestGapSeconds: 'count',
  twoWay: 'text',
  zoneId: 'text',
  zoneName: 'text',
  fromLon: 'degrees',
  fromLat: 'degrees',
  toLon: 'degrees',
  toLat: 'degrees',
  runId: 'count',
} as const;

/** Between one pass and the next, so it takes two. The times are in order. */
function longestGap(times: number[]): number | null {
  if (times.length < 2) return null;
  return times.reduce((longest, time, at) => (at > 0 ? Math.max(longest, time - times[at - 1]) : 0), 0);
}

export function coverageTable({ db, runId }: RunExport): Table {
  const driving = getDriving(db, runId);
  const { campaign, city } = driving;
  const { roads } = city;
  const { metres, twoWay, from, edge } = segmentsOf(roads);
  const [zones, zoneOf, start] = [city.readZones(), zonesOfSegments(city), windowStart(campaign)];
  const passes = metres.map((): number[] => []);
  tracePasses(driving, (segment, seconds) => passes[segment].push(Math.round(seconds)));
  const written = (seconds?: number): string | null => (seconds === undefined ? null : formatDateTime(start + seconds));
  const rowOf = (segment: number): Record<keyof typeof FIELDS, unknown> => {
    const times = passes[segment].sort((a, b) => a - b);
    const [first, last] = [from[segment], roads.target[edge[segment]]];
    return {
      segment: segment + 1,
      metres: metres[segment],
      passes: times.length,
      covered: times.length >= (campaign.coverage.passes ?? USUAL_PASSES),
      firstPass: written(times[0]),
      lastPass: written(times.at(-1)),
      longestGapSeconds: longestGap(times),
      twoWay: twoWay[segment],
      zoneId: zones[zoneOf[segment]]?.id,
      zoneName: zones[zoneOf[segment]]?.name,
      fromLon: roundDegrees(roads.lon[first]),
      fromLat: roundDegrees(roads.lat[first]),
      toLon: roundDegrees(roads.lon[last]),
      toLat: roundDegrees(roads.lat[last]),
      runId,
    };
  };
  const table = tableOf('Coverage', FIELDS, () => mapped(metres.keys(), rowOf));
  return { ...table, lineOf: (row) => segmentLine(roads, row) };
}

export const GAP_FORMATS = ['csv', 'geojson', 'json'] as const;

/** As a file of tasks. A `.json` is GeoJSON too. */
export function gapChunks(points: GapPoint[], format: (typeof GAP_FORMATS)[number]): Chunks {
  const fields = { id: 'text', name: 'text', lon: 'degrees', lat: 'degrees', expectedMetres: 'count' } as const;
  const table = tableOf('Gaps', fields, () => points);
  return format === 'csv' ? csvChunks(table.columns, table.rows()) : featureChunks(table);
}
