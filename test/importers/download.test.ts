import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer, request as send } from 'node:http';
import { text } from 'node:stream/consumers';
import { beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { downloadNyc } from '../../src-main/importers/nyc/download.ts';
import { paperDays } from '../../src-main/importers/nyc/paper-campaign.ts';
import { listCampaigns } from '../../src-main/store/campaigns.ts';
import { listCities } from '../../src-main/store/cities/cities.ts';
import { CancelledError } from '../../src-shared/errors.ts';
import { parseDateTime } from '../../src-shared/time.ts';
import { cliJson } from '../support/cli.ts';
import { scratchPath, scratchService, scratchWorkspace } from '../support/scratch.ts';
import { file, square } from './files.ts';
import { parquet, shapefileParts, zip } from './writers.ts';

const TRIPS = '/trip-data/yellow_tripdata_2022-01.parquet';
const ZONES = '/misc/taxi_zones.zip';
const ROADS = '/api/interpreter';

const times = [3, 4, 5, 6, 7].flatMap((day) =>
  Array.from({ length: 1100 }, (_, at) => parseDateTime(`2022-01-0${day} 08:00`) + 6 * at),
);
const sides = [0, 1, 2, 3];
const BODIES = {
  [TRIPS]: parquet({
    tpep_pickup_datetime: times,
    PULocationID: times.map((_, at) => 1 + (at % 2)),
    DOLocationID: times.map(() => 2),
  }),
  [ZONES]: zip(
    shapefileParts(
      [0, 1].map((at) => ({
        ring: square(-73.995 + 0.01 * at, 40.73)[0],
        LocationID: `${at + 1}`,
        zone: 'Zone',
        borough: 'Manhattan',
      })),
    ),
  ),
  [ROADS]: JSON.stringify({
    elements: [
      ...sides.flatMap((x) =>
        sides.map((y) => ({ type: 'node', id: 4 * x + y, lon: -73.99 + 0.004 * x, lat: 40.731 + 0.002 * y })),
      ),
      ...sides
        .flatMap((a) => [sides.map((b) => 4 * a + b), sides.map((b) => 4 * b + a)])
        .map((nodes) => ({ type: 'way', nodes, tags: { highway: 'residential' } })),
    ],
  }),
};

const status = (code, headers) => (response) => response.writeHead(code, headers).end();
const body = (content) => (response) => response.end(content);
const cutOff = (path) => (response) =>
  response
    .writeHead(200, { 'content-length': BODIES[path].length })
    .write(BODIES[path].slice(0, 100), () => response.destroy());

/** The first half of version "a" of the trips, and then the line drops. */
const HALF = BODIES[TRIPS].length >> 1;
const firstHalf = (response) =>
  response
    .writeHead(200, { 'content-length': BODIES[TRIPS].length, etag: '"a"' })
    .write(BODIES[TRIPS].slice(0, HALF), () => response.socket.end());
const restFrom = (from) => (response) =>
  response
    .writeHead(206, { 'content-range': `bytes ${from}-${BODIES[TRIPS].length - 1}/*` })
    .end(BODIES[TRIPS].slice(from));

beforeEach(() => {
  for (const name of ['HTTP_PROXY', 'HTTPS_PROXY', 'ALL_PROXY', 'NO_PROXY'])
    for (const spelling of [name, name.toLowerCase()]) vi.stubEnv(spelling, undefined);
});

async function listening(server) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  return `127.0.0.1:${server.address().port}`;
}

/** Stands in for both hosts on loopback. Each path gives its `faults` in turn, and then the real thing. */
async function standIn(faults = {}) {
  const requests = [];
  const server = createServer(async (request, response) => {
    requests.push({
      path: request.url,
      agent: request.headers['user-agent'],
      asked: [request.headers.range, request.headers['if-range']].join(' ').trim(),
      query: new URLSearchParams(await text(request)).get('data'),
    });
    (faults[request.url]?.shift() ?? (BODIES[request.url] ? body(BODIES[request.url]) : status(403)))(response);
  });
  const tlcUrl = `http://${await listening(server)}`;
  const addresses = { tlcUrl, overpassUrl: tlcUrl + ROADS };
  const waits = [];
  const connection = {
    progress: () => undefined,
    signal: new AbortController().signal,
    wait: async (seconds) => waits.push(seconds),
  };
  return {
    addresses,
    requests,
    waits,
    download: (db, more) => downloadNyc(db, { month: '2022-01', city: 'manhattan', ...addresses, ...more }, connection),
  };
}

test('the command fetches all three, credits them and leaves a campaign that runs', async () => {
  const { addresses, requests } = await standIn();
  const workspace = scratchPath();
  const report = await cliJson(workspace, [
    'download',
    'nyc',
    '--month',
    '2022-01',
    '--tlc-url',
    addresses.tlcUrl,
    '--overpass-url',
    addresses.overpassUrl,
  ]);
  expect(report).toMatchObject({ roads: { nodes: 12 }, zones: { zones: 2 }, trips: { imported: 5500 } });
  expect(report.credits.join()).toMatch(/Taxi and Limousine.*OpenStreetMap/);
  expect(requests.map(({ path }) => path)).toEqual([TRIPS, ZONES, ROADS]);
  expect(requests[2]).toMatchObject({
    agent: expect.stringMatching(/^Curbsense\//),
    query: expect.stringContaining('[out:json]'),
  });

  const { settings } = await scratchService(workspace).call('campaigns.get', { id: report.campaignId });
  expect(settings.demand).toMatchObject({
    date: '2022-01-07',
    historyDates: ['2022-01-03', '2022-01-04', '2022-01-05', '2022-01-06'],
  });
  expect(await cliJson(workspace, ['run', file(settings)])).toMatchObject({ requests: 1000, tasks: 80 });
});

test('other months get a Friday with its own Monday to Thursday', () => {
  expect(paperDays('2024-03')).toEqual({
    date: '2024-03-08',
    historyDates: ['2024-03-04', '2024-03-05', '2024-03-06', '2024-03-07'],
  });
  expect(paperDays('2024-01').date).toBe('2024-01-05');
});

test('it waits 30 s after a 429, a 504 or a failure inside Overpass’s 200, and gets past cut-off downloads', async () => {
  const { download, waits } = await standIn({
    [TRIPS]: [cutOff(TRIPS), body(BODIES[TRIPS].slice(0, 100))],
    [ROADS]: [
      status(429, { 'retry-after': 5 }),
      status(504),
      body(JSON.stringify({ ...JSON.parse(BODIES[ROADS]), remark: 'runtime error: out of memory' })),
    ],
  });
  expect(await download(scratchWorkspace())).toMatchObject({ trips: { imported: 5500 } });
  expect(waits).toEqual([1, 2, 30, 30, 30]);
});

test.each([
  [ROADS, status(504), /roads.*4 tries.*504/],
  [ROADS, body('{"elements": [], "remark": "runtime error: Query timed out"}'), /Query timed out/],
  [ROADS, body('<html>Too busy</html>'), /web page/],
  [ZONES, cutOff(ZONES), /zones.*cut off/],
  [TRIPS, status(403), /403.*two months/],
  [TRIPS, body(parquet({ tpep_pickup_datetime: [times[0]], PULocationID: [9], DOLocationID: [9] })), /no usable trip/],
])('a lasting failure of %s changes nothing: %#', async (path, fault, message) => {
  const db = scratchWorkspace();
  await expect((await standIn({ [path]: Array(9).fill(fault) })).download(db)).rejects.toThrow(message);
  expect([listCities(db), listCampaigns(db)]).toEqual([[], []]);
});

test('trips and zones outlast a failure of the roads, and are not fetched again', async () => {
  const [db, { download, requests }] = [scratchWorkspace(), await standIn({ [ROADS]: Array(4).fill(status(504)) })];
  await expect(download(db)).rejects.toThrow(`kept in ${db.name}-download`);
  requests.length = 0;
  expect(await download(db)).toMatchObject({ trips: { imported: 5500 } });
  expect(requests.map(({ path }) => path)).toEqual([ROADS]);
  expect(existsSync(`${db.name}-download`)).toBe(false);
});

test('a file that cannot be imported is fetched again, and it alone', async () => {
  const useless = parquet({ tpep_pickup_datetime: [times[0]], PULocationID: [9], DOLocationID: [9] });
  const [db, { download, requests }] = [scratchWorkspace(), await standIn({ [TRIPS]: [body(useless)] })];
  await expect(download(db)).rejects.toThrow('no usable trip');
  expect(await download(db)).toMatchObject({ trips: { imported: 5500 } });
  expect(requests.slice(3).map(({ path }) => path)).toEqual([TRIPS]);
});

test.for([
  ['sends the rest', [restFrom(HALF)], []],
  ['sends all, as its file has changed', [], []],
  ['sends another part', [restFrom(HALF + 1)], ['']],
  ['has no such part', [status(416)], ['']],
])('a cut-off file is resumed, also by a later download, where the host %s', async ([, answers, afresh]) => {
  const db = scratchWorkspace();
  const { download, requests } = await standIn({ [TRIPS]: [firstHalf, status(404), ...answers] });
  await expect(download(db)).rejects.toThrow('goes on from there');
  expect(await download(db)).toMatchObject({ trips: { imported: 5500 } });
  const rest = `bytes=${HALF}- "a"`;
  expect(requests.filter(({ path }) => path === TRIPS).map(({ asked }) => asked)).toEqual(['', rest, rest, ...afresh]);
});

/** A proxy on loopback that passes plain requests on to the stand-in, and refuses tunnels. */
async function proxyTo({ tlcUrl }) {
  const seen = [];
  const server = createServer((request, response) => {
    const { method, headers, url } = request;
    seen.push([url, headers['proxy-authorization']]);
    const answer = (from) => from.pipe(response.writeHead(from.statusCode, from.headers));
    request.pipe(send(tlcUrl + new URL(url).pathname, { method, headers }, answer));
  }).on('connect', ({ url }, socket) => {
    seen.push([url]);
    socket.end('HTTP/1.1 407 Proxy Authentication Required\r\n\r\n');
  });
  return { seen, address: await listening(server) };
}

test.for(['HTTP_PROXY', 'http_proxy', 'ALL_PROXY'])('it goes through %s, but for NO_PROXY', async (name) => {
  const { download, addresses } = await standIn();
  const { seen, address } = await proxyTo(addresses);
  vi.stubEnv(name, `ann:secret@${address}`);
  expect(await download(scratchWorkspace())).toMatchObject({ trips: { imported: 5500 } });
  const signed = [TRIPS, ZONES, ROADS].map((path) => [addresses.tlcUrl + path, `Basic ${btoa('ann:secret')}`]);
  expect(seen).toEqual(signed);
  vi.stubEnv('NO_PROXY', 'intranet.test, 127.0.0.1');
  await download(scratchWorkspace());
  expect(seen).toHaveLength(3);
});

test('HTTPS asks HTTPS_PROXY for a tunnel, and a failure names the proxy but never its password', async () => {
  const { download, addresses } = await standIn();
  const { seen, address } = await proxyTo(addresses);
  const tlcUrl = addresses.tlcUrl.replace('http', 'https');
  const failure = () => download(scratchWorkspace(), { tlcUrl }).catch(({ message }) => message);
  vi.stubEnv('HTTPS_PROXY', `http://ann:secret@${address}`);
  expect(await failure()).toMatch(new RegExp(`^(?!.*secret).*407.*A proxy is set: ${address}`));
  expect(seen[0]).toEqual([new URL(tlcUrl).host]);
  vi.stubEnv('HTTPS_PROXY', 'http://ann:secret@:port');
  expect(await failure()).toMatch(/^(?!.*secret)HTTPS_PROXY must be the address of a proxy/);
});

test('a second download keeps the roads, zones and campaign, and does not trouble Overpass', async () => {
  const [db, { download, requests }] = [scratchWorkspace(), await standIn()];
  const { campaignId } = await download(db);
  expect(await download(db)).toMatchObject({
    campaignId,
    roads: { nodes: 12, alreadyImported: true },
    trips: { imported: 0 },
  });
  expect(requests.slice(3).map(({ path }) => path)).toEqual([TRIPS]);
});

test.each([
  ['a silent host', () => undefined],
  ['the wait after a 429', status(429)],
])('it can be cancelled during %s', async (_, answer) => {
  const cancellation = new AbortController();
  const answerThenCancel = (response) => {
    answer(response);
    setTimeout(() => cancellation.abort(), 100);
  };
  const { addresses, requests } = await standIn({ [ROADS]: [answerThenCancel] });
  const service = scratchService();
  await expect(
    service.call('data.downloadNyc', { month: '2022-01', ...addresses }, { signal: cancellation.signal }),
  ).rejects.toThrow(CancelledError);
  expect(requests).toHaveLength(3);
  expect(await service.call('cities.list', {})).toEqual([]);
});
