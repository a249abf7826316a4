/** Loads a campaign for a command: reads its file, applies `--set`, and reads in the task and depot files it names. */
import { dirname, resolve } from 'node:path';
import type { FileRef } from '../../../src-shared/calls/define.ts';
import type { Caller } from '../../../src-shared/calls/index.ts';
import { campaignSchema } from '../../../src-shared/campaign/campaign.ts';
import {
  isRecord,
  parseSettingValue,
  settingAt,
  withSettings,
  type Settings,
} from '../../../src-shared/campaign/settings.ts';
import { readOptions } from '../../../src-shared/data/imports.ts';
import { UserError } from '../../../src-shared/errors.ts';
import { label } from '../../../src-shared/fields.ts';
import { validate } from '../../../src-shared/validate.ts';
import { readJsonFile } from './json-file.ts';

export interface CampaignReader {
  service: { grant: (path: string, use: 'read') => FileRef };
  call: Caller;
  warn: (message: string) => void;
}

/** Setting one way of giving tasks replaces the others, so that `--set tasks.file=...` means just that file. */
const TASK_SOURCES = ['tasks.random', 'tasks.points', 'tasks.file'];

function parseChanges(sets: string[]): Settings {
  const changes = sets.map((set): [string, unknown] => {
    const equals = set.indexOf('=');
    if (equals < 1) throw new UserError(`--set takes path=value, such as budget=1500, not "${set}".`);
    const [path, text] = [set.slice(0, equals).trim(), set.slice(equals + 1)];
    // A path on the command line is relative to where the command runs, not to the campaign's file.
    return [path, path.endsWith('.file') ? resolve(text) : parseSettingValue(path, text)];
  });
  const replacesTasks = changes.some(([path, value]) => TASK_SOURCES.includes(path) && value !== null);
  const replaced = [
    ...(replacesTasks ? [...TASK_SOURCES, 'tasks.options'] : []),
    ...(changes.some(([path]) => path === 'depots.file') ? ['depots'] : []),
  ];
  return Object.fromEntries([...replaced.map((path) => [path, null]), ...changes]);
}

async function withFilesRead(reader: CampaignReader, campaign: Settings, folder: string): Promise<Settings> {
  // Faults in these two are the campaign's, and are reported when it is checked.
  const city = label.safeParse(campaign.city).data;
  const maxRoadDistanceMetres = campaignSchema.shape.sensing.safeParse(campaign.sensing).data?.maxRoadDistanceMetres;
  const pointsOf = async (key: 'tasks' | 'depots'): Promise<Settings[] | undefined> => {
    const file = settingAt(campaign, `${key}.file`);
    if (file === undefined) return undefined;
    if (typeof file !== 'string' || file === '') throw new UserError(`${key}.file must be the path of a file.`);
    const options = validate(readOptions, settingAt(campaign, `${key}.options`) ?? {}, `${key}.options`);
    const ref = reader.service.grant(resolve(folder, file), 'read');
    const { points, notes } = await reader
      .call('data.readPoints', { file: ref, city, maxRoadDistanceMetres, options })
      .catch((error: unknown) => {
        if (!(error instanceof UserError && error.told.remedies.some(({ of }) => of === 'file'))) throw error;
        throw new UserError(
          `${error.message} In a campaign, such options go under ${key}.options: ${Object.keys(readOptions.shape).join(', ')}.`,
        );
      });
    for (const note of notes) reader.warn(`${ref.name}: ${note}`);
    return points;
  };
  const tasks = await pointsOf('tasks');
  const depots = await pointsOf('depots');
  const listed = settingAt(campaign, 'tasks.points');
  return withSettings(campaign, {
    ...(tasks && {
      'tasks.points': [...(Array.isArray(listed) ? listed : []), ...tasks],
      'tasks.file': null,
      'tasks.options': null,
    }),
    ...(depots && { depots: depots.map(({ id, name, lon, lat }) => ({ id, name, lon, lat })) }),
  }) as Settings;
}

/** From a file, a ready campaign, or else the demo's. The result is still to be checked, which the call that takes it does. */
export async function loadCampaign(
  reader: CampaignReader,
  source: string | Settings | undefined,
  sets: string[] = [],
): Promise<Settings> {
  const changes = parseChanges(sets);
  const file = typeof source === 'string' ? source : undefined;
  // The grant makes it one of the command's inputs, which no output may replace.
  if (file !== undefined) reader.service.grant(file, 'read');
  const written =
    file === undefined ? (source ?? (await reader.call('app.demoCampaign', {}))) : await readJsonFile(file);
  if (!isRecord(written) || Array.isArray(written))
    throw new UserError(`${file} must hold one campaign, as a JSON object.`);
  return withFilesRead(reader, withSettings(written, changes) as Settings, dirname(file ?? '.'));
}
