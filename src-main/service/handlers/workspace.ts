import { existsSync } from 'node:fs';
import type { ImportedCampaign, workspaceCalls } from '../../../src-shared/calls/workspace.ts';
import { checkCampaign } from '../../../src-shared/campaign/campaign-rules.ts';
import { campaignSchema } from '../../../src-shared/campaign/campaign.ts';
import { settingAt, withSettings } from '../../../src-shared/campaign/settings.ts';
import { UserError } from '../../../src-shared/errors.ts';
import { validate } from '../../../src-shared/validate.ts';
import { mechanismNamed } from '../../auction/mechanisms/index.ts';
import { saveCampaign } from '../../store/campaigns.ts';
import { loadRunData } from '../../store/cities/run-data.ts';
import { backUp } from '../../store/file/backup.ts';
import { formatOf } from '../../store/file/inspection.ts';
import { fileProblems, runIds, runProblems } from '../../store/file/soundness.ts';
import { read } from '../../store/workspace.ts';
import type { Context, Handlers } from '../context.ts';
import { readJsonFile } from '../files/json-file.ts';
import { reproduceRun } from '../runs/reproduce.ts';

function refusalOf(attempt: () => unknown): string[] {
  try {
    attempt();
    return [];
  } catch (error) {
    if (error instanceof UserError) return [error.message];
    throw error;
  }
}

/** A campaign that cannot run here yet is still kept, since its city's data may follow. */
function addCampaign(context: Context, written: unknown, subject: string): ImportedCampaign {
  const campaign = validate(campaignSchema, written, subject);
  const { db } = context;
  const warnings = [
    ...checkCampaign(campaign).problems.map(({ path, message }) => `${path}: ${message}`),
    ...refusalOf(() => mechanismNamed(campaign.mechanism)),
    ...refusalOf(() => loadRunData(db, campaign)),
  ];
  return { campaign: saveCampaign(db, campaign), warnings };
}

/** After a mistyped path, a backup or a clean bill of health for a new, empty workspace would mislead. */
function requireWorkspace({ workspacePath }: Context): void {
  if (!existsSync(workspacePath)) throw new UserError(`There is no workspace at ${workspacePath}.`);
}

export const handlers: Handlers<typeof workspaceCalls> = {
  'workspace.verifyRun': ({ runId }, context) => reproduceRun(context, runId),

  'workspace.addCampaign': ({ campaign }, context) => addCampaign(context, campaign, 'The campaign'),

  async 'workspace.importCampaign'({ file }, context) {
    let written = await readJsonFile(context.pathOf(file, 'read'), file.name);
    const unread: string[] = [];
    // Only the file that the user chose may be read, not those that it names.
    for (const [points, dropped] of Object.entries({ tasks: 'tasks.file', depots: 'depots' })) {
      const named = settingAt(written, `${points}.file`);
      if (typeof named !== 'string') continue;
      written = withSettings(written, { [dropped]: null });
      unread.push(`Its ${points} are in another file, ${named}, which was not read. Add them from that file.`);
    }
    const { campaign, warnings } = addCampaign(context, written, `The campaign in ${file.name}`);
    return { campaign, warnings: [...unread, ...warnings] };
  },

  'workspace.backup'({ target, overwrite }, context) {
    const path = context.pathOf(target, 'write', 'workspace');
    if (!overwrite && existsSync(path))
      throw new UserError(`${path} exists already. Choose another name, or replace it with --force.`);
    requireWorkspace(context);
    context.progress('Copying the workspace');
    return { file: target.name, bytes: backUp(context.db, path) };
  },

  'workspace.check'(_, context) {
    requireWorkspace(context);
    const { db, progress } = context;
    progress('Reading every page');
    return read(db, () => {
      const problems = fileProblems(db);
      const runs = runIds(db);
      runs.forEach((runId, done) => {
        progress(`Checking run ${runId}`, done / runs.length);
        problems.push(...runProblems(db, runId));
      });
      return { sound: problems.length === 0, format: formatOf(db), runs: runs.length, problems };
    });
  },
};
