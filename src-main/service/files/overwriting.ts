/** The one guard on what an output may replace. Every file that a call writes passes it, in `context.pathOf`. */
import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { campaignSchema } from '../../../src-shared/campaign/campaign.ts';
import { UserError } from '../../../src-shared/errors.ts';
import { hasLog } from '../../store/file/inspection.ts';
import { isPartOfWorkspace, isSameFile, withoutLogSuffix } from '../../store/file/own-files.ts';

/** Files that hold a user's work. Each may be replaced only by another of its kind. */
export type KeptKind = 'campaign' | 'workspace';

export interface Overwriting {
  workspacePath: string;
  /** The files that the command reads. */
  inputs: string[];
  /** Lets anything be replaced but the workspace in use. */
  force: boolean;
}

const HEAD_BYTES = 2 ** 16;
const KIND_NAMES: Record<KeptKind, string> = { campaign: 'a campaign file', workspace: 'a workspace' };

/** Dropping the zeros is all the decoding that ASCII in UTF-16 needs. Empty where there is no file to read. */
function headOf(path: string): string {
  let descriptor: number | undefined;
  try {
    if (!statSync(path).isFile()) return '';
    descriptor = openSync(path, 'r');
    const head = Buffer.alloc(HEAD_BYTES);
    return head.toString('latin1', 0, readSync(descriptor, head)).replaceAll('\0', '');
  } catch {
    return '';
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/** Goes by most of the outermost keys and does not parse, since a campaign with a mistake in it is still someone's work. */
function looksLikeCampaign(head: string): boolean {
  if (!/^[^!-~]*\{/.test(head)) return false;
  let [depth, lead] = [0, 0];
  for (const [token, key, colon] of head.matchAll(/"((?:[^"\\]|\\.)*)"\s*(:?)|[[\]{}]/g)) {
    if (key === undefined) depth += '[{'.includes(token) ? 1 : -1;
    else if (depth === 1 && colon) lead += Object.hasOwn(campaignSchema.shape, key) ? 1 : -1;
  }
  return lead > 0;
}

function kindOf(path: string): KeptKind | null {
  // Reading a workspace that this process has open would drop its locks, and one that is open has a log.
  if (hasLog(withoutLogSuffix(path))) return 'workspace';
  const head = headOf(path);
  if (head.startsWith('SQLite format 3')) return 'workspace';
  return looksLikeCampaign(head) ? 'campaign' : null;
}

export function requireApartFromWorkspace(path: string, workspacePath: string, use: string): void {
  if (isPartOfWorkspace(path, workspacePath))
    throw new UserError(`Cannot ${use} ${path}: it is the workspace itself. Choose another file.`);
}

/** Throws unless `path` may be written. `writing` is the kind of the new file, if it is one that is kept. */
export function requireWritable(path: string, { workspacePath, inputs, force }: Overwriting, writing?: KeptKind): void {
  requireApartFromWorkspace(path, workspacePath, 'write');
  if (force) return;
  const refusal = (cause: string): UserError =>
    new UserError(`Cannot write ${path}: ${cause}. Choose another name; on the command line, --force replaces it.`);
  if (inputs.some((input) => isSameFile(input, path))) throw refusal('this command reads it');
  const kind = kindOf(path);
  if (kind !== null && kind !== writing) throw refusal(`it is ${KIND_NAMES[kind]}`);
}
