/** Runs the command line as a process of its own: from source, or with `CURBSENSE_TEST_BUILT` as it was last built. */
import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { ROOT } from './shared-data.ts';

export const CLI = join(ROOT, process.env.CURBSENSE_TEST_BUILT ? 'out/main/cli.js' : 'src-main/hosts/cli/main.ts');

/** Gives `{ code, stdout, stderr }`. */
export function cli(workspace, args, options = {}) {
  return new Promise((done) => {
    const all = [CLI, '--workspace', workspace, ...args.map(String)];
    execFile(process.execPath, all, { maxBuffer: 2 ** 28, ...options }, (error, stdout, stderr) =>
      done({ code: error ? (error.code ?? 1) : 0, stdout, stderr }),
    );
  });
}

/** The JSON that a command prints. Throws with its message if it fails. */
export async function cliJson(workspace, args, options = {}) {
  const { code, stdout, stderr } = await cli(workspace, [...args, '--json'], options);
  if (code !== 0) throw new Error(`Exit ${code}: ${stderr}`);
  return JSON.parse(stdout);
}
