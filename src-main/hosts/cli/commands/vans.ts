import { Option, type Command } from 'commander';
import { MOST_ITERATIONS } from '../../../../src-shared/calls/vans.ts';
import { UserError } from '../../../../src-shared/errors.ts';
import { formatMoney } from '../../../../src-shared/money.ts';
import type { CsvOptions } from '../../../../src-shared/results/exports.ts';
import {
  STOP_LIST_FORMATS,
  type RoundsPlan,
  type StopListFormat,
  type VanRound,
} from '../../../../src-shared/results/rounds.ts';
import { counted, formatCount } from '../../../../src-shared/text.ts';
import { loadCampaign } from '../../../service/files/campaign-file.ts';
import { once, outputFile, setOption, wholeNumber, withCsvOptions } from '../options.ts';
import { withSession } from '../session.ts';
import { paragraphs, printable, table } from '../text/table.ts';

interface StopListOptions extends Partial<CsvOptions> {
  format?: StopListFormat;
}

type PlanOptions = StopListOptions & { set?: string[]; iterations?: number; out?: string };
type ExportOptions = StopListOptions & { out: string; van?: string };

const EXTENSIONS = STOP_LIST_FORMATS.map((format) => `.${format}`).join(', ');

function withStopListOptions(command: Command): Command {
  const format = new Option('--format <format>', 'the format, whatever the extension').choices(STOP_LIST_FORMATS);
  return withCsvOptions(command.addOption(format));
}

function roundText(round: VanRound): string {
  const { van, depot, stops, km, cost } = round;
  const clock = (time: string): string => time.replace(round.depart.slice(0, 11), '');
  const heading =
    `${van} leaves ${depot.name || depot.id} at ${round.depart} and is back at ${clock(round.return)}: ` +
    `${counted(stops.length, 'stop')}, ${km.toFixed(3)} km, ${formatMoney(cost)}.`;
  const rows = stops.map((stop) => [clock(stop.arrive), clock(stop.leave), stop.km.toFixed(3), stop.task, stop.name]);
  const columns = stops.some(({ name }) => name) ? 5 : 4;
  const head = ['Arrive', 'Leave', 'km', 'Task', 'Name'].slice(0, columns);
  return `${printable(heading)}\n${table(
    head,
    rows.map((row) => row.slice(0, columns)),
  )}`;
}

function roundsText(plan: RoundsPlan): string {
  const { tasks, unreached, rounds, km, cost, sensorCost } = plan;
  const done = `${formatCount(tasks - unreached.length)} of ${counted(tasks, 'task')}`;
  return paragraphs(
    ...rounds.map(roundText),
    unreached.map(({ task, reason }) => `${task} is not reached. ${reason}`),
    [
      `${done} on ${counted(rounds.length, 'round')}: ${km.toFixed(3)} km, costing ${formatMoney(cost)}.`,
      ...(sensorCost > 0 ? [`With a sensor in each van: ${formatMoney(plan.totalCost)}.`] : []),
      `By the paper’s measure, one dedicated trip per task, they cost ${formatMoney(plan.dedicatedCost)}.`,
      ...(plan.generated ? ['The city is generated, so these figures describe no real place.'] : []),
    ],
  );
}

export function registerVans(program: Command): void {
  const command = program
    .command('rounds')
    .description('plan rounds on which your own vans do all of a campaign’s tasks')
    .argument('[campaign]', 'a campaign file (default: the demo campaign, on a generated city)')
    .addOption(setOption())
    .option('--iterations <n>', 'search this long (default: by the number of tasks)', wholeNumber(0, MOST_ITERATIONS))
    .option('--out <file>', `write the stop lists too: ${EXTENSIONS}`, outputFile);
  withStopListOptions(command).action((file: string | undefined, options: PlanOptions) =>
    withSession(command, async (session) => {
      const { set, iterations, out, format, semicolons, plain } = options;
      if (out === undefined && (format || semicolons || plain))
        throw new UserError('--format, --semicolons and --plain are for the file that --out names.');
      const campaign = await loadCampaign(session, file, set);
      const target = out === undefined ? undefined : session.service.grant(out, 'write');
      const plan = await session.call('vans.rounds', {
        campaign,
        iterations,
        target,
        format,
        csv: { semicolons, plain },
      });
      plan.warnings.forEach((warning) => session.warn(warning));
      session.print(plan, () => roundsText(plan) + (out === undefined ? '' : `\n${printable(`Wrote ${out}.`)}`));
    }),
  );
}

export function registerStopLists(exporting: Command): void {
  const command = exporting
    .command('rounds')
    .description('each van’s stop list with times, for a run by vans or a mix')
    .argument('<run>', 'the run’s id', wholeNumber(1))
    .requiredOption('--out <file>', `the file to write: ${EXTENSIONS}`, outputFile)
    .option('--van <id>', 'only this van’s rounds', once);
  withStopListOptions(command).action((runId: number, { out, van, format, semicolons, plain }: ExportOptions) =>
    withSession(command, async ({ service, call, print }) => {
      const csv = { semicolons, plain };
      const result = await call('vans.export', { runId, van, target: service.grant(out, 'write'), format, csv });
      const held = `${counted(result.stops, 'stop')} on ${counted(result.rounds, 'round')}`;
      print({ ...result, file: out }, () => printable(`Wrote ${out}: ${held}.`));
    }),
  );
}
