/** `node open.ts FILE [trial]` opens a workspace and closes it, upgrading it through the trial formats if asked. */
import { openWorkspace } from '../../src-main/store/workspace.ts';
import { TRIAL_MIGRATIONS } from './trial-migrations.ts';

const [path, trial] = process.argv.slice(2);
openWorkspace(path, trial && TRIAL_MIGRATIONS).close();
