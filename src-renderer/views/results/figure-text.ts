import { figureIn, formatFigure, type Figure } from '../../../src-shared/figures.ts';
import type { Summary } from '../../../src-shared/run.ts';
import { formatRate } from '../../lib/format.ts';

/** One run's figure. A rate of things that are counted comes with its counts. */
export function figureText({ name, kind }: Figure, summary: Summary): string {
  if (name === 'completionRate') return formatRate(summary.tasksAwarded, summary.tasks);
  if (name === 'matchRate') return formatRate(summary.matched, summary.requests);
  return formatFigure(kind, figureIn(summary, name));
}
