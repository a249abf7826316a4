/** Fetches one address into a file, whole or not at all, and tries again where that may help. */
import { createWriteStream } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf, UserError } from '../../../src-shared/errors.ts';
import { VERSION } from '../../../src-shared/version.ts';
import type { Progress } from '../files/source.ts';
import { LIMITS, MEGABYTE, tooLarge } from '../limits.ts';

const USER_AGENT = `Curbsense/${VERSION} (desktop console for city sensing campaigns)`;

const ATTEMPTS = 4;
/** What Overpass asks of a client that it has turned away. */
const RATE_LIMIT_SECONDS = 30;
const LONGEST_WAIT_SECONDS = 300;
/** Longer than Overpass may think before its first byte. */
const SILENCE_SECONDS = 240;

export interface Connection {
  progress: Progress;
  signal: AbortSignal;
  /** Replaces the clock, for tests. */
  wait?: (seconds: number) => Promise<void>;
}

export interface Download {
  /** Such as "the taxi zones". */
  what: string;
  url: string;
  path: string;
  /** Posted as a form. */
  form?: Record<string, string>;
  /** Added to the message where the host does not have the file. */
  ifMissing?: string;
  /** Gives what is wrong with an answer that came whole and claims success, or null. */
  faultOf?: () => Promise<string | null>;
}

interface Setback {
  reason: string;
  waitSeconds?: number;
}

function refusal({ what, url, ifMissing = '' }: Download, response: Response): Setback {
  const reason = `it answered ${response.status} ${response.statusText}`.trim();
  const asked = Math.min(Number(response.headers.get('retry-after')) || 0, LONGEST_WAIT_SECONDS);
  if (response.status === 429) return { reason, waitSeconds: Math.max(RATE_LIMIT_SECONDS, asked) };
  if (response.status >= 500 || response.status === 408) return { reason, waitSeconds: asked || undefined };
  // A file store that hides its listing answers 403 for a file that it does not have.
  const missing = response.status === 403 || response.status === 404;
  throw new UserError(
    `Could not fetch ${what} from ${url}: ${reason}.${missing ? ifMissing : ''} Nothing was changed.`,
  );
}

async function attempt(download: Download, { progress, signal }: Connection): Promise<Setback | null> {
  const { what, url, path, form } = download;
  const silence = new AbortController();
  const timer = setTimeout(() => silence.abort(), 1000 * SILENCE_SECONDS);
  let received = 0;
  try {
    progress(`Asking for ${what}`);
    const response = await fetch(url, {
      method: form ? 'POST' : 'GET',
      body: form && new URLSearchParams(form),
      headers: { 'user-agent': USER_AGENT },
      signal: AbortSignal.any([signal, silence.signal]),
    });
    if (!response.ok) {
      await response.body?.cancel();
      return refusal(download, response);
    }
    const expected = Number(response.headers.get('content-length'));
    const counting = async function* (): AsyncGenerator<Uint8Array> {
      for await (const chunk of response.body ?? []) {
        timer.refresh();
        if ((received += chunk.length) > LIMITS.streamedBytes) throw tooLarge(url, LIMITS.streamedBytes);
        progress(
          `Downloading ${what}, ${(received / MEGABYTE).toFixed(1)} MB`,
          received <= expected ? received / expected : null,
        );
        yield chunk;
      }
    };
    await pipeline(counting, createWriteStream(path));
  } catch (error) {
    signal.throwIfAborted();
    if (silence.signal.aborted) return { reason: `it was silent for ${SILENCE_SECONDS} s` };
    // fetch reports every fault of the network as a TypeError.
    if (!(error instanceof TypeError)) throw error;
    return {
      reason:
        received > 0 ? 'the download was cut off' : `it could not be reached (${messageOf(error.cause ?? error)})`,
    };
  } finally {
    clearTimeout(timer);
  }
  const fault = await download.faultOf?.();
  return fault ? { reason: fault } : null;
}

export async function fetchFile(download: Download, connection: Connection): Promise<void> {
  const { progress, signal } = connection;
  const countDown = async (seconds: number, reason: string): Promise<void> => {
    for (let left = Math.ceil(seconds); left > 0; left--) {
      progress(`Trying again for ${download.what} in ${left} s, as ${reason}`);
      await sleep(1000, undefined, { signal }).catch(() => signal.throwIfAborted());
    }
  };
  for (let tries = 1; ; tries++) {
    const setback = await attempt(download, connection);
    if (!setback) return;
    if (tries === ATTEMPTS) {
      throw new UserError(
        `Could not fetch ${download.what} from ${download.url} in ${ATTEMPTS} tries: ${setback.reason}. Nothing was changed.`,
      );
    }
    await (connection.wait ?? countDown)(setback.waitSeconds ?? 2 ** (tries - 1), setback.reason);
  }
}
