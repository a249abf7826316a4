/** The browser host: the console and the service on loopback, behind an address that holds a fresh random token. */
import { randomBytes, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { UserError } from '../../../src-shared/errors.ts';
import { PageCalls } from '../../service/pages/page-calls.ts';
import { Workspaces } from '../../service/pages/workspaces.ts';
import { consoleFiles, SECURITY_HEADERS } from '../console-files.ts';
import { Api } from './api.ts';
import { Transfers } from './transfers.ts';

const LOOPBACK = '127.0.0.1';

export interface ServeOptions {
  workspace: string;
  /** Any free port if absent. */
  port?: number;
  /** Holds new workspaces and the list of recent ones; the user's data folder if absent. */
  home?: string;
}

export interface ConsoleServer {
  url: string;
  close: () => Promise<void>;
}

/** Why a request is refused, or null. */
function objection({ headers, method }: IncomingMessage, given: string, token: string): string | null {
  // Any other name means that a site has pointed its own at this machine. The port may differ, as through a tunnel.
  if (!/^(127\.0\.0\.1|localhost)(:\d+)?$/.test(headers.host ?? '')) return 'Curbsense answers on loopback names only.';
  const isOwnOrigin = headers.origin === `http://${headers.host}`;
  if (!isOwnOrigin && (headers.origin !== undefined || method === 'POST'))
    return 'Curbsense answers its own pages only.';
  const [ours, theirs] = [Buffer.from(token), Buffer.from(given)];
  if (ours.length !== theirs.length || !timingSafeEqual(ours, theirs))
    return 'Open the full address that "curbsense serve" printed. It changes at every start.';
  return null;
}

function refuse(response: ServerResponse, status: number, message: string): void {
  response.writeHead(status, { 'Content-Type': 'text/plain; charset=utf-8' }).end(`${message}\n`);
}

async function listen(server: Server, port: number): Promise<number> {
  try {
    await once(server.listen(port, LOOPBACK), 'listening');
    return (server.address() as AddressInfo).port;
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code !== 'EADDRINUSE' && code !== 'EACCES') throw error;
    const fault = code === 'EACCES' ? 'needs more rights' : 'is in use';
    throw new UserError(`Port ${port} ${fault}. Choose another, or leave out --port to take a free one.`);
  }
}

export async function serveConsole({ workspace, port = 0, home }: ServeOptions): Promise<ConsoleServer> {
  // The token is in the path rather than a cookie, which every other port of this machine would be sent too.
  const token = randomBytes(24).toString('hex');
  const fileNamed = consoleFiles();
  const workspaces = new Workspaces(workspace, home);
  const transfers = new Transfers();
  const calls = new PageCalls();
  const api = new Api(workspaces, transfers, calls);

  async function answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    response.setHeaders(new Map(Object.entries(SECURITY_HEADERS)));
    const { pathname, searchParams } = new URL(`http://${LOOPBACK}${request.url}`);
    const [, given, ...parts] = pathname.split('/');
    const reason = objection(request, given, token);
    if (reason !== null) return refuse(response, 403, reason);
    if (parts.length === 0) return void response.writeHead(302, { Location: `/${token}/` }).end();
    if (request.method === 'POST' && parts[0] === 'api') return api.post(parts[1], searchParams, request, response);
    if (request.method !== 'GET' && request.method !== 'HEAD') return refuse(response, 405, 'Method not allowed.');
    if (request.method === 'GET' && parts[0] === 'download' && (await api.download(parts[1], response))) return;
    const file = await fileNamed(parts.join('/'));
    if (file) response.writeHead(200, { 'Content-Type': file.type }).end(file.content);
    else refuse(response, 404, 'Not found.');
  }

  // No time limit, since a large upload may outlast the default.
  const server = createServer({ requestTimeout: 0 }, (request, response) => {
    answer(request, response).catch(() => response.destroy());
  });

  async function close(): Promise<void> {
    server.close();
    server.closeAllConnections();
    await calls.settle();
    await workspaces.close();
    transfers.close();
  }

  try {
    const url = `http://${LOOPBACK}:${await listen(server, port)}/${token}/`;
    await workspaces.open(workspace);
    return { url, close };
  } catch (error) {
    await close();
    throw error;
  }
}
