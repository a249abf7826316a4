/** Finds the temporary files and folders that a killed process could not remove. */
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { codeOf } from './file-errors.ts';

function isRunning(pid: number): boolean {
  try {
    // Signal 0 only asks.
    return process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) !== 'ESRCH';
  }
}

/** The paths of those whose owner has ended. The pattern's first group is the owner's process id. */
export function abandonedIn(folder: string, pattern: RegExp): string[] {
  return readdirSync(folder).flatMap((name) => {
    const pid = pattern.exec(name)?.[1];
    return pid && !isRunning(Number(pid)) ? join(folder, name) : [];
  });
}
