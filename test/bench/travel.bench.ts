/** Calibrating by the command line, and what learned travel adds to a run. */
import { execFileSync } from 'node:child_process';
import { generateDemoCity } from '../../src-main/city/demo/demo-city.ts';
import { fromLonLat } from '../../src-main/city/demo/plane.ts';
import { rushHourTraffic } from '../../src-main/city/demo/traffic.ts';
import { randomStream } from '../../src-main/city/random.ts';
import { zoneRoads } from '../../src-main/city/zoning.ts';
import { Service } from '../../src-main/service/service.ts';
import { requireCity } from '../../src-main/store/cities/cities.ts';
import { loadCityNamed } from '../../src-main/store/cities/city-cache.ts';
import { saveRoads, saveZones } from '../../src-main/store/cities/imports.ts';
import { TripWriter } from '../../src-main/store/cities/trip-writer.ts';
import { readTrips } from '../../src-main/store/cities/trips.ts';
import { openWorkspace } from '../../src-main/store/workspace.ts';
import { formatBias, formatError } from '../../src-shared/data/calibration-words.ts';
import { formatCount } from '../../src-shared/text.ts';
import { DAY_SECONDS, parseDate } from '../../src-shared/time.ts';
import { campaignFile } from '../support/campaigns.ts';
import { importManhattan, importTimedTrips } from '../support/real-cities.ts';
import { hasData, NO_DATA } from '../support/shared-data.ts';
import { pointAt, source } from '../support/small-city.ts';
import { measureCommand } from './built-cli.ts';
import { duration, median, plain, within } from './measure.ts';
import { scratchPath } from './set-up.ts';

const MONTH = 3_000_000;

const onProcessor = (cpuMs) => ` (processor ${duration(cpuMs)})`;

/** A month on the demo's roads. Ends are drawn evenly, so trips are longer and share fewer routes than real ones. */
export function storeMonth(path, city, zoned) {
  const db = openWorkspace(path);
  const { roads, zones } = generateDemoCity();
  const { areaOfNode } = zoneRoads(roads, zones);
  const places = Array.from(roads.lon, (lon, node) => fromLonLat([lon, roads.lat[node]]));
  const end = (node) => (zoned ? { zone: zones[areaOfNode[node]].id } : pointAt(roads, node));
  const [random, writer, first] = [randomStream(1, 'month'), new TripWriter(db), parseDate('2022-01-01')];
  saveRoads(db, roads, source(city, 'roads'));
  saveZones(db, zones, source(city, 'zones'));
  for (let trip = 0; trip < MONTH; trip++) {
    const time = first + Math.floor((trip / MONTH) * 31 * DAY_SECONDS);
    const [from, to] = [random.below(places.length), random.below(places.length)];
    const dropoffTime = time + rushHourTraffic(places[from], places[to], time, random);
    writer.add({ time, dropoffTime, from: end(from), to: end(to) });
  }
  writer.commit(source(city, 'trips'));
  db.close();
}

function onMonth(path, city, zoned) {
  // In a process of its own, since on Linux a child's peak memory starts at its parent's.
  const script = `import(process.argv[1]).then(({ storeMonth }) => storeMonth(process.argv[2], '${city}', ${zoned}))`;
  execFileSync(process.execPath, ['-e', script, import.meta.url, path]);
  const { result, ms, cpuMs, megabytes } = measureCommand(path, 'calibrate', '--city', city);
  return {
    work: `Calibrate on ${formatCount(MONTH)} trips with ${city}`,
    measured: `${duration(ms)}${onProcessor(cpuMs)}, ${megabytes} MB, ${formatCount(result.trips)} used`,
    target: '60 s, 1,000 MB',
    met: ms < 60_000 && megabytes < 1000,
  };
}

/** The timed trips again, with each end reduced to its taxi zone. */
function storeAsZones(path) {
  const db = openWorkspace(path);
  const { roads, readZones, zoning, locator } = loadCityNamed(db, 'manhattan');
  const [zones, midnight, writer] = [readZones(), parseDate('2015-01-15'), new TripWriter(db)];
  const day = readTrips(db, requireCity(db, 'manhattan').id, midnight, DAY_SECONDS);
  const end = (x, y) => ({ zone: zones[zoning.areaOfNode[locator.nearest(x / 1e6, y / 1e6)]]?.id ?? 'none' });
  saveRoads(db, roads, source('zoned', 'roads'));
  saveZones(db, zones, source('zoned', 'zones'));
  day.seconds.forEach((second, at) => {
    const [from, to] = [end(day.fromX[at], day.fromY[at]), end(day.toX[at], day.toY[at])];
    writer.add({ time: midnight + second, dropoffTime: midnight + second + day.duration[at], from, to });
  });
  writer.commit(source('zoned', 'trips'));
  db.close();
}

const errorOf = ({ medianError, bias }) => `${formatError(medianError)}, bias ${formatBias(bias)}`;

async function onManhattan(path) {
  const service = new Service(path);
  await importManhattan(service);
  await importTimedTrips(service);
  await service.close();
  storeAsZones(path);
  const { result, ms, cpuMs } = measureCommand(path, 'calibrate', '--city', 'manhattan');
  const zoned = measureCommand(path, 'calibrate', '--city', 'zoned').result;

  const run = (...more) => measureCommand(path, 'run', campaignFile('rush-hour'), ...more).ms;
  const turns = [1, 2, 3, 4, 5].map(() => [
    run(),
    run('--set', 'travel.model=learned', '--set', 'fleet.idle=reposition'),
  ]);
  const [steady, street] = [0, 1].map((at) => median(turns.map((turn) => turn[at])));
  return [
    within('Calibrate on the timed trips', ms, 10_000, onProcessor(cpuMs)),
    {
      work: 'Its median error on held-out trips',
      measured: errorOf(result.heldOut),
      target: '19%, bias within 3%',
      met: result.heldOut.medianError <= 0.19 && Math.abs(result.heldOut.bias) <= 0.03,
    },
    { work: 'The same trips by zone alone', measured: errorOf(zoned.heldOut), target: '', met: null },
    {
      work: 'rush-hour, learned and repositioning, whole process',
      measured: `${duration(street)} against ${duration(steady)}: ${(street / steady).toFixed(2)} times`,
      target: '2 times',
      met: street <= 2 * steady,
    },
  ];
}

export default async function () {
  const skipped = plain('Manhattan', NO_DATA);
  const months = [onMonth(scratchPath('month'), 'coordinates', false), onMonth(scratchPath('month'), 'zones', true)];
  return [...(hasData ? await onManhattan(scratchPath('manhattan')) : [skipped]), ...months];
}
