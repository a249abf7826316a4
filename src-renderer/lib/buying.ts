/** What the views show, or leave out, by a campaign's way of buying. */
import type { Campaign } from '../../src-shared/campaign/campaign.ts';
import { figureIn } from '../../src-shared/results/figures.ts';
import type { RunListing, Summary } from '../../src-shared/results/run.ts';
import { WAYS } from '../../src-shared/studies/ways.ts';
import { formatMoney } from './format.ts';

type Buying = Pick<Campaign, 'procurement'>;

const BY_THE_PAPER = ['dedicatedCost', 'saving'];

export function hasVans({ procurement }: Buying): boolean {
  return procurement !== 'auction';
}

export function withoutThePapers<Each extends { key: string }>(columns: Each[]): Each[] {
  return columns.filter(({ key }) => !BY_THE_PAPER.includes(key));
}

/** The paper prices each task as a trip of its own from the depot. Beside vans on rounds, that price would mislead. */
export function columnsFor<Each extends { key: string }>(buying: Buying | null, columns: Each[]): Each[] {
  return buying && hasVans(buying) ? withoutThePapers(columns) : columns;
}

/** By drivers and vans together. */
export function tasksDone(summary: Summary): number {
  return summary.tasksAwarded + (figureIn(summary, 'tasksByVan') ?? 0);
}

/** Runs of the auction alone mostly differ in their mechanism, so that is named too. */
export function wayWords({ procurement, summary: { mechanism } }: RunListing): string {
  if (procurement !== 'auction') return WAYS[procurement];
  return mechanism === 'flat' ? WAYS.flat : `${WAYS.auction}, ${mechanism}`;
}

/** Only a run with vans records a total cost. */
export function costWords(summary: Summary): string {
  const total = figureIn(summary, 'totalCost');
  return total === undefined ? `${formatMoney(summary.spent)} paid` : `${formatMoney(total)} in all`;
}
