/** The process is killed at seeded points of its work: between two steps, and in the middle of a write. */
import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { describe, expect, test } from 'vitest';
import { randomStream } from '../../src-main/city/random.ts';
import { writeWholeFile } from '../../src-main/exporters/whole-file.ts';
import { openWorkspace } from '../../src-main/store/workspace.ts';
import { formatDateTime, parseDateTime } from '../../src-shared/time.ts';
import { copyOf, scratchFile, scratchPath } from '../support/scratch.ts';
import { townCampaign } from '../support/small-city.ts';
import { command, contentOf, isWindows, runNode, script, townWorkspace } from './harness.ts';
import { TRIAL_MIGRATIONS } from './trial-migrations.ts';

/** Set `CURBSENSE_KILLS` to try more points than a test run has time for. */
const SEEDED_POINTS = Number(process.env.CURBSENSE_KILLS ?? 2);
const SHARED_MEMORY_BYTES = 32 * 1024;

const base = townWorkspace({ 'fleet.typeB': 60, 'tasks.random': 400, budget: 20_000, mechanism: 'rbc' });

function tripFile(day) {
  const random = randomStream(day, 'trips to import');
  const place = () => `${(10 + 0.0001 * random.below(200)).toFixed(4)},${(40 + 0.0001 * random.below(500)).toFixed(4)}`;
  const start = parseDateTime(`2024-05-0${day} 08:00`);
  const rows = Array.from({ length: 2000 }, (_, at) => `${formatDateTime(start + at)},${place()},${place()}`);
  const header = 'pickup_datetime,pickup_longitude,pickup_latitude,dropoff_longitude,dropoff_latitude';
  return scratchFile(`day-${day}.csv`, [header, ...rows].join('\n'));
}

function roadFile() {
  const corners = [
    [10, 40],
    [10.01, 40],
    [10.01, 40.01],
    [10, 40],
  ];
  const features = corners.slice(1).map((corner, at) => {
    return { type: 'Feature', properties: {}, geometry: { type: 'LineString', coordinates: [corners[at], corner] } };
  });
  return scratchFile('roads.geojson', JSON.stringify({ type: 'FeatureCollection', features }));
}

/** Does the work unharmed, and gives its steps. */
async function stepsOf(args) {
  const log = scratchPath('steps.txt');
  expect(await runNode(args, { log })).toMatchObject({ end: 0 });
  return readFileSync(log, 'utf8').trimEnd().split('\n');
}

/** Either side of the decisive step, then seeded ones. Each kind of step is as likely, however often it is repeated. */
function killPoints(name, steps, decisive, count = SEEDED_POINTS) {
  const random = randomStream(1, name);
  const kinds = [...Map.groupBy(steps.keys(), (at) => steps[at]).values()];
  const seeded = Array.from({ length: count }, () => kinds[random.below(kinds.length)]).map(
    (kind) => kind[random.below(kind.length)],
  );
  const last = steps.lastIndexOf(decisive);
  return [...new Set([last - 1, last, ...seeded])].map((killAfter) => ({ killAfter }));
}

/** A small limit falls in the log, before the commit. One near the file's size falls in the checkpoint, after it. */
function tornWrites(name, count) {
  const random = randomStream(2, name);
  const spans = [16 * 1024, statSync(base).size - SHARED_MEMORY_BYTES];
  return Array.from({ length: count }, (_, at) => ({
    dieAtLimit: true,
    limit: SHARED_MEMORY_BYTES + random.below(spans[at % 2]),
  }));
}

const WORK = {
  'an import of two trip files': command('import', 'trips', tripFile(1), tripFile(2), '--city', 'town'),
  'an import that replaces the roads': command('import', 'roads', roadFile(), '--city', 'town'),
  'a run': command('run', scratchFile('campaign.json', JSON.stringify(townCampaign({ seed: 2 })))),
  'a migration': (path) => [script('open.ts'), path, 'trial'],
};

describe.skipIf(isWindows)('a kill', () => {
  test.each(Object.entries(WORK))(
    'during %s leaves it complete or absent',
    async (name, argsFor) => {
      const finished = copyOf(base);
      const steps = await stepsOf(argsFor(finished));
      const states = { absent: contentOf(base), complete: contentOf(finished) };
      const migrates = name === 'a migration';
      // The roads are too few bytes to reach any limit that leaves room for SQLite's shared memory.
      const faults = [
        ...killPoints(name, steps, 'COMMIT', (migrates ? 4 : 1) * SEEDED_POINTS),
        ...tornWrites(name, name.includes('roads') ? 0 : SEEDED_POINTS),
      ];
      const seen = new Set();
      for (const fault of faults) {
        const path = copyOf(base);
        const { end } = await runNode(argsFor(path), fault);
        expect(end, JSON.stringify(fault)).toBe(fault.limit ? 'SIGXFSZ' : 'SIGKILL');
        // The product must be the first to meet what the kill left.
        openWorkspace(path, migrates ? TRIAL_MIGRATIONS : undefined).close();
        const content = contentOf(path);
        const state = Object.keys(states).find((each) => isDeepStrictEqual(states[each], content));
        expect(state, JSON.stringify(fault)).toBeDefined();
        seen.add(state);
        if (!migrates) continue;
        // Opening it has finished the migration, which it could not have done on half of one.
        const backups = readdirSync(dirname(path)).filter((file) => file.includes('backup'));
        expect(backups).not.toEqual([]);
        for (const backup of backups) expect(contentOf(join(dirname(path), backup))).toEqual(states.absent);
      }
      expect([...seen].sort()).toEqual(migrates ? ['complete'] : ['absent', 'complete']);
    },
    1_800_000,
  );

  test('while a workspace is being made leaves one that opens', async () => {
    const finished = scratchPath();
    const steps = await stepsOf([script('open.ts'), finished]);
    const faults = [...steps.keys()].map((killAfter) => ({ killAfter }));
    for (const fault of [...faults, ...[512, 2048, 40_000].map((limit) => ({ dieAtLimit: true, limit }))]) {
      const path = scratchPath();
      expect((await runNode([script('open.ts'), path], fault)).end).toMatch(/^SIG/);
      openWorkspace(path).close();
      expect(contentOf(path), JSON.stringify(fault)).toEqual(contentOf(finished));
    }
  });

  test('during an export leaves the earlier file or the new one, and the next export tidies up', async () => {
    const out = scratchPath('ledger.csv');
    const args = command('export', 'ledger', 1, '--out', out)(copyOf(base));
    const steps = await stepsOf(args);
    const complete = readFileSync(out, 'utf8');
    for (const fault of killPoints('export', steps, 'renameSync', 1)) {
      writeFileSync(out, 'earlier');
      expect((await runNode(args, fault)).end).toBe('SIGKILL');
      expect(readFileSync(out, 'utf8')).toBe(fault.killAfter < steps.indexOf('renameSync') ? 'earlier' : complete);
      await writeWholeFile(out, ['next']);
      expect(readdirSync(dirname(out))).toEqual(['ledger.csv']);
    }
  });
});
