/** Why drivers did not take a task, and what happened to it on the way. */
import type { Message } from '../messages.ts';

export const UNSOLD_REASONS = {
  'no-driver': 'No idle driver',
  'too-dear': 'Reserve below every bid',
  'no-budget': 'No budget',
  deadline: 'Deadline',
  queue: 'Its turn never came',
  held: 'Held by the operator',
  window: 'Window closed',
  'no-ride': 'No passing ride',
  'van-first': 'A van came first',
  'no-auction': 'Not bought from drivers',
} as const;

export type UnsoldReason = keyof typeof UNSOLD_REASONS;

export interface UnsoldTasks {
  /** Every task that was neither awarded nor withdrawn, in the run's order. */
  tasks: { task: string; reason: UnsoldReason }[];
  /** Commonest first, each with the setting that would help. */
  reasons: { reason: UnsoldReason; tasks: number; advice: Message }[];
}

export interface StoryStep {
  /** From the window's start. */
  seconds: number;
  /** The auctions that the step tells of; several where it fared alike in each. Empty for any other step. */
  cycles: number[];
  /** For several auctions, that of the last. */
  sentence: string;
}
