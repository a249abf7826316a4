/** Accounts for every row of a file: kept, or skipped for a reason. */
import { SKIP_REASONS, type RowCounts } from '../../src-shared/data/imports.ts';
import type { UserError } from '../../src-shared/errors.ts';
import { flag, joined, reported, say, type Note } from '../../src-shared/messages.ts';
import { counted, formatCount } from '../../src-shared/text.ts';
import type { Source } from './files/source.ts';
import { NAME_PROJECTION } from './plausibility.ts';

const EXAMPLES = 5;

const ADVICE: Record<string, Note> = {
  swappedCoordinates: 'Exchange the latitude and longitude in the file.',
  badCoordinates: NAME_PROJECTION,
  outsideBox: say`Check the box, which is west, south, east and north${flag('bbox', '--bbox')}.`,
  outsideCity: 'Check that the file belongs to this city.',
  unknownZone: say`Import the city’s zones again, with the column of the ids that this file uses${flag(null, 'import zones --map id=COLUMN')}.`,
  unknownNode: say`Check that both files use the same junction ids, or map the columns that do${flag('mapping', '--map')}.`,
};

export class Tally {
  imported = 0;
  readonly skipped: Record<string, number> = {};
  readonly examples: Record<string, number[]> = {};
  private readonly firstValues: Record<string, string> = {};

  /** `values` says what the row holds, and is asked only of a reason's first row. */
  skip(reason: string, line: number, values?: () => string): void {
    this.firstValues[reason] ??= values?.() ?? '';
    this.skipped[reason] = (this.skipped[reason] ?? 0) + 1;
    const lines = (this.examples[reason] ??= []);
    if (lines.length < EXAMPLES && !lines.includes(line)) lines.push(line);
  }

  get rows(): number {
    return Object.values(this.skipped).reduce((total, count) => total + count, this.imported);
  }

  counts(notes: Iterable<Note>): RowCounts {
    return {
      rows: this.rows,
      imported: this.imported,
      skipped: this.skipped,
      examples: this.examples,
      ...reported('notes', notes),
    };
  }

  /** A sentence for each reason, commonest first. */
  sentences(source: Source): string[] {
    const [one, many] = source.placeWords;
    return this.reasons().map((reason) => {
      const lines = this.examples[reason];
      const more = this.skipped[reason] > lines.length ? ', …' : '';
      const values =
        this.firstValues[reason] && ` ${lines.length > 1 ? 'The first' : 'It'} has ${this.firstValues[reason]}.`;
      return `${SKIP_REASONS[reason]}: ${formatCount(this.skipped[reason])} (${lines.length > 1 ? many : one} ${lines.join(', ')}${more}).${values}`;
    });
  }

  skipNotes(source: Source): string[] {
    return this.sentences(source).map((sentence) => `Skipped. ${sentence}`);
  }

  /** The error for a file of which nothing is left. `thing` is what it should have held; `particular` is advice by reason. */
  nothingUsable(source: Source, thing: string, particular: Record<string, Note> = {}): UserError {
    if (this.rows === 0) return source.error(`has no ${thing}s: there are no rows in it.`);
    const advice = { ...ADVICE, ...particular }[this.reasons()[0]] ?? [];
    return source.error(
      joined([`has no usable ${thing} in its ${counted(this.rows, 'row')}.`, this.sentences(source), advice].flat()),
    );
  }

  private reasons(): string[] {
    return Object.keys(this.skipped).sort((a, b) => this.skipped[b] - this.skipped[a]);
  }
}
