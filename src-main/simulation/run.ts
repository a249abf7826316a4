/** The two ways to run a campaign: for its figures alone, or with the full record that is stored. */
import type { Campaign } from '../../src-shared/campaign/campaign.ts';
import type { OnProgress } from './events.ts';
import { Tally } from './measures/tally.ts';
import { Recorder } from './record/recorder.ts';
import { prepareScenario, type RunData } from './scenario/scenario.ts';
import { simulate } from './simulate.ts';

export function measureRun(campaign: Campaign, data: RunData, progress?: OnProgress): Tally {
  const tally = new Tally(prepareScenario(campaign, data, progress));
  simulate(tally.scenario, tally.listeners, progress);
  return tally;
}

export interface RecordedRun {
  record: Recorder;
  simulationMs: number;
}

export function recordRun(campaign: Campaign, data: RunData, progress?: OnProgress): RecordedRun {
  const record = new Recorder(prepareScenario(campaign, data, progress));
  const began = performance.now();
  simulate(record.scenario, record.listeners, progress);
  return { record, simulationMs: performance.now() - began };
}
