/** A workspace with the awkward runs, a way to export them, and the store's own rows to compare with. */
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { scratchPath, scratchService, scratchWorkspace } from '../support/scratch.ts';
import { addTown } from '../support/small-city.ts';
import { addRun, AWKWARD, DEFICIT, NO_AWARDS } from './runs.ts';

/** Exact, so that it also fails on an amount that is not whole cents. */
export function cents(amount) {
  const [, sign, whole, part = ''] = /^(-?)(\d+)(?:\.(\d\d?))?$/.exec(String(amount));
  return Number(`${sign}${whole}${part.padEnd(2, '0')}`);
}

export function exportSetting() {
  const path = scratchPath();
  const db = scratchWorkspace(path);
  addTown(db);
  const runs = { awkward: addRun(db, AWKWARD), deficit: addRun(db, DEFICIT), empty: addRun(db, NO_AWARDS) };
  const service = scratchService(path);
  const folder = dirname(path);

  async function exported(kind, { runId }, name, more = {}) {
    const file = join(folder, name);
    const result = await service.call('exports.write', { runId, kind, target: service.grant(file, 'write'), ...more });
    const bytes = readFileSync(file);
    return { ...result, file, bytes, text: bytes.toString() };
  }

  /** The SQL has `?` for the run's id. */
  const stored = (sql, { runId }) => db.prepare(sql).raw().all(runId);
  return { path, folder, db, service, runs, exported, stored };
}
