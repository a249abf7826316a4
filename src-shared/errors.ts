/** Errors that a user can act on, and the form in which any outcome crosses a thread or process boundary. */

/** One fault in an input. `path` is dotted, such as `bids.min`, and empty when the whole input is at fault. */
export interface Problem {
  path: string;
  message: string;
}

/** A failure whose message names its cause and is shown as it is. Any other error is a defect. */
export class UserError extends Error {
  readonly problems: Problem[];

  constructor(message: string, problems: Problem[] = []) {
    super(message);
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
}

export type Reply<Value> = { ok: true; value: Value } | { ok: false; failure: Failure };

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function toFailure(error: unknown): Failure {
  const message = messageOf(error);
  if (error instanceof UserError) return { kind: 'user', message, problems: error.problems };
  return { kind: error instanceof CancelledError ? 'cancelled' : 'internal', message, problems: [] };
}

/** The value of a reply, or the error that it stands for. */
export function unwrap<Value>(reply: Reply<Value>): Value {
  if (reply.ok) return reply.value;
  const { kind, message, problems } = reply.failure;
  if (kind === 'cancelled') throw new CancelledError();
  throw kind === 'user' ? new UserError(message, problems) : new Error(message);
}
