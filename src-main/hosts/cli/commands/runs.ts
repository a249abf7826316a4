import type { Command } from 'commander';
import { UserError } from '../../../../src-shared/errors.ts';
import type { SettledAuction } from '../../../../src-shared/results/auction.ts';
import { loadCampaign } from '../../../service/files/campaign-file.ts';
import { outputFile, setOption, wholeNumber } from '../options.ts';
import { withSession, type Session } from '../session.ts';
import { auctionText } from '../text/auctions.ts';
import { realismText } from '../text/realism.ts';
import { cyclesText, runsText, summaryText } from '../text/runs.ts';
import { paragraphs } from '../text/table.ts';

interface ShowOptions {
  cycle?: number;
  utility?: string;
  lp?: string;
}

async function show(
  { service, call, print }: Session,
  runId: number,
  { cycle, utility, lp }: ShowOptions,
): Promise<void> {
  if (cycle === undefined) {
    if (utility ?? lp) throw new UserError('--utility and --lp are about one auction. Name its cycle with --cycle.');
    const run = await call('runs.get', { runId });
    const cycles = await call('runs.cycles', { runId });
    const { figures } = await call('app.info', {});
    const againstVans = await call('runs.againstVans', { runId });
    return print({ ...run, cycles, againstVans }, () =>
      paragraphs(summaryText(run.summary, figures, againstVans), cyclesText(cycles)),
    );
  }
  const auction = await call('auctions.get', { runId, cycle });
  const shown: SettledAuction = auction;
  if (utility) shown.utility = await call('auctions.utility', { runId, cycle, driver: utility });
  if (lp) await call('auctions.exportLp', { runId, cycle, target: service.grant(lp, 'write') });
  const heading = [`Run ${runId}, cycle ${cycle}, ${auction.time}.`, auction.cycleBudget.sentence];
  print(shown, () => paragraphs(heading, auctionText(shown)));
}

export function registerRuns(program: Command): void {
  program
    .command('new')
    .description('print a campaign for a city, as close to the street as its data allows')
    .requiredOption('--city <name>', 'a city with roads and trips')
    .option('--date <day>', 'a day with trips, such as 2016-02-29 (default: the busiest)')
    .option('--out <file>', 'write it to this file instead', outputFile)
    .action(({ city, date, out }: { city: string; date?: string; out?: string }, command: Command) =>
      withSession(command, async ({ service, call, print, warn }) => {
        const target = out === undefined ? undefined : service.grant(out, 'write');
        const { campaign, notes } = await call('campaigns.new', { city, date, target });
        notes.forEach((note) => warn(note));
        print(campaign, () =>
          out ? paragraphs([`Wrote “${campaign.name}” to ${out}.`]) : JSON.stringify(campaign, null, 2),
        );
      }),
    );

  program
    .command('run')
    .description('run a campaign and store the run')
    .argument('[campaign]', 'a campaign file (default: the demo campaign, on a generated city)')
    .addOption(setOption())
    .action((file: string | undefined, { set }: { set?: string[] }, command: Command) =>
      withSession(command, async (session) => {
        const summary = await session.call('runs.start', { campaign: await loadCampaign(session, file, set) });
        summary.warnings.forEach((warning) => session.warn(warning));
        const { figures } = await session.call('app.info', {});
        // Only a run that has planned vans already is kept waiting while they are planned alone.
        const compares = 'totalCost' in summary && !command.optsWithGlobals().json;
        const against = compares ? await session.call('runs.againstVans', { runId: summary.runId }) : undefined;
        session.print(summary, () => summaryText(summary, figures, against));
      }),
    );

  const runs = program
    .command('runs')
    .description('list the stored runs, newest first')
    .action((_: unknown, command: Command) =>
      withSession(command, async ({ call, print }) => {
        const listed = await call('runs.list', {});
        print(listed, () => runsText(listed));
      }),
    );

  runs
    .command('remove')
    .description('remove a run for good, and give its space back')
    .argument('<run>', 'the run’s id', wholeNumber(1))
    .action((runId: number, _: unknown, command: Command) =>
      withSession(command, async ({ call, print }) => {
        const removal = await call('runs.remove', { runId });
        print(removal, () => paragraphs([removal.sentence]));
      }),
    );

  program
    .command('show')
    .description('show a run and its cycles, or explain one cycle’s auction')
    .argument('<run>', 'the run’s id', wholeNumber(1))
    .option('--cycle <n>', 'explain this cycle’s auction', wholeNumber(1))
    .option('--utility <driver>', 'add this driver’s utility as a function of its bid')
    .option('--lp <file>', 'write the auction’s winner selection as an LP file')
    .action((runId: number, options: ShowOptions, command: Command) =>
      withSession(command, (session) => show(session, runId, options)),
    );

  program
    .command('realism')
    .description('set a run’s ride times, speeds and lengths beside the trip records')
    .argument('<run>', 'the run’s id', wholeNumber(1))
    .action((runId: number, _: unknown, command: Command) =>
      withSession(command, async ({ call, print, warn }) => {
        const realism = await call('runs.realism', { runId });
        realism.warnings.forEach((warning) => warn(warning));
        print(realism, () => realismText(realism));
      }),
    );
}
