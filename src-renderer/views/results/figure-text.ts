import { figureIn, formatFigure, type Figure } from '../../../src-shared/results/figures.ts';
import type { Summary } from '../../../src-shared/results/run.ts';
import { tasksDone } from '../../lib/buying.ts';
import { formatRate } from '../../lib/format.ts';

/** One run's figure. A rate of things that are counted comes with its counts. */
export function figureText({ name, kind }: Figure, summary: Summary): string {
  if (name === 'completionRate') return formatRate(summary.tasksAwarded, summary.tasks);
  if (name === 'doneRate' && name in summary) {
    const done = tasksDone(summary);
    return formatRate(done, done + (figureIn(summary, 'tasksMissed') ?? 0));
  }
  if (name === 'matchRate') return formatRate(summary.matched, summary.requests);
  return formatFigure(kind, figureIn(summary, name));
}
