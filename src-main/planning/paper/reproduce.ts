/** Runs the paper's experiments on a city of the user's. */
import { parseCampaign } from '../../../src-shared/campaign/campaign-rules.ts';
import type { Campaign } from '../../../src-shared/campaign/campaign.ts';
import { UserError } from '../../../src-shared/errors.ts';
import { messagesOf, reported, type Note } from '../../../src-shared/messages.ts';
import { EXPERIMENTS, type ExperimentName, type Reproduction } from '../../../src-shared/studies/experiments.ts';
import { DAY_SECONDS, formatClock, parseDate } from '../../../src-shared/time.ts';
import { busiestStart, tripsPerBin } from '../../city/demand-picture.ts';
import { requireCity, tripDays } from '../../store/cities/cities.ts';
import { readTrips } from '../../store/cities/trips.ts';
import type { Workspace } from '../../store/workspace.ts';
import { changed, type Runner } from '../runner.ts';
import { runSweep } from '../sweep.ts';
import { FINDINGS } from './findings.ts';
import { publishedFor } from './published.ts';

/** Section 5.1. Every other value of the paper's is a campaign's default. */
const PAPER = { minutes: 120, requests: 1000, historyDays: 4 };

type Days = Pick<Campaign['demand'], 'date' | 'start' | 'historyDates'>;

/** As in the paper, the last day is run and those before it are the history. Days with a few stray trips do not count. */
function daysOf(db: Workspace, city: string): Days {
  const { id } = requireCity(db, city);
  const days = tripDays(db, id);
  const most = days.reduce((trips, day) => Math.max(trips, day.trips), 0);
  const dates = days.filter((day) => day.trips >= most / 2).map((day) => day.date);
  const date = dates.pop();
  if (date === undefined) throw new UserError(`The city "${city}" has no trips yet. Import some first.`);
  const bins = tripsPerBin(readTrips(db, id, parseDate(date) as number, DAY_SECONDS));
  const start = 60 * busiestStart(bins, PAPER.minutes);
  const covers = (day: string): boolean =>
    readTrips(db, id, (parseDate(day) as number) + start, 60 * PAPER.minutes).count > 0;
  return { date, start: formatClock(start), historyDates: dates.slice(-PAPER.historyDays).filter(covers) };
}

export function paperCampaign(db: Workspace, city: string, like?: Campaign): Campaign {
  const { date, start, historyDates } = like?.demand ?? daysOf(db, city);
  return parseCampaign({
    name: 'The paper’s experiments',
    city,
    seed: like?.seed,
    currency: like?.currency,
    mechanism: 'rbc',
    demand: { date, start, minutes: PAPER.minutes, requests: PAPER.requests, historyDates },
    depots: like?.depots,
  });
}

export async function reproduce(
  runner: Runner,
  base: Campaign,
  names: ExperimentName[],
  seeds: number,
): Promise<Pick<Reproduction, 'experiments' | 'warnings' | 'messages'>> {
  runner.check(base);
  const experiments: Reproduction['experiments'] = [];
  const warnings: Note[] = [];
  for (const name of new Set(names)) {
    const experiment = EXPERIMENTS[name];
    const campaign = changed(base, experiment.fixed);
    const sweep = await runSweep(runner, { campaign, axes: experiment.axes, seeds }, experiment.source);
    const cells = sweep.cells.map((cell) => ({ ...cell, published: publishedFor(cell.settings) }));
    experiments.push({ ...experiment, cells, findings: FINDINGS[name](cells) });
    warnings.push(...messagesOf(sweep));
  }
  return { experiments, ...reported('warnings', warnings) };
}
