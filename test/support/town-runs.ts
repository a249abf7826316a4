import { recordRun } from '../../src-main/simulation/run.ts';
import { loadRunData } from '../../src-main/store/cities/run-data.ts';
import { townCampaign } from './small-city.ts';

/** The full record of the town's campaign with these changes. */
export function runTown(db, changes = {}) {
  const campaign = townCampaign(changes);
  return recordRun(campaign, loadRunData(db, campaign)).record;
}
