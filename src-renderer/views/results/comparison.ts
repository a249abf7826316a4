/** Stored runs side by side: the settings that differ, how far they agree, and their courses on one chart. */
import { listSettings, settingAt } from '../../../src-shared/campaign/settings.ts';
import { shiftLines } from '../../../src-shared/campaign/street-settings.ts';
import type { CycleInfo, Run, RunTask } from '../../../src-shared/results/run.ts';
import { cutText, counted, listed } from '../../../src-shared/text.ts';
import { describeAction } from '../../lib/action-words.ts';

export interface ComparedRun {
  run: Run;
  cycles: CycleInfo[];
  tasks: RunTask[];
}

export interface Difference {
  label: string;
  /** One for each run. */
  values: string[];
}

const LONGEST_TEXT = 50;

function inWords(value: unknown, unit: string): string {
  if (value === undefined || (Array.isArray(value) && value.length === 0)) return 'Unset';
  if (typeof value === 'string' && value.length > LONGEST_TEXT) return `${cutText(value, LONGEST_TEXT)}…`;
  if (Array.isArray(value)) return listed(value.map(String));
  const shifts = shiftLines(value);
  if (shifts) return shifts.join('\n');
  return `${typeof value === 'number' ? value.toLocaleString('en-US', { maximumFractionDigits: 6 }) : String(value)} ${unit}`.trim();
}

interface Aspect {
  label: string;
  value: (run: Run) => unknown;
  words: (run: Run) => string;
}

function aspects(): Aspect[] {
  const settings = listSettings().map(({ label, path, unit }): Aspect => {
    const value = (run: Run): unknown => settingAt(run.campaign, path);
    return { label, value, words: (run) => (path === 'seed' ? String(value(run)) : inWords(value(run), unit)) };
  });
  const data = (['roads', 'zones', 'trips'] as const).map((kind): Aspect => ({
    label: `Stored ${kind}`,
    value: (run) => run.fingerprints[kind],
    words: (run) => (run.fingerprints[kind] ? `Digest ${run.fingerprints[kind].slice(0, 8)}` : 'None'),
  }));
  const actions = ({ campaign }: Run): string[] =>
    campaign.actions
      .toSorted((a, b) => a.cycle - b.cycle)
      .map((action) => `Cycle ${action.cycle}: ${describeAction(action)}`);
  return [
    ...settings,
    {
      label: 'Placed tasks',
      value: (run) => run.campaign.tasks.points ?? [],
      words: (run) => counted(run.campaign.tasks.points?.length ?? 0, 'task'),
    },
    { label: 'Depots', value: (run) => run.depots, words: (run) => counted(run.depots.length, 'depot') },
    {
      label: 'Operator’s changes',
      value: (run) => run.campaign.actions,
      words: (run) => actions(run).join('\n') || 'None',
    },
    ...data,
    { label: 'Curbsense version', value: (run) => run.version, words: (run) => run.version },
  ];
}

/** Two lists can read alike, such as `80 tasks`, and still differ. The words then say so. */
export function differences(runs: Run[]): Difference[] {
  return aspects().flatMap(({ label, value, words }) => {
    const keys = runs.map((run) => JSON.stringify(value(run)));
    if (new Set(keys).size === 1) return [];
    const texts = runs.map(words);
    const values = texts.map((text, at) => {
      const twin = texts.indexOf(text);
      return keys[twin] === keys[at] ? text : `${text}, not the same as in run ${runs[twin].summary.runId}`;
    });
    return { label, values };
  });
}

/** How many cycles from the first have the same figures in both runs. */
export function cyclesAlike(a: CycleInfo[], b: CycleInfo[]): number {
  const first = a.findIndex((cycle, at) => JSON.stringify(cycle) !== JSON.stringify(b[at]));
  return first < 0 ? a.length : first;
}
