/** The calls that pages have under way, so that a page can cancel one and long work ends with its page. */
import type { Progress } from '../../src-shared/calls/define.ts';
import type { Reply } from '../../src-shared/errors.ts';
import type { Service } from './service.ts';

export interface PageCall {
  id: string;
  name: string;
  input: unknown;
  /** Passes progress to the page. False once the page has gone. */
  report: (progress: Progress) => boolean;
}

export class PageCalls {
  private readonly running = new Map<string, AbortController>();

  /** A call whose page has gone is cancelled at its next report. A save makes none, and so survives a reload. */
  async run(service: Service, { id, name, input, report }: PageCall): Promise<Reply<unknown>> {
    const cancellation = new AbortController();
    this.running.set(id, cancellation);
    const onProgress = (progress: Progress): void => {
      if (!report(progress)) cancellation.abort();
    };
    const reply = await service.dispatch(name, input, { onProgress, signal: cancellation.signal });
    this.running.delete(id);
    return reply;
  }

  cancel(id: string): void {
    this.running.get(id)?.abort();
  }
}
