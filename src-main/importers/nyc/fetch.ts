/** Fetches one address into a file, and tries again, from where it stopped, where that may help. */
import { closeSync, openSync, writeSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Response } from 'undici';
import { messageOf, UserError } from '../../../src-shared/errors.ts';
import { VERSION } from '../../../src-shared/version.ts';
import { wordWriteError } from '../../store/file/staged-file.ts';
import type { Progress } from '../files/source.ts';
import { LIMITS, MEGABYTE, tooLarge } from '../limits.ts';
import type { Arrival } from './arrival.ts';
import { openRoute, type Route } from './proxy.ts';

const USER_AGENT = `Curbsense/${VERSION} (desktop console for city sensing campaigns)`;

const ATTEMPTS = 4;
/** What Overpass asks of a client that it has turned away. */
const BUSY_SECONDS = 30;
/** Overpass says 429 to a client that asks too much, and 504 when it has no room for anyone. */
const BUSY_STATUSES = [429, 502, 503, 504];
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
  arrival: Arrival;
  /** Posted as a form. */
  form?: Record<string, string>;
  /** Added to the message where the host does not have the file. */
  ifMissing?: string;
  /** Gives what is wrong with an answer that came whole and claims success, or null. */
  faultOf: () => Promise<string | null>;
  /** For a host that reports being busy inside such an answer. */
  faultMeansBusy?: boolean;
}

interface Setback {
  reason: string;
  waitSeconds?: number;
}

/** The header gives either seconds or a date. */
function secondsAsked({ headers }: Response): number {
  const text = headers.get('retry-after') ?? '';
  const seconds = Number(text) || (Date.parse(text) - Date.now()) / 1000;
  return seconds > 0 ? Math.min(seconds, LONGEST_WAIT_SECONDS) : 0;
}

function refusal({ what, url, ifMissing = '' }: Download, response: Response, { advice }: Route): Setback {
  const { status } = response;
  const reason = `it answered ${status} ${response.statusText}`.trim();
  const asked = secondsAsked(response);
  if (BUSY_STATUSES.includes(status)) return { reason, waitSeconds: Math.max(BUSY_SECONDS, asked) };
  if (status >= 500 || status === 408) return { reason, waitSeconds: asked || undefined };
  // A file store that hides its listing answers 403 for a file that it does not have.
  const missing = status === 403 || status === 404;
  throw new UserError(`Could not fetch ${what} from ${url}: ${reason}.${missing ? ifMissing : ''}${advice}`);
}

/** The outer errors say only that the request failed. */
function rootCause(error: unknown): unknown {
  return error instanceof Error && error.cause ? rootCause(error.cause) : error;
}

async function attempt(download: Download, { progress, signal }: Connection, route: Route): Promise<Setback | null> {
  const { what, url, arrival, form } = download;
  const { fetch } = await import('undici');
  const silence = new AbortController();
  const timer = setTimeout(() => silence.abort(), 1000 * SILENCE_SECONDS);
  let received = 0;
  try {
    progress(`Asking for ${what}`);
    const rest = form ? null : arrival.askForRest();
    const had = arrival.bytes;
    const response = await fetch(url, {
      method: form ? 'POST' : 'GET',
      body: form && new URLSearchParams(form),
      headers: { 'user-agent': USER_AGENT, ...rest },
      signal: AbortSignal.any([signal, silence.signal]),
      dispatcher: route.dispatcher,
    });
    const isRest = response.status === 206 && response.headers.get('content-range')?.startsWith(`bytes ${had}-`);
    if (rest && !isRest && [206, 416].includes(response.status)) {
      await response.body?.cancel();
      arrival.discard();
      return { reason: 'it could not send the rest' };
    }
    if (!response.ok) {
      await response.body?.cancel();
      return refusal(download, response, route);
    }
    if (!isRest) arrival.begin(response.headers);
    received = isRest ? had : 0;
    const expected = received + Number(response.headers.get('content-length'));
    // Nothing else is awaited, since a body that is cut off drops whatever has not been read yet.
    const file = openSync(arrival.path, 'r+');
    try {
      for await (const chunk of response.body ?? []) {
        timer.refresh();
        if (received + chunk.length > LIMITS.streamedBytes) {
          arrival.discard();
          throw tooLarge(url, LIMITS.streamedBytes);
        }
        for (let done = 0; done < chunk.length;)
          done += writeSync(file, chunk, done, chunk.length - done, received + done);
        received += chunk.length;
        progress(
          `Downloading ${what}, ${(received / MEGABYTE).toFixed(1)} MB`,
          received <= expected ? received / expected : null,
        );
      }
    } finally {
      closeSync(file);
    }
  } catch (error) {
    signal.throwIfAborted();
    if (silence.signal.aborted) return { reason: `it was silent for ${SILENCE_SECONDS} s` };
    // fetch reports every fault of the network as a TypeError.
    if (!(error instanceof TypeError)) throw wordWriteError(error, arrival.path);
    return {
      reason: received > 0 ? 'the download was cut off' : `it could not be reached (${messageOf(rootCause(error))})`,
    };
  } finally {
    clearTimeout(timer);
  }
  const fault = await download.faultOf();
  if (fault === null) return null;
  arrival.discard();
  return { reason: fault, waitSeconds: download.faultMeansBusy ? BUSY_SECONDS : undefined };
}

export async function fetchFile(download: Download, connection: Connection): Promise<void> {
  const { progress, signal } = connection;
  if (download.arrival.isWhole && (await download.faultOf()) === null) return;
  const countDown = async (seconds: number, reason: string): Promise<void> => {
    for (let left = Math.ceil(seconds); left > 0; left--) {
      progress(`Trying again for ${download.what} in ${left} s, as ${reason}`);
      await sleep(1000, undefined, { signal }).catch(() => signal.throwIfAborted());
    }
  };
  const route = await openRoute();
  try {
    for (let tries = 1; ; tries++) {
      const setback = await attempt(download, connection, route);
      if (!setback) return download.arrival.finish();
      if (tries === ATTEMPTS) {
        throw new UserError(
          `Could not fetch ${download.what} from ${download.url} in ${ATTEMPTS} tries: ${setback.reason}.${route.advice}`,
        );
      }
      await (connection.wait ?? countDown)(setback.waitSeconds ?? 2 ** (tries - 1), setback.reason);
    }
  } finally {
    await route.dispatcher.destroy();
  }
}
