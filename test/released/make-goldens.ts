/**
 * `npx node test/released/make-goldens.ts FOLDER` records what the first release gives for each case. FOLDER is an
 * installed checkout of commit 6dd13c0, and all the work is done by its code. Run it only to add a case.
 */
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { CASES, outcomeOf, SWEEP } from './cases.ts';

const released = (path) => import(pathToFileURL(resolve(process.argv[2], path)).href);
const { randomStream } = await released('src-main/city/random.ts');
const { Service } = await released('src-main/service/service.ts');
const { saveRoads, saveZones } = await released('src-main/store/imports.ts');
const { TripWriter } = await released('src-main/store/trips.ts');
const { openWorkspace } = await released('src-main/store/workspace.ts');
const { parseDateTime } = await released('src-shared/time.ts');
const { addTown, source } = await released('test/support/small-city.ts');

/** Six bands across the town, and trips between them that are timed to the quarter hour. */
function addZonedTown(db, roads) {
  const zones = Array.from({ length: 6 }, (_, at) => {
    const [south, north] = [39.999 + 0.01 * at, 40.009 + 0.01 * at];
    const ring = [9.99, 10.03, 10.03, 9.99, 9.99].map((lon, corner) => [lon, corner & 2 ? north : south]);
    return { id: String(at), name: `Band ${at}`, polygons: [[ring]] };
  });
  saveRoads(db, roads, source('zoned town', 'roads.csv'));
  saveZones(db, zones, source('zoned town', 'zones.geojson'));
  const random = randomStream(1, 'zone trips');
  const end = () => ({ zone: String(random.below(zones.length)) });
  const writer = new TripWriter(db);
  for (let trip = 0; trip < 200; trip++) {
    const time = parseDateTime('2024-03-04 07:45') + 900 * random.below(5);
    writer.add({ time, dropoffTime: time + 300 + random.below(900), from: end(), to: end() });
  }
  writer.commit(source('zoned town', 'trips.csv'));
}

const keep = (name, content) =>
  writeFileSync(join(import.meta.dirname, '../fixtures', `${name}.gz`), gzipSync(content));
const folder = mkdtempSync(join(tmpdir(), 'curbsense-goldens-'));
const path = join(folder, 'workspace.curbsense');
const db = openWorkspace(path);
addZonedTown(db, addTown(db, { hours: 1 }));
db.close();

// The sweep goes first, so that the workspace also holds the results that the release kept of it.
let service = new Service(path);
const sweep = (shard) => service.call('planning.sweep', { ...SWEEP, shard, workers: 1 }).then(({ cells }) => cells);
const sweeps = {
  whole: await sweep(),
  shards: [await sweep({ index: 1, count: 2 }), await sweep({ index: 2, count: 2 })],
};
await service.close();
openWorkspace(path).close();
keep('released-towns.curbsense', readFileSync(path));

service = new Service(path);
await service.call('app.demoCampaign', {});
const runs = {};
for (const [name, campaign] of Object.entries(CASES)) runs[name] = await outcomeOf(service, campaign);
await service.close();
keep('released-goldens.json', JSON.stringify({ runs, sweeps }, null, 2));
rmSync(folder, { recursive: true });
