/** The command line's entry. Its worker takes longer to load than it does, and so starts first. */
import { withHeadStart } from '../../service/threads/pool.ts';

await withHeadStart(async () => (await import('./program.ts')).runCommand());
