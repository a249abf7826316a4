import type { Command } from 'commander';
import type { CampaignListing } from '../../../../src-shared/calls/campaigns.ts';
import { UserError } from '../../../../src-shared/errors.ts';
import { counted } from '../../../../src-shared/text.ts';
import { loadCampaign } from '../../../service/files/campaign-file.ts';
import { setOption, wholeNumber } from '../options.ts';
import { withSession } from '../session.ts';
import { paragraphs, printable, table } from '../text/table.ts';

function campaignsText(campaigns: CampaignListing[]): string {
  if (campaigns.length === 0) return 'This workspace has no saved campaigns.';
  return table(
    ['Campaign', 'Name', 'City', 'Last run'],
    campaigns.map(({ id, name, city, lastRunId }) => [id, name, city, lastRunId ?? '']),
  );
}

function registerCampaigns(program: Command): void {
  const importing = program.commands.find((command) => command.name() === 'import') as Command;
  importing
    .command('campaign')
    .description('add a campaign file to the saved campaigns')
    .argument('<file>', 'a campaign file')
    .addOption(setOption())
    .action((file: string, { set }: { set?: string[] }, command: Command) =>
      withSession(command, async (session) => {
        const added = await session.call('workspace.addCampaign', { campaign: await loadCampaign(session, file, set) });
        added.warnings.forEach((warning) => session.warn(warning));
        session.print(added, () => printable(`Saved "${added.campaign.name}" as campaign ${added.campaign.id}.`));
      }),
    );

  program
    .command('campaigns')
    .description('list the saved campaigns')
    .action((_: unknown, command: Command) =>
      withSession(command, async ({ call, print }) => {
        const campaigns = await call('campaigns.list', {});
        print(campaigns, () => campaignsText(campaigns));
      }),
    );
}

export function registerWorkspace(program: Command): void {
  program
    .command('verify')
    .description('run a stored run again and confirm an identical ledger and results, or say what changed')
    .argument('<run>', 'the run’s id', wholeNumber(1))
    .action((runId: number, _: unknown, command: Command) =>
      withSession(command, async ({ call, print }) => {
        const found = await call('workspace.verifyRun', { runId });
        print(found, () => paragraphs([found.sentence], found.changes, found.differences));
        if (!found.identical)
          throw new UserError(`Run ${runId} was not reproduced. ${[...found.changes, ...found.differences][0]}`);
      }),
    );

  registerCampaigns(program);

  program
    .command('backup')
    .description('copy the workspace, even while it is in use')
    .requiredOption('--out <file>', 'the copy, itself a workspace')
    .option('--force', 'replace the file if it exists')
    .action(({ out, force = false }: { out: string; force?: boolean }, command: Command) =>
      withSession(command, async ({ service, call, print }) => {
        const { bytes } = await call('workspace.backup', { target: service.grant(out, 'write'), overwrite: force });
        print({ file: out, bytes }, () => printable(`Wrote ${out}: ${(bytes / 1e6).toFixed(1)} MB.`));
      }),
    );

  program
    .command('check')
    .description('read the whole workspace, and reconcile every run')
    .action((_: unknown, command: Command) =>
      withSession(command, async ({ call, print }) => {
        const found = await call('workspace.check', {});
        const sound = `The workspace is sound: format ${found.format}, ${counted(found.runs, 'run')}.`;
        print(found, () => paragraphs(found.sound ? [sound] : found.problems));
        if (!found.sound)
          throw new UserError(`The workspace has ${counted(found.problems.length, 'problem')}. Go back to a backup.`);
      }),
    );
}
