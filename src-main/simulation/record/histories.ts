/**
 * Each task's changes of state. A task may be offered and come back unsold in auction after auction, and such a stretch
 * is one entry, so that a history does not grow with the length of the run.
 */
import type { RunTask, TaskState } from '../../../src-shared/results/run.ts';

/** First offered at `seconds`, back in the queue `lasting` later, and alike in so many auctions in a row. */
type Stretch = [seconds: number, state: 'released', lasting: number, auctions: number];

export type ShortHistory = (RunTask['history'][number] | Stretch)[];

export class Histories {
  private readonly lists: ShortHistory[];
  /** When each task that is on offer now was offered, or -1. */
  private readonly offeredAt: Float64Array;
  /** The stretch that each task's history ends with, if any, and the auction and the second of its cycle that extend it. */
  private readonly stretches: (Stretch | null)[];
  private readonly nextAuction: Int32Array;
  private readonly intoCycle: Float64Array;

  constructor(tasks: number) {
    this.lists = Array.from({ length: tasks }, () => []);
    this.offeredAt = new Float64Array(tasks).fill(-1);
    this.stretches = this.lists.map(() => null);
    this.nextAuction = new Int32Array(tasks);
    this.intoCycle = new Float64Array(tasks);
  }

  of(task: number): ShortHistory {
    const offeredAt = this.offeredAt[task];
    return offeredAt < 0 ? this.lists[task] : [...this.lists[task], [offeredAt, 'released']];
  }

  /** `auctions` counts those held so far, and `cycleStart` is of the current cycle. */
  add(task: number, seconds: number, state: TaskState, auctions: number, cycleStart: number): void {
    const offeredAt = this.offeredAt[task];
    this.offeredAt[task] = state === 'released' ? seconds : -1;
    if (offeredAt >= 0 && state === 'waiting') {
      return this.cameBack(task, offeredAt, seconds - offeredAt, auctions, offeredAt - cycleStart);
    }
    if (offeredAt < 0 && state === 'released') return;
    if (offeredAt >= 0) this.lists[task].push([offeredAt, 'released']);
    if (state !== 'released') this.lists[task].push([seconds, state]);
    this.stretches[task] = null;
  }

  private cameBack(task: number, offeredAt: number, lasting: number, auction: number, intoCycle: number): void {
    const stretch = this.stretches[task];
    const follows = this.nextAuction[task] === auction && this.intoCycle[task] === intoCycle;
    if (follows && stretch?.[2] === lasting) stretch[3]++;
    else this.lists[task].push((this.stretches[task] = [offeredAt, 'released', lasting, 1]));
    this.nextAuction[task] = auction + 1;
    this.intoCycle[task] = intoCycle;
  }
}

/** `auctionStarts` has the start of each cycle that held an auction, in order. */
export function inFull(short: ShortHistory, auctionStarts: number[]): RunTask['history'] {
  const history: RunTask['history'] = [];
  for (const entry of short) {
    if (entry.length === 2) {
      history.push(entry);
      continue;
    }
    const [seconds, , lasting, auctions] = entry;
    const first = auctions > 1 ? auctionStarts.findLastIndex((start) => start <= seconds) : 0;
    for (let nth = 0; nth < auctions; nth++) {
      const offeredAt = nth === 0 ? seconds : seconds + auctionStarts[first + nth] - auctionStarts[first];
      history.push([offeredAt, 'released'], [offeredAt + lasting, 'waiting']);
    }
  }
  return history;
}
