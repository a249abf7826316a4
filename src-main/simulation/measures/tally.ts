/** A run's books with every measure that applies to it. */
import { toMessage, type Note } from '../../../src-shared/messages.ts';
import type { Metrics } from '../../../src-shared/results/run.ts';
import type { Observer } from '../events.ts';
import { outcomeWarnings } from '../warnings.ts';
import { Books } from './books.ts';
import { MEASURES } from './index.ts';

export class Tally extends Books {
  private readonly gauges = MEASURES.flatMap((measure) => measure.start(this) ?? []);

  /** Whoever must hear of the run's events. */
  get listeners(): Partial<Observer>[] {
    return [this, ...this.gauges];
  }

  metrics(): Metrics {
    const values = this.gauges.flatMap((gauge) => Object.entries(gauge.values()));
    return Object.fromEntries(values.filter(([, value]) => value !== undefined)) as Metrics;
  }

  warnings(): string[] {
    return this.notes().map((note) => toMessage(note).line);
  }

  /** The warnings with their remedies. */
  notes(): Note[] {
    const { campaign, warnings } = this.scenario;
    const measured = this.gauges.flatMap((gauge) => gauge.warnings?.() ?? []);
    return [...warnings, ...outcomeWarnings(campaign, this.cycles, this.held.size > 0), ...measured];
  }
}
