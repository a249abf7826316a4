/** What benchmarks share before they measure: a scratch folder and the real cities. */
import { copyFileSync, existsSync, mkdirSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { Service } from '../../src-main/service/service.ts';
import { importGrid, importManhattan, importTimedTrips } from '../support/real-cities.ts';

/** `main.ts` makes this folder for all the benchmarks of one command, and removes it. */
export const FOLDER = 'CURBSENSE_BENCH_FOLDER';

/** A path that the next benchmark finds as this one left it. */
export const keptPath = (name) => join(process.env[FOLDER], name);

/** A path of this benchmark's own. */
export function scratchPath(name = 'workspace.curbsense') {
  mkdirSync(keptPath('scratch'), { recursive: true });
  return join(keptPath('scratch'), name);
}

const CITIES = {
  manhattan: [importManhattan],
  'manhattan and grid': [importManhattan, importGrid],
  calibrated: [importManhattan, importTimedTrips, (service) => service.call('travel.calibrate', { city: 'manhattan' })],
};

/** The path of a fresh workspace with these cities, which are imported once for all the benchmarks. */
export async function workspaceWith(cities) {
  const [kept, copy] = [keptPath(`${cities}.curbsense`), scratchPath(`${cities}.curbsense`)];
  if (!existsSync(kept)) {
    const service = new Service(copy);
    try {
      for (const step of CITIES[cities]) await step(service);
    } finally {
      await service.close();
    }
    renameSync(copy, kept);
  }
  copyFileSync(kept, copy);
  return copy;
}

/** `--set` for each of these. */
export const sets = (settings) => Object.entries(settings).flatMap(([path, value]) => ['--set', `${path}=${value}`]);
