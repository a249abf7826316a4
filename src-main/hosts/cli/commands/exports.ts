import { Option, type Command } from 'commander';
import {
  countRows,
  EXPORT_KINDS,
  EXPORTS,
  type ExportFormat,
  type ExportInfo,
  type ExportKind,
  type ExportResult,
} from '../../../../src-shared/results/exports.ts';
import { once, outputFile, wholeNumber, withCsvOptions } from '../options.ts';
import { withSession } from '../session.ts';
import { printable } from '../text/table.ts';
import { registerStopLists } from './vans.ts';

interface ExportOptions {
  out: string;
  format?: ExportFormat;
  search?: string;
  driver?: string;
  task?: string;
  fromCycle?: number;
  toCycle?: number;
  semicolons?: boolean;
  plain?: boolean;
  audit?: boolean;
}

function writtenText(kind: ExportKind, out: string, { rows, selection }: ExportResult): string {
  return printable(`Wrote ${out}: ${countRows(kind, rows)}.${selection ? ` Filtered: ${selection}.` : ''}`);
}

function registerKind(parent: Command, kind: ExportKind): void {
  const { help, formats, filters }: ExportInfo = EXPORTS[kind];
  const command = parent
    .command(kind)
    .description(help[0].toLowerCase() + help.slice(1, -1))
    .argument('<run>', 'the run’s id', wholeNumber(1))
    .requiredOption(
      '--out <file>',
      `the file to write: ${formats.map((format) => `.${format}`).join(', ')}`,
      outputFile,
    )
    .addOption(new Option('--format <format>', 'the format, whatever the extension').choices(formats));
  if (filters) {
    command
      .option('--search <text>', 'only lines with this in any text column, in any case', once)
      .option('--driver <id>', 'only this driver’s payments', once)
      .option('--task <id>', 'only this task’s payments, with all its visits', once)
      .option('--from-cycle <n>', 'only from this cycle on', wholeNumber(1))
      .option('--to-cycle <n>', 'only up to and including this cycle', wholeNumber(1));
  }
  if (formats.includes('csv')) withCsvOptions(command);
  if (kind === 'report') command.option('--no-audit', 'leave out the audit, which is slow on a large fleet');

  command.action((runId: number, options: ExportOptions) =>
    withSession(command, async ({ service, call, print }) => {
      const { out, format, semicolons, plain, audit, search, driver, task, fromCycle, toCycle } = options;
      const filter = { search, driver, task, fromCycle, toCycle };
      const target = service.grant(out, 'write');
      const csv = { semicolons, plain };
      const result = await call('exports.write', { runId, kind, target, format, filter, csv, audit });
      print({ ...result, file: out }, () => writtenText(kind, out, result));
    }),
  );
}

export function registerExports(program: Command): void {
  const parent = program
    .command('export')
    .description('write a run’s ledger, report, statements, tasks or rounds to a file');
  for (const kind of EXPORT_KINDS) registerKind(parent, kind);
  registerStopLists(parent);

  parent
    .command('campaign')
    .description('a campaign file with the settings of a run, or of a saved campaign')
    .argument('[run]', 'the run’s id', wholeNumber(1))
    .option('--saved <id>', 'a saved campaign instead, as "campaigns" lists them', wholeNumber(1))
    .requiredOption('--out <file>', 'the JSON file to write', outputFile)
    .action((runId: number | undefined, { saved, out }: { saved?: number; out: string }, command: Command) =>
      withSession(command, async ({ service, call, print }) => {
        const result = await call('exports.campaign', {
          runId,
          campaignId: saved,
          target: service.grant(out, 'write'),
        });
        print({ ...result, file: out }, () => printable(`Wrote ${out}.`));
      }),
    );
}
