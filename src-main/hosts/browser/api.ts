/** What the browser host does for a page that has passed its checks. src-renderer/bridge/browser.ts is the other end. */
import { open } from 'node:fs/promises';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { text } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { toFailure, UserError } from '../../../src-shared/errors.ts';
import { WORKSPACE_PARAMETER, type CallLine } from '../../../src-shared/hosts.ts';
import { parseJson } from '../../../src-shared/json.ts';
import type { PageCalls } from '../../service/pages/page-calls.ts';
import type { Workspaces } from '../../service/pages/workspaces.ts';
import type { Transfers } from './transfers.ts';

export const MOST_INPUT_BYTES = 64e6;
const MOST_PARAMETER_LENGTH = 1000;

/** Node holds a body to its declared length, so checking the declaration is enough. */
function lengthOf(request: IncomingMessage): number {
  const length = request.headers['content-length'];
  if (length === undefined) throw new UserError('A request must declare its length.');
  return Number(length);
}

async function inputOf(request: IncomingMessage): Promise<unknown> {
  if (lengthOf(request) > MOST_INPUT_BYTES)
    throw new UserError(`The input of a call may be at most ${MOST_INPUT_BYTES / 1e6} MB.`);
  return parseJson(await text(request), 'The input of a call', () => {
    throw new UserError('The input of a call must be JSON.');
  });
}

/** RFC 8187, so that any name survives as text. */
function attachment(name: string): string {
  const escape = (letter: string): string => `%${letter.charCodeAt(0).toString(16)}`;
  return `attachment; filename*=UTF-8''${encodeURIComponent(name).replace(/['()*]/g, escape)}`;
}

export class Api {
  private readonly workspaces: Workspaces;
  private readonly transfers: Transfers;
  private readonly calls: PageCalls;

  constructor(workspaces: Workspaces, transfers: Transfers, calls: PageCalls) {
    this.workspaces = workspaces;
    this.transfers = transfers;
    this.calls = calls;
  }

  /** Answers with lines of JSON, of which the last is the reply. */
  async post(
    action: string,
    query: URLSearchParams,
    request: IncomingMessage,
    response: ServerResponse,
  ): Promise<void> {
    response.setHeader('Content-Type', 'application/x-ndjson');
    const send = (line: CallLine): boolean => {
      response.write(`${JSON.stringify(line)}\n`);
      return !response.destroyed;
    };
    const parameter = (name: string): string => {
      const value = query.get(name);
      if (value === null || value.length > MOST_PARAMETER_LENGTH)
        throw new UserError(`The request needs a "${name}" of at most ${MOST_PARAMETER_LENGTH} characters.`);
      return value;
    };
    const workspace = query.get(WORKSPACE_PARAMETER);
    try {
      if (action === 'call') {
        const call = { id: parameter('id'), name: parameter('name'), input: await inputOf(request) };
        const service = this.workspaces.serviceOf(workspace);
        const reply = this.calls.run(service, { ...call, report: (progress) => send({ progress }) });
        // From these headers the page knows that there is a call to cancel.
        response.flushHeaders();
        send(await reply);
      } else send({ ok: true, value: await this.perform(action, parameter, workspace, request) });
    } catch (error) {
      send({ ok: false, failure: toFailure(error) });
    }
    response.end();
  }

  /** Sends a file that a call wrote, once. False if there is none. */
  async download(handle: string, response: ServerResponse): Promise<boolean> {
    const download = this.transfers.download(handle);
    const file = download && (await open(download.path).catch(() => null));
    if (!download || !file) return false;
    response.writeHead(200, {
      'Content-Type': 'application/octet-stream',
      'Content-Length': (await file.stat()).size,
      'Content-Disposition': attachment(download.name),
    });
    await pipeline(file.createReadStream(), response).finally(() => this.transfers.remove(handle));
    return true;
  }

  private perform(
    action: string,
    parameter: (name: string) => string,
    workspace: string | null,
    request: IncomingMessage,
  ): unknown {
    const { workspaces, transfers } = this;
    switch (action) {
      case 'cancel':
        return this.calls.cancel(parameter('id'));
      case 'upload':
        return transfers.receive(workspaces.serviceOf(workspace), parameter('name'), lengthOf(request), request);
      case 'reserve':
        return transfers.reserve(workspaces.serviceOf(workspace), parameter('name'));
      case 'discard':
        return transfers.remove(parameter('handle'));
      case 'workspaces':
        return workspaces.choices(workspace);
      case 'new-workspace':
        return workspaces.createNamed(parameter('name'));
      case 'open-workspace':
        return workspaces.open(workspaces.pathOf(parameter('id')));
      default:
        throw new UserError(`There is no action "${action}".`);
    }
  }
}
