import { once } from 'node:events';
import { existsSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { ensureBuilt } from '../../bin/build.js';
import { MOST_INPUT_BYTES } from '../../src-main/hosts/browser/api.ts';
import { serveConsole } from '../../src-main/hosts/browser/server.ts';
import { MOST_UPLOAD_BYTES, Transfers } from '../../src-main/hosts/browser/transfers.ts';
import { scratchFolder, scratchService } from '../support/scratch.ts';

const [home, temporary] = [scratchFolder(), scratchFolder()];
const workspace = join(home, 'first.curbsense');
let server, address;

/** Node's `fetch` would tidy the path and the Host header, and these tests need them as written. */
function begin(path, { method = 'GET', headers = {} } = {}) {
  return request({ host: address.hostname, port: address.port, path, method, headers, agent: false });
}

async function send(path, { body, ...options } = {}) {
  const [response] = await once(begin(path, options).end(body), 'response');
  return { status: response.statusCode, headers: response.headers, body: await text(response) };
}

async function post(action, parameters = {}, body = '', more = {}) {
  const path = `${address.pathname}api/${action}?${new URLSearchParams(parameters)}`;
  const answer = await send(path, { method: 'POST', headers: { Origin: address.origin, ...more }, body });
  return JSON.parse(answer.body.trim().split('\n').at(-1));
}

const call = (name, input, more) => post('call', { id: 'test', name, ...more }, JSON.stringify(input));
const transferred = () => readdirSync(temporary, { recursive: true }).filter((path) => /[\\/]/.test(path));

beforeAll(async () => {
  await ensureBuilt();
  for (const name of ['TMPDIR', 'TEMP']) vi.stubEnv(name, temporary);
  server = await serveConsole({ workspace, home });
  address = new URL(server.url);
});
afterAll(() => server.close());

test('serves the console on loopback, under a strict policy', async () => {
  expect(server.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/[0-9a-f]{48}\/$/);
  const { status, headers, body } = await send(address.pathname);
  expect([status, headers['content-type']]).toEqual([200, 'text/html; charset=utf-8']);
  expect(body).toContain('<title>Curbsense</title>');
  expect(headers['content-security-policy']).toMatch(/^default-src 'none'; script-src 'self';/);
  expect(headers['content-security-policy']).not.toContain('unsafe');
  expect((await send(address.pathname.slice(0, -1))).headers.location).toBe(address.pathname);
});

test('refuses a missing or wrong token, and that of another start', async () => {
  const other = await serveConsole({ workspace, home });
  await other.close();
  for (const path of [
    '/',
    '/index.html',
    '/api/call',
    '//',
    `${address.pathname.slice(0, -2)}/`,
    new URL(other.url).pathname,
  ]) {
    const answer = await send(path);
    expect(answer.status, path).toBe(403);
    expect(JSON.stringify(answer)).not.toContain(address.pathname.slice(1, -1));
  }
});

test('refuses another Host or Origin, even with the token', async () => {
  const path = `${address.pathname}api/workspaces`;
  const statusOf = async (headers) => (await send(path, { method: 'POST', headers, body: '' })).status;
  const named = (host) => ({ Host: `${host}:${address.port}`, Origin: `http://${host}:${address.port}` });
  expect(await statusOf(named('127.0.0.1'))).toBe(200);
  expect(await statusOf(named('localhost'))).toBe(200);
  for (const headers of [named('example.test'), named('localhost.example.test'), {}])
    expect(await statusOf(headers)).toBe(403);
  for (const Origin of ['http://example.test', 'null', 'http://127.0.0.1']) {
    expect(await statusOf({ Origin })).toBe(403);
    expect((await send(address.pathname, { headers: { Origin } })).status).toBe(403);
  }
});

test('serves no file but the console’s, and takes no path', async () => {
  for (const path of [
    '../main/cli.js',
    '..%2Fmain%2Fcli.js',
    'assets/..%5C..%5Cmain%5Ccli.js',
    '%',
    'assets',
    'download/x',
  ])
    expect([403, 404], path).toContain((await send(address.pathname + path)).status);
  const path = join(home, 'sites.csv');
  writeFileSync(path, 'lon,lat\n1,2\n');
  expect((await call('data.readPoints', { file: { handle: path, name: path } })).failure.message).toMatch('Choose');
  expect((await post('open-workspace', { id: workspace })).failure.message).toMatch('moved or deleted');
});

test('answers a malformed request with its cause, and goes on', async () => {
  const causeOf = async (reply) => (await reply).failure.message;
  expect(await causeOf(post('call', { id: '1', name: 'app.info' }, '{'))).toMatch('must be JSON');
  const deep = `{"campaign":${'['.repeat(20_000)}${']'.repeat(20_000)}}`;
  expect(await causeOf(post('call', { id: '1', name: 'runs.start' }, deep))).toMatch('64 levels of nesting');
  expect(await causeOf(post('call', { id: '1' }, '{}'))).toMatch('needs a "name"');
  expect(await causeOf(call('constructor', {}))).toMatch('no call');
  expect(await causeOf(post('constructor'))).toMatch('no action');
  expect(await causeOf(post('upload', { name: 'a' }, '', { 'Transfer-Encoding': 'chunked' }))).toMatch('length');
  const declaring = (bytes) => ({ 'Content-Length': bytes + 1 });
  expect(await causeOf(post('call', { id: '1', name: 'app.info' }, '', declaring(MOST_INPUT_BYTES)))).toMatch('64 MB');
  expect(await causeOf(post('upload', { name: 'big.csv' }, '', declaring(MOST_UPLOAD_BYTES)))).toMatch('4 GB');
  expect((await call('app.info', {})).value.workspace).toBe(workspace);
});

test('keeps nothing of an upload that breaks off', async () => {
  const headers = { Origin: address.origin, 'Content-Length': 1000 };
  const upload = begin(`${address.pathname}api/upload?name=half.csv`, { method: 'POST', headers });
  upload.on('error', () => undefined).write('lon,lat');
  await expect.poll(transferred, { timeout: 30_000 }).toHaveLength(1);
  upload.destroy();
  await expect.poll(transferred, { timeout: 30_000 }).toEqual([]);
});

test('an upload can only be read, and a download is given once', async () => {
  const { value: file } = await post('upload', { name: '../../sites.csv' }, 'id,lon,lat\nA,1,2\n');
  expect(transferred()).toEqual([expect.stringMatching(/[\\/][0-9a-f-]{36}\.csv$/)]);
  expect((await call('data.readPoints', { file })).value.points).toMatchObject([{ id: 'A' }]);
  expect((await send(`${address.pathname}download/${file.handle}`)).status).toBe(404);
  expect((await call('workspace.backup', { target: file })).failure.message).toMatch('no longer available');
  await post('discard', { handle: file.handle });

  const { value: target } = await post('reserve', { name: 'Zoë’s "copy"\r\n.curbsense' });
  expect(await call('workspace.backup', { target })).toMatchObject({ ok: true });
  const { headers, body } = await send(`${address.pathname}download/${target.handle}`);
  expect(decodeURIComponent(headers['content-disposition'])).toBe(`attachment; filename*=UTF-8''${target.name}`);
  expect(body).toMatch(/^SQLite format 3/);
  await expect.poll(transferred, { timeout: 30_000 }).toEqual([]);
  expect((await send(`${address.pathname}download/${target.handle}`)).status).toBe(404);
});

test('the oldest uploads make room, and a stopped or killed server leaves none', async () => {
  // No system gives a process this id.
  const abandoned = join(temporary, 'curbsense-serve-2147483646-abcdef');
  mkdirSync(abandoned);
  const [transfers, service] = [new Transfers(), scratchService(workspace)];
  const upload = () => transfers.receive(service, 'sites.csv', MOST_UPLOAD_BYTES, ['lon,lat\n1,2\n']);
  const files = [await upload(), await upload(), await upload()];
  const read = await Promise.all(files.map((file) => service.dispatch('data.readPoints', { file })));
  expect(read.map(({ ok }) => ok)).toEqual([false, true, true]);
  transfers.close();
  expect(transferred()).toEqual([]);
  expect(existsSync(abandoned)).toBe(false);
});

test('makes workspaces in the data folder only, and each page keeps its own', async () => {
  for (const name of ['', '../outside', 'a/b', 'a\\b', '.hidden', 'CON', 'x'.repeat(61), 'first'])
    expect(await post('new-workspace', { name }), name).toMatchObject({ failure: { kind: 'user' } });
  const { value: id } = await post('new-workspace', { name: ' Zürich 2026 ' });
  expect((await call('app.info', {}, { workspace: id })).value.workspace).toBe(join(home, 'Zürich 2026.curbsense'));
  expect((await call('app.info', {})).value.workspace).toBe(workspace);
  expect((await post('workspaces')).value).toMatchObject({
    current: { name: 'first' },
    recent: [{ id, name: 'Zürich 2026' }],
  });

  writeFileSync(join(home, 'recent.json'), '{ damaged');
  expect((await post('workspaces')).value.recent).toHaveLength(1);
});

test('says when its port is taken', async () => {
  await expect(serveConsole({ workspace, home, port: Number(address.port) })).rejects.toThrow('is in use');
});
