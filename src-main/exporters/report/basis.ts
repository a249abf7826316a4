/** The report's closing sections: the run, the operator's actions, the settings and the data that produced it. */
import type { Action, Campaign } from '../../../src-shared/campaign/campaign.ts';
import { isFirstSetting } from '../../../src-shared/campaign/first-settings.ts';
import { listSettings, settingAt, type Setting } from '../../../src-shared/campaign/settings.ts';
import { shiftLines } from '../../../src-shared/campaign/street-settings.ts';
import { formatMoney } from '../../../src-shared/money.ts';
import type { Run, StoredRun } from '../../../src-shared/results/run.ts';
import { counted, formatCount, listed } from '../../../src-shared/text.ts';
import { runFacts } from '../provenance.ts';
import { facts, markup, type Markup } from './html.ts';

/** The run's own facts give these. */
const SAID_ELSEWHERE = ['name', 'city', 'seed', 'currency', 'mechanism'];

function actionWords(action: Action): string {
  if (action.type === 'release') return `Added ${counted(action.points.length, 'task')}`;
  if (action.type === 'budget') {
    return `${action.change < 0 ? 'Cut' : 'Raised'} the budget by ${formatMoney(Math.abs(action.change))}`;
  }
  return `${{ hold: 'Held', resume: 'Resumed', withdraw: 'Withdrew' }[action.type]} ${listed(action.tasks)}`;
}

function actionsSection({ actions }: Campaign): Markup {
  const rows = actions
    .toSorted((a, b) => a.cycle - b.cycle)
    .map((action) => [`Cycle ${action.cycle}`, actionWords(action)]);
  return markup`<h3>The operator’s actions</h3>${facts(rows as [string, string][])}`;
}

function settingText(campaign: Campaign, { path, unit }: Setting): string {
  const value = settingAt(campaign, path);
  if (typeof value !== 'number') return (shiftLines(value) ?? [value ?? []].flat()).join('\n') || 'not set';
  const isMoney = path === 'budget' || unit.startsWith('per ');
  const digits = value.toLocaleString('en-US', { minimumFractionDigits: isMoney ? 2 : 0, maximumFractionDigits: 20 });
  return `${digits} ${unit}`.trim();
}

/** A later setting is listed only if the run has it. */
function settingFacts({ campaign, depots }: Run, stored: StoredRun): [string, string][] {
  const settings = listSettings()
    .filter(({ path }) => !SAID_ELSEWHERE.includes(path))
    .filter(
      ({ path, optional }) => (optional && isFirstSetting(path)) || settingAt(stored.campaign, path) !== undefined,
    )
    .map((setting): [string, string] => [setting.label, settingText(campaign, setting)]);
  return [
    ...settings,
    ['Listed tasks', formatCount(campaign.tasks.points?.length ?? 0)],
    ['Depots', `${formatCount(depots.length)}${campaign.depots.length === 0 ? ', the default' : ''}`],
  ];
}

export function basisSections(run: Run, stored: StoredRun): Markup {
  const files = run.sources.map(({ kind, fileName, credit, sha256 }): [string, Markup] => [
    kind[0].toUpperCase() + kind.slice(1),
    markup`${fileName}${credit && ` · ${credit}`}<br><code class="muted">SHA-256 ${sha256}</code>`,
  ]);
  return markup`<section><div class="together"><h2>What produced these figures</h2>
<p>The same settings, seed and data give the same ledger. <code>curbsense verify ${run.summary.runId}</code> checks that they do.</p>
<h3>Run</h3>${facts(runFacts(run))}</div>
${run.campaign.actions.length > 0 && actionsSection(run.campaign)}
<h3>Data</h3>${facts(files)}
<div class="together"><h3>Settings</h3><div class="settings">${facts(settingFacts(run, stored))}</div></div></section>`;
}
