/** The calls that pages have under way, so that a page can cancel one and long work ends with its page. */
import { setTimeout as sleep } from 'node:timers/promises';
import type { Progress } from '../../../src-shared/calls/define.ts';
import type { Reply } from '../../../src-shared/errors.ts';
import type { Service } from '../service.ts';

const MOST_SETTLING_MS = 5000;

export interface PageCall {
  id: string;
  name: string;
  input: unknown;
  /** Passes progress to the page. False once the page has gone. */
  report: (progress: Progress) => boolean;
}

export class PageCalls {
  private readonly running = new Map<string, { cancellation: AbortController; reply: Promise<unknown> }>();

  /** A call whose page has gone is cancelled at its next report. A save makes none, and so survives a reload. */
  run(service: Service, { id, name, input, report }: PageCall): Promise<Reply<unknown>> {
    const cancellation = new AbortController();
    const onProgress = (progress: Progress): void => {
      if (!report(progress)) cancellation.abort();
    };
    const reply = service.dispatch(name, input, { onProgress, signal: cancellation.signal });
    this.running.set(id, { cancellation, reply });
    return reply.finally(() => this.running.delete(id));
  }

  cancel(id: string): void {
    this.running.get(id)?.cancellation.abort();
  }

  /** Waits a little for the calls under way, since a page saves its last edit as it closes. */
  async settle(): Promise<void> {
    const replies = Array.from(this.running.values(), ({ reply }) => reply);
    await Promise.race([Promise.all(replies), sleep(MOST_SETTLING_MS, undefined, { ref: false })]);
  }
}
