/** A sweep as a file. Columns go by the paths of the settings and the names of the metrics, as in its JSON. */
import { METRIC_NAMES, METRICS, type MetricName } from '../../src-shared/estimates.ts';
import { formatValue, sweepFormat, type SweepCell } from '../../src-shared/sweep.ts';
import { csvChunks } from './csv.ts';
import type { Cell, Column } from './table.ts';
import type { Chunks } from './whole-file.ts';

const ENDS = ['mean', 'low', 'high'] as const;

const figure = (metric: MetricName, name: string = metric): Column => ({
  name,
  kind: METRICS[metric].kind === 'money' ? 'money' : 'number',
});

function settingsOf({ settings }: SweepCell): Cell[] {
  return Object.values(settings).map((value) => (typeof value === 'number' ? value : formatValue(value)));
}

function* cellRows(cells: SweepCell[], published: MetricName[]): Generator<Cell[]> {
  for (const cell of cells) {
    const figures = METRIC_NAMES.flatMap((name) =>
      ENDS.map((end) => (end === 'mean' || cell.runs > 1 ? cell.metrics[name][end] : null)),
    );
    yield [...settingsOf(cell), cell.runs, ...figures, ...published.map((name) => cell.published?.[name] ?? null)];
  }
}

function* runRows(cells: SweepCell[]): Generator<Cell[]> {
  for (const cell of cells) {
    for (const run of cell.samples) yield [...settingsOf(cell), run.seed, ...METRIC_NAMES.map((name) => run[name])];
  }
}

export function sweepChunks(cells: SweepCell[], fileName: string, perRun: boolean): Chunks {
  if (sweepFormat(fileName) === 'json') return [`${JSON.stringify(cells, null, 2)}\n`];
  const paths = Object.keys(cells[0]?.settings ?? {});
  const settings = paths.map((name): Column => ({ name, kind: 'number' }));
  if (perRun) {
    // A sweep over `budget` would otherwise have two columns of that name.
    const own = (name: string): string => (paths.includes(name) ? `${name}_run` : name);
    const figures = METRIC_NAMES.map((name) => figure(name, own(name)));
    return csvChunks([...settings, { name: own('seed'), kind: 'count' }, ...figures], runRows(cells));
  }
  const figures = METRIC_NAMES.flatMap((name) => ENDS.map((end) => figure(name, `${name}_${end}`)));
  const published = METRIC_NAMES.filter((name) => cells[0]?.published?.[name] !== undefined);
  const papers = published.map((name) => figure(name, `${name}_published`));
  return csvChunks([...settings, { name: 'runs', kind: 'count' }, ...figures, ...papers], cellRows(cells, published));
}
