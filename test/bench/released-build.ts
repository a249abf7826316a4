/** The first release's build, and runs that take turns between it and today's, so that both meet the same machine. */
import { execFileSync, execSync } from 'node:child_process';
import {
  closeSync,
  copyFileSync,
  existsSync,
  fsyncSync,
  mkdirSync,
  openSync,
  renameSync,
  rmSync,
  statSync,
} from 'node:fs';
import { resolve } from 'node:path';
import Database from 'better-sqlite3';
import { campaignFile } from '../support/campaigns.ts';
import { dataFile, ROOT } from '../support/shared-data.ts';
import { measureCommandOf } from './built-cli.ts';
import { median } from './measure.ts';
import { keptPath, scratchPath, sets } from './set-up.ts';

const RELEASE = '6dd13c0';
const GRID_DAY = Date.parse('2024-01-02') / 86_400_000;

/** The built checkout that `CURBSENSE_RELEASED` names, or else one built from git, on the packages of its own lock file. */
function releasedBuild() {
  if (process.env.CURBSENSE_RELEASED) return resolve(process.env.CURBSENSE_RELEASED);
  const root = keptPath(RELEASE);
  if (existsSync(root)) return root;
  // Under another name until it is whole, so that the next benchmark never takes up a failed build.
  const cwd = scratchPath(RELEASE);
  mkdirSync(cwd);
  const archive = execFileSync('git', ['archive', RELEASE], { cwd: ROOT, maxBuffer: 2 ** 28 });
  execFileSync('tar', ['-x'], { cwd, input: archive });
  execSync('npm ci --ignore-scripts --no-audit --no-fund --loglevel error', { cwd });
  const tool = 'node_modules/electron-vite/bin/electron-vite.js';
  execFileSync(process.execPath, [tool, 'build', '--logLevel', 'warn'], { cwd });
  renameSync(cwd, root);
  return root;
}

/** The grid as the release imports it. A day's stored trips count from its midnight, so a copy of them is another date. */
function gridWorkspace(root, dates) {
  const workspace = scratchPath('released.curbsense');
  const add = (...args) => measureCommandOf(root, workspace, 'import', ...args, '--city', 'grid');
  add('roads', dataFile('grid/nodes.csv'), '--edges', dataFile('grid/edges.csv'));
  add('trips', dataFile('grid/trips-2h.csv.gz'), dataFile('grid/trips-day.csv.gz'));
  const db = new Database(workspace);
  const copy = db.prepare(`INSERT INTO trips (import_id, day, count, zone_ids, data)
    SELECT import_id, day + ?, count, zone_ids, data FROM trips WHERE day = ?`);
  for (let later = 1; later < dates; later++) copy.run(later, GRID_DAY);
  db.close();
  return workspace;
}

/** The payments, and what each driver drove for. */
function ledgerOf(workspace) {
  const db = new Database(workspace);
  const rows = (query) => db.prepare(query).raw().all();
  const ledger = [
    rows('SELECT line, cycle, driver_id, task_id, metres, valuation, payment, budget_left FROM payments ORDER BY line'),
    rows('SELECT trips, trip_earnings FROM run_drivers ORDER BY vehicle'),
  ];
  db.close();
  return JSON.stringify(ledger);
}

/** In a fresh copy of the workspace, so that no run gains from what an earlier one kept. */
function once({ root, workspace }, args) {
  const copy = scratchPath('turn.curbsense');
  copyFileSync(workspace, copy);
  // Or the run's own commit would wait for the copy to reach the disk.
  const file = openSync(copy, 'r+');
  fsyncSync(file);
  closeSync(file);
  const measured = measureCommandOf(root, copy, ...args);
  const storedMegabytes = (statSync(copy).size - statSync(workspace).size) / 1e6;
  const ledger = ledgerOf(copy);
  rmSync(copy);
  return { ...measured, storedMegabytes, ledger };
}

/**
 * Gives `inTurns(turns, campaign, settings)` on the grid, with its day's trips on so many dates. That runs the campaign
 * with each build in turn, and gives the medians as `{ released, today, sameLedger }`.
 */
export function bothBuilds(dates = 1) {
  const root = releasedBuild();
  const builds = [
    { root, workspace: gridWorkspace(root, dates) },
    { root: ROOT, workspace: scratchPath('today.curbsense') },
  ];
  copyFileSync(builds[0].workspace, builds[1].workspace);
  // This upgrades the copy, and fills both builds' compile caches.
  for (const build of builds) measureCommandOf(build.root, build.workspace, 'runs');
  for (const build of builds) once(build, ['run', campaignFile('grid-2h')]);

  return (turns, campaign, settings = {}) => {
    const args = ['run', campaignFile(campaign), ...sets(settings)];
    const rounds = Array.from({ length: turns }, () => builds.map((build) => once(build, args)));
    const [released, today] = builds.map((_, at) => {
      const of = (key) => [key, median(rounds.map((round) => round[at][key]))];
      return Object.fromEntries(['ms', 'megabytes', 'storedMegabytes'].map(of));
    });
    return { released, today, sameLedger: rounds.every(([a, b]) => a.ledger === b.ledger) };
  };
}

/** Today's figure beside the release's. It may be at most `most`, where that is given. */
export function beside(work, { today, released }, key, words, most) {
  const measured = `${words(today[key])} (${RELEASE}: ${words(released[key])}; ${(today[key] / released[key]).toFixed(2)} of it)`;
  return { work, measured, target: most ? words(most) : '', met: most ? today[key] <= most : null };
}

export const megabytes = (amount) => `${amount.toFixed(amount < 100 ? 1 : 0)} MB`;

export function ledgerRow(work, ...measured) {
  const same = measured.every(({ sameLedger }) => sameLedger);
  return { work, measured: same ? 'the same' : 'different', target: 'the same', met: same };
}
