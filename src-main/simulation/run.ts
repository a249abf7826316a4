/** The two ways to run a campaign: for its figures alone, or with the full record that is stored. */
import type { Campaign } from '../../src-shared/campaign.ts';
import { Recorder } from './recorder.ts';
import { prepareScenario, type RunData } from './scenario.ts';
import { simulate } from './simulate.ts';
import { Tally } from './tally.ts';

export function measureRun(campaign: Campaign, data: RunData): Tally {
  const tally = new Tally(prepareScenario(campaign, data));
  simulate(tally.scenario, tally);
  return tally;
}

export interface RecordedRun {
  record: Recorder;
  simulationMs: number;
}

/** `onCycle` hears the fraction done, and may throw to stop the run. */
export function recordRun(campaign: Campaign, data: RunData, onCycle?: (fraction: number) => void): RecordedRun {
  const record = new Recorder(prepareScenario(campaign, data));
  const began = performance.now();
  simulate(record.scenario, record, onCycle);
  return { record, simulationMs: performance.now() - began };
}
