/** The bridge in a browser, over HTTP to `curbsense serve`. Addresses are relative, and so carry the page's token. */
import type { CallOptions, FileRef } from '../../src-shared/calls/define.ts';
import { CancelledError, unwrap, UserError, type Reply } from '../../src-shared/errors.ts';
import { WORKSPACE_PARAMETER, type CallLine } from '../../src-shared/hosts.ts';
import type { Bridge } from './bridge.ts';

const STOPPED = 'Curbsense is no longer running at this address. Start it again and open the address that it prints.';
/** Long enough for the browser to have begun the download. */
const BLOB_LIFE_MS = 60_000;

type Parameters = Record<string, string>;

function stopped(): never {
  throw new UserError(STOPPED);
}

function addressOf(action: string, parameters: Parameters): string {
  const query = new URLSearchParams(parameters);
  const workspace = new URLSearchParams(location.search).get(WORKSPACE_PARAMETER);
  if (workspace !== null) query.set(WORKSPACE_PARAMETER, workspace);
  return `api/${action}?${query}`;
}

async function post(action: string, parameters: Parameters, body = ''): Promise<Response> {
  const response = await fetch(addressOf(action, parameters), { method: 'POST', body }).catch(stopped);
  return response.ok ? response : stopped();
}

async function valueOf<Value>({ body }: Response, onProgress?: CallOptions['onProgress']): Promise<Value> {
  const reader = (body ?? stopped()).pipeThrough(new TextDecoderStream()).getReader();
  let unfinished = '';
  let reply: CallLine | undefined;
  for (;;) {
    const { done, value } = await reader.read().catch(stopped);
    if (done) return reply && 'ok' in reply ? (unwrap(reply) as Value) : stopped();
    // Only the new piece is searched, since a reply may be many megabytes long.
    const lines = value.split('\n');
    lines[0] = unfinished + lines[0];
    unfinished = lines.pop() as string;
    for (const line of lines) {
      reply = JSON.parse(line) as CallLine;
      if ('progress' in reply) onProgress?.(reply.progress);
    }
  }
}

async function ask<Value>(action: string, parameters: Parameters = {}): Promise<Value> {
  return valueOf(await post(action, parameters));
}

/** For a request that tidies up after another, whose own outcome says if the server has gone. */
function tell(action: string, parameters: Parameters): void {
  ask(action, parameters).catch(() => undefined);
}

/** `fetch` cannot say how much it has sent. */
async function upload(file: File, onSent: (bytes: number) => void, signal: CallOptions['signal']): Promise<FileRef> {
  // A dropped folder looks like a file until it is read.
  await file
    .slice(0, 1)
    .arrayBuffer()
    .catch(() => {
      throw new UserError(`"${file.name}" cannot be read. If it is a folder, choose the files inside it.`);
    });
  if (signal?.aborted) throw new CancelledError();
  const request = Object.assign(new XMLHttpRequest(), { responseType: 'json' });
  request.upload.addEventListener('progress', ({ loaded }) => onSent(loaded));
  signal?.addEventListener('abort', () => request.abort());
  request.open('POST', addressOf('upload', { name: file.name }));
  request.send(file);
  await new Promise((ended) => request.addEventListener('loadend', ended));
  if (signal?.aborted) throw new CancelledError();
  return request.status === 200 && request.response ? unwrap(request.response as Reply<FileRef>) : stopped();
}

async function adoptFiles(files: File[], { onProgress, signal }: CallOptions = {}): Promise<FileRef[]> {
  const total = files.reduce((sum, { size }) => sum + size, 0);
  const adopted: FileRef[] = [];
  let before = 0;
  for (const file of files) {
    const onSent = (bytes: number): void =>
      onProgress?.({ message: file.name, fraction: (before + bytes) / (total || 1) });
    onSent(0);
    adopted.push(await upload(file, onSent, signal));
    before += file.size;
  }
  return adopted;
}

function chooseFiles(multiple: boolean): Promise<File[]> {
  const input = Object.assign(document.createElement('input'), { type: 'file', multiple, hidden: true });
  // Safari fires no event on an input outside the document.
  document.body.append(input);
  return new Promise<File[]>((chosen) => {
    for (const event of ['change', 'cancel']) input.addEventListener(event, () => chosen([...(input.files ?? [])]));
    input.click();
  }).finally(() => input.remove());
}

function download(href: string, name: string): void {
  Object.assign(document.createElement('a'), { href, download: name }).click();
}

function moveTo(workspace: string): void {
  location.assign(`?${new URLSearchParams({ [WORKSPACE_PARAMETER]: workspace })}`);
}

export const browserBridge: Bridge = {
  host: 'browser',
  async call(name, input, { onProgress, signal } = {}) {
    if (signal?.aborted) throw new CancelledError();
    const id = crypto.randomUUID();
    const response = await post('call', { id, name }, JSON.stringify(input));
    // The reply is still awaited, because only the service knows whether the call stopped in time.
    let running = true;
    const cancel = (): void => void (running && tell('cancel', { id }));
    if (signal?.aborted) cancel();
    signal?.addEventListener('abort', cancel);
    try {
      return await valueOf(response, onProgress);
    } finally {
      running = false;
    }
  },
  async pickFiles({ multiple = false }, track = (send) => send({})) {
    const files = await chooseFiles(multiple);
    return track((options) => adoptFiles(files, options));
  },
  adoptFiles,
  async saveFile(suggestedName, write) {
    const target = await ask<FileRef>('reserve', { name: suggestedName });
    try {
      await write(target);
    } catch (error) {
      tell('discard', { handle: target.handle });
      throw error;
    }
    download(`download/${target.handle}`, target.name);
    return true;
  },
  async saveBlob(suggestedName, content) {
    const address = URL.createObjectURL(content);
    download(address, suggestedName);
    setTimeout(() => URL.revokeObjectURL(address), BLOB_LIFE_MS);
    return true;
  },
  workspaces: () => ask('workspaces'),
  newWorkspace: async (name) => moveTo(await ask('new-workspace', { name })),
  openRecentWorkspace: async (id) => moveTo(await ask('open-workspace', { id })),
  openWorkspace: null,
};
