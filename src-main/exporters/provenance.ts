/** What a reader of any export is told about where its figures come from. */
import { windowSeconds, windowStart } from '../../src-shared/campaign/campaign-rules.ts';
import type { Run, Summary } from '../../src-shared/results/run.ts';
import { formatDateTime } from '../../src-shared/time.ts';

export const SIMULATED = 'These figures are simulated. The drivers are a model, and no money has changed hands.';

export function cityLabel({ summary }: { summary: Pick<Summary, 'city' | 'generated'> }): string {
  return summary.generated ? `${summary.city} (a generated city, not a real one)` : summary.city;
}

/** `2016-02-29 08:00 to 10:00` */
export function windowLabel({ campaign }: Run): string {
  const start = windowStart(campaign);
  const [from, to] = [start, start + windowSeconds(campaign)].map((time) => formatDateTime(time).slice(0, 16));
  return `${from} to ${from.slice(0, 10) === to.slice(0, 10) ? to.slice(11) : to}`;
}

export function creditsOf({ sources }: Pick<Run, 'sources'>): string[] {
  return [...new Set(sources.map((source) => source.credit).filter(Boolean))];
}

function travelFacts({ fingerprints: { fit } }: Run): [label: string, value: string][] {
  return fit ? [['Travel times', `Learned from the city’s trips, fit ${fit.slice(0, 8)}`]] : [];
}

export function runFacts(run: Run): [label: string, value: string][] {
  const { summary, parent, createdAt, version } = run;
  const branch = parent ? `, branched from run ${parent.runId} at cycle ${parent.cycle}` : '';
  return [
    ['Campaign', summary.name],
    ['Run', `${summary.runId}${branch}`],
    ['City', cityLabel(run)],
    ['Window', `${windowLabel(run)}, city time`],
    ['Mechanism', summary.mechanism],
    ...travelFacts(run),
    ['Seed', String(summary.seed)],
    ['Currency', summary.currency],
    ['Made', `${createdAt.slice(0, 16).replace('T', ' ')} UTC, by Curbsense ${version}`],
  ];
}

/** All that a workbook says of itself. What was planned and not run has no `runId`. */
export interface Origin extends Pick<Run, 'sources'> {
  runId?: number;
  /** The filter in words, or empty. */
  selection?: string;
  notice: string;
  facts: [label: string, value: string][];
}

export function originOf(run: Run, selection: string): Origin {
  const facts: Origin['facts'] = [['Covers', selection ? `Only ${selection}.` : 'The whole run.'], ...runFacts(run)];
  return { runId: run.summary.runId, selection, notice: SIMULATED, facts, sources: run.sources };
}
