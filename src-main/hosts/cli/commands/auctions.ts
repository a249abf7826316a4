import { Option, type Command } from 'commander';
import { UserError } from '../../../../src-shared/errors.ts';
import type { SettledAuction } from '../../../../src-shared/results/auction.ts';
import { readJsonFile } from '../../../service/files/json-file.ts';
import { decimal, wholeNumber } from '../options.ts';
import { withSession, type Session } from '../session.ts';
import { auctionText, gainLines } from '../text/auctions.ts';
import { paragraphs } from '../text/table.ts';

interface CheckOptions {
  verify?: boolean;
  timeLimit?: number;
}

interface AuctionOptions extends CheckOptions {
  audit?: boolean;
  utility?: string;
  lp?: string;
}

function timeLimitOption(): Option {
  return new Option('--time-limit <seconds>', 'how long GLPK may take per auction (default: 30)').argParser(decimal);
}

async function settleFile({ service, call, print }: Session, file: string, options: AuctionOptions): Promise<void> {
  const { audit, verify, utility: utilityOf, lp, timeLimit: timeLimitSeconds } = options;
  service.grant(file, 'read');
  const content = await readJsonFile(file);
  const isList = Array.isArray(content);
  const entries: unknown[] = isList ? content : [content];
  if (lp && entries.length !== 1)
    throw new UserError(`An LP file holds one auction, and ${file} has ${entries.length}.`);
  const lpTarget = lp ? service.grant(lp, 'write') : undefined;

  const results: SettledAuction[] = [];
  for (const auction of entries) {
    try {
      results.push(await call('auctions.settle', { auction, audit, verify, utilityOf, lpTarget, timeLimitSeconds }));
    } catch (error) {
      throw isList && error instanceof UserError
        ? new UserError(`Entry ${results.length + 1}: ${error.message}`)
        : error;
    }
  }
  const numbered = (result: SettledAuction, at: number): string => `Auction ${at + 1}, ${auctionText(result)}`;
  print(isList ? results : results[0], () => (isList ? results.map(numbered).join('\n\n\n') : auctionText(results[0])));
  if (results.some((result) => result.verified === false)) throw new UserError('GLPK did not confirm every result.');
}

async function auditRun({ call, print }: Session, runId: number, { verify, timeLimit }: CheckOptions): Promise<void> {
  const audit = await call('auctions.auditRun', { runId });
  const verification = verify ? await call('auctions.verifyRun', { runId, timeLimitSeconds: timeLimit }) : null;
  const doubts = (verification?.cycles ?? [])
    .filter((checked) => !checked.verification.verified)
    .map((checked) => `  Cycle ${checked.cycle}: ${checked.verification.sentence}`);
  print({ ...audit, ...(verification && { verified: verification.verified, verification }) }, () =>
    paragraphs(
      [...audit.findings, ...gainLines(audit.profitableDeviations)],
      verification ? [verification.sentence, ...doubts] : [],
    ),
  );
  if (verification?.verified === false) throw new UserError('GLPK did not confirm every auction.');
}

export function registerAuctions(program: Command): void {
  program
    .command('auction')
    .description('settle and explain the auction, or the list of auctions, in a file')
    .argument('<file>', 'a JSON file of tasks and offers')
    .option('--audit', 'check the budget and the payments, and search for gains from false bids')
    .option('--verify', 'confirm the winners and payments with GLPK')
    .option('--utility <driver>', 'add this driver’s utility as a function of its bid')
    .option('--lp <file>', 'write the winner selection as an LP file')
    .addOption(timeLimitOption())
    .action((file: string, options: AuctionOptions, command: Command) =>
      withSession(command, (session) => settleFile(session, file, options)),
    );

  program
    .command('audit')
    .description('audit every auction of a run')
    .argument('<run>', 'the run’s id', wholeNumber(1))
    .option('--verify', 'also confirm every auction with GLPK')
    .addOption(timeLimitOption())
    .action((runId: number, options: CheckOptions, command: Command) =>
      withSession(command, (session) => auditRun(session, runId, options)),
    );
}
