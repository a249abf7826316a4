/** The small town behind a service, and its runs made one by one, apart from the sweep's machinery. */
import { measureRun } from '../../src-main/simulation/run.ts';
import { loadRunData } from '../../src-main/store/cities/run-data.ts';
import { scratchPath, scratchService, scratchWorkspace } from '../support/scratch.ts';
import { addTown, townCampaign } from '../support/small-city.ts';

export function townService() {
  const workspace = scratchPath();
  const db = scratchWorkspace(workspace);
  const roads = addTown(db);
  const tally = (changes) => measureRun(townCampaign(changes), loadRunData(db, townCampaign(changes)));
  return {
    workspace,
    db,
    roads,
    service: scratchService(workspace),
    tally,
    alone: (changes) => tally(changes).metrics(),
  };
}
