/** Errors that a user can act on, and the form in which any outcome crosses a thread or process boundary. */
import { isPlain, toMessage, type Message, type Note } from './messages.ts';

/** One fault in an input. `path` is dotted, such as `bids.min`, and empty when the whole input is at fault. */
export interface Problem {
  path: string;
  message: string;
  /** The message with its remedies, if it has any. It names its own subject, so the console shows no path. */
  told?: Message;
}

/** A failure whose message names its cause and is shown as it is. Any other error is a defect. */
export class UserError extends Error {
  readonly problems: Problem[];
  readonly told: Message;

  constructor(message: Note, problems: Problem[] = []) {
    super(toMessage(message).line);
    this.told = toMessage(message);
    this.problems = problems;
  }
}

export class CancelledError extends Error {
  constructor() {
    super('Cancelled. Nothing was changed.');
  }
}

export interface Failure {
  kind: 'user' | 'cancelled' | 'internal';
  message: string;
  problems: Problem[];
  /** The message with its remedies, where that is more than `message`. */
  told?: Message;
}

export type Reply<Value> = { ok: true; value: Value } | { ok: false; failure: Failure };

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** What the console shows of an error. */
export function toldOf(error: unknown): Message {
  return error instanceof UserError ? error.told : toMessage(messageOf(error));
}

export function toFailure(error: unknown): Failure {
  const message = messageOf(error);
  if (error instanceof UserError) {
    const { problems, told } = error;
    return { kind: 'user', message, problems, ...(!isPlain(told) && { told }) };
  }
  return { kind: error instanceof CancelledError ? 'cancelled' : 'internal', message, problems: [] };
}

/** The value of a reply, or the error that it stands for. */
export function unwrap<Value>(reply: Reply<Value>): Value {
  if (reply.ok) return reply.value;
  const { kind, message, problems, told } = reply.failure;
  if (kind === 'cancelled') throw new CancelledError();
  throw kind === 'user' ? new UserError(told ?? message, problems) : new Error(message);
}
