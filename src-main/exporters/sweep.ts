/** A sweep as a file. Columns go by the paths of the settings and the names of the metrics, as in its JSON. */
import { figuresFor, type Figure } from '../../src-shared/results/figures.ts';
import { formatValue, sweepFormat, type SweepCell } from '../../src-shared/studies/sweep.ts';
import { FIGURES } from '../simulation/measures/index.ts';
import { csvChunks } from './formats/csv.ts';
import type { Cell, Column } from './formats/table.ts';
import type { Chunks } from './whole-file.ts';

const ENDS = ['mean', 'low', 'high'] as const;

const column = ({ kind }: Figure, name: string): Column => ({ name, kind: kind === 'money' ? 'money' : 'number' });

function settingsOf({ settings }: SweepCell): Cell[] {
  return Object.values(settings).map((value) => (typeof value === 'number' ? value : formatValue(value)));
}

function* cellRows(cells: SweepCell[], figures: Figure[], published: Figure[]): Generator<Cell[]> {
  for (const cell of cells) {
    const ours = figures.flatMap(({ name }) =>
      ENDS.map((end) => (end === 'mean' || cell.runs > 1 ? (cell.metrics[name]?.[end] ?? null) : null)),
    );
    yield [...settingsOf(cell), cell.runs, ...ours, ...published.map(({ name }) => cell.published?.[name] ?? null)];
  }
}

function* runRows(cells: SweepCell[], figures: Figure[]): Generator<Cell[]> {
  for (const cell of cells) {
    for (const run of cell.samples)
      yield [...settingsOf(cell), run.seed, ...figures.map(({ name }) => run[name] ?? null)];
  }
}

/** An absent figure is an empty cell in a CSV, and has no key in JSON. */
export function sweepChunks(cells: SweepCell[], fileName: string, perRun: boolean): Chunks {
  if (sweepFormat(fileName) === 'json') return [`${JSON.stringify(cells, null, 2)}\n`];
  const paths = Object.keys(cells[0]?.settings ?? {});
  const settings = paths.map((name): Column => ({ name, kind: 'number' }));
  const figures = figuresFor(
    FIGURES,
    cells.flatMap((cell) => cell.samples),
  );
  if (perRun) {
    // A sweep over `budget` would otherwise have two columns of that name.
    const own = (name: string): string => (paths.includes(name) ? `${name}_run` : name);
    const columns = figures.map((figure) => column(figure, own(figure.name)));
    return csvChunks([...settings, { name: own('seed'), kind: 'count' }, ...columns], runRows(cells, figures));
  }
  const ours = figures.flatMap((figure) => ENDS.map((end) => column(figure, `${figure.name}_${end}`)));
  const published = figures.filter(({ name }) => cells[0]?.published?.[name] !== undefined);
  const papers = published.map((figure) => column(figure, `${figure.name}_published`));
  const rows = cellRows(cells, figures, published);
  return csvChunks([...settings, { name: 'runs', kind: 'count' }, ...ours, ...papers], rows);
}
