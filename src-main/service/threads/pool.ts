/** The threads that run a service's calls. It imports little, so that a host can start them before it loads the rest. */
import { Piscina } from 'piscina';
import type { Reply } from '../../../src-shared/errors.ts';
import type { Job } from './job.ts';
import { workerFile } from './worker-file.ts';

export type Pool = Piscina<Job, Reply<unknown>>;

/** Enough that quick calls still answer while several long ones run. */
const MOST_THREADS = 6;
const IDLE_MS = 60_000;
/** Left to itself, V8 lets short-lived garbage take about 150 MB more during a long import. */
const YOUNG_HEAP_MEGABYTES = 48;

let started: Pool | undefined;

function newPool(): Pool {
  const pool = new Piscina<Job, Reply<unknown>>({
    filename: workerFile('threads/worker'),
    minThreads: 1,
    maxThreads: MOST_THREADS,
    idleTimeout: IDLE_MS,
    atomics: 'disabled',
    resourceLimits: { maxYoungGenerationSizeMb: YOUNG_HEAP_MEGABYTES },
  });
  // A worker that dies between jobs is replaced; unheard, its error would end the host.
  return pool.on('error', () => undefined);
}

/** The one that was started ahead, if any is. */
export function takePool(): Pool {
  const pool = started ?? newPool();
  started = undefined;
  return pool;
}

/** Starts the first service's thread now, so that it loads on another core while `host` does. */
export async function withHeadStart(host: () => Promise<unknown>): Promise<void> {
  started = newPool();
  try {
    await host();
  } finally {
    await started?.destroy();
  }
}
