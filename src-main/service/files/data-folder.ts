import { join } from 'node:path';
import envPaths from 'env-paths';

/** The user's data folder for Curbsense. `CURBSENSE_HOME` overrides it. */
export function dataFolder(): string {
  return process.env.CURBSENSE_HOME || envPaths('curbsense', { suffix: '' }).data;
}

export function defaultWorkspacePath(): string {
  return join(dataFolder(), 'workspace.curbsense');
}
