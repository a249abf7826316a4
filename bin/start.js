/** `npm start`: the desktop app, or the console in a browser where Electron cannot start. */
import { join } from 'node:path';
import { ensureBuilt } from './build.js';
import { exitLike } from './child.js';
import { runDesktop } from './electron.js';

const say = (line) => process.stderr.write(`${line}\n`);

const root = join(import.meta.dirname, '..');

// npm runs scripts in the checkout, but a workspace's path is relative to where the user typed it.
process.chdir(process.env.INIT_CWD ?? '.');

await ensureBuilt().catch((error) => {
  say(error.message);
  process.exit(1);
});
const { ending, obstacle } = await runDesktop(root, process.argv.slice(2), { say });
if (ending) exitLike(ending);
else {
  say(`Electron cannot start (${obstacle}), so the console is served to your browser at this address:`);
  process.argv.splice(2, 0, 'serve', '--open');
  await import('./curbsense.js');
}
