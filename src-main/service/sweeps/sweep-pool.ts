/** The threads that make a sweep's runs. They outlive the call, because a thread's first runs on a city are its slowest. */
import { availableParallelism, totalmem } from 'node:os';
import { Piscina } from 'piscina';
import { unwrap, type Reply } from '../../../src-shared/errors.ts';
import type { RunOrder, RunReport } from './sweep-worker.ts';
import { workerFile } from '../threads/worker-file.ts';

const IDLE_MS = 60_000;
/** Once the shared road distances are full, each thread fills caches of its own. */
const BYTES_PER_WORKER = 2 ** 30;
/** One more than a thread can work on, so that it never waits to be handed the next. */
const ORDERS_PER_WORKER = 2;

let pool: Piscina<RunOrder, Reply<RunReport>> | undefined;

function defaultWorkers(): number {
  const memory = Math.min(totalmem(), process.constrainedMemory() || Infinity);
  return Math.max(1, Math.min(availableParallelism(), Math.floor(memory / BYTES_PER_WORKER)));
}

async function poolOf(workers: number): Promise<Piscina<RunOrder, Reply<RunReport>>> {
  if (pool?.maxThreads === workers) return pool;
  await pool?.destroy();
  pool = new Piscina({
    filename: workerFile('sweeps/sweep-worker'),
    minThreads: 0,
    maxThreads: workers,
    concurrentTasksPerWorker: ORDERS_PER_WORKER,
    idleTimeout: IDLE_MS,
  });
  // A thread that dies between runs is replaced; unheard, its error would end this one.
  return pool.on('error', () => undefined);
}

export interface PoolWork<Item> {
  items: Item[];
  orderOf: (item: Item) => Omit<RunOrder, 'stopped'>;
  /** May throw, which stops the other runs. */
  onReport: (item: Item, report: RunReport) => void;
  signal: AbortSignal;
  workers?: number;
}

/** Settles only when no run is still being made, and fails with the first failure. */
export async function makeRuns<Item>({ items, orderOf, onReport, signal, workers }: PoolWork<Item>): Promise<void> {
  if (items.length === 0) return;
  const threads = await poolOf(workers ?? defaultWorkers());
  const stopped = new Int32Array(new SharedArrayBuffer(4));
  const failures: unknown[] = [];
  const stop = (failure: unknown): void => {
    failures.push(failure);
    Atomics.store(stopped, 0, 1);
  };
  const cancel = (): void => stop(signal.reason);
  signal.throwIfAborted();
  signal.addEventListener('abort', cancel);
  let next = 0;
  const feed = async (): Promise<void> => {
    while (next < items.length && failures.length === 0) {
      const item = items[next++];
      onReport(item, unwrap(await threads.run({ ...orderOf(item), stopped })));
    }
  };
  await Promise.all(Array.from({ length: ORDERS_PER_WORKER * threads.maxThreads }, () => feed().catch(stop)));
  signal.removeEventListener('abort', cancel);
  if (failures.length > 0) throw failures[0];
}
