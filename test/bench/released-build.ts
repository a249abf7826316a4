/** The first release's build, and runs that take turns between it and today's, so that both meet the same machine. */
import { execFileSync } from 'node:child_process';
import { copyFileSync, existsSync, mkdirSync, rmSync, statSync, symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import Database from 'better-sqlite3';
import { ROOT } from '../support/shared-data.ts';
import { measureCommandOf } from './built-cli.ts';
import { median } from './measure.ts';

export const RELEASE = '6dd13c0';

/** The built checkout that `CURBSENSE_RELEASED` names, or else one built in `folder` from git, on today's packages. */
export function releasedBuild(folder) {
  if (process.env.CURBSENSE_RELEASED) return resolve(process.env.CURBSENSE_RELEASED);
  const root = join(folder, RELEASE);
  if (existsSync(root)) return root;
  mkdirSync(root);
  const archive = execFileSync('git', ['archive', RELEASE], { cwd: ROOT, maxBuffer: 2 ** 28 });
  execFileSync('tar', ['-x'], { cwd: root, input: archive });
  symlinkSync(join(ROOT, 'node_modules'), join(root, 'node_modules'), 'junction');
  const tool = join(ROOT, 'node_modules/electron-vite/bin/electron-vite.js');
  execFileSync(process.execPath, [tool, 'build', '--logLevel', 'warn'], { cwd: root });
  return root;
}

function ledgerOf(workspace) {
  const db = new Database(workspace);
  const columns = 'line, cycle, driver_id, task_id, metres, valuation, payment, budget_left';
  const lines = db.prepare(`SELECT ${columns} FROM payments ORDER BY line`).raw().all();
  db.close();
  return JSON.stringify(lines);
}

/**
 * Makes a workspace for each build with `commands`, and gives `inTurns(turns, ...args)`. That runs a command with each
 * build in turn, every time in a fresh copy of its workspace, and gives the medians as `{ released, today, sameLedger }`.
 */
export function bothBuilds(folder, name, commands) {
  const builds = Object.entries({ released: releasedBuild(folder), today: ROOT }).map(([build, root]) => {
    const workspace = join(folder, `${name}-${build}.curbsense`);
    for (const args of commands) measureCommandOf(root, workspace, ...args);
    return { root, workspace };
  });

  function once({ root, workspace }, args) {
    const copy = join(folder, 'turn.curbsense');
    copyFileSync(workspace, copy);
    const measured = measureCommandOf(root, copy, ...args);
    const storedMegabytes = (statSync(copy).size - statSync(workspace).size) / 1e6;
    const ledger = ledgerOf(copy);
    rmSync(copy);
    return { ...measured, storedMegabytes, ledger };
  }

  return (turns, ...args) => {
    const rounds = Array.from({ length: turns }, () => builds.map((build) => once(build, args)));
    const [released, today] = builds.map((_, at) => {
      const of = (key) => [key, median(rounds.map((round) => round[at][key]))];
      return Object.fromEntries(['ms', 'cpuMs', 'megabytes', 'storedMegabytes'].map(of));
    });
    return { released, today, sameLedger: rounds.every(([a, b]) => a.ledger === b.ledger) };
  };
}
