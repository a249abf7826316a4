/** A stored run beside its trip records. A run is a function of its campaign and data, so its rides are driven again. */
import { UserError } from '../../../src-shared/errors.ts';
import { reported } from '../../../src-shared/messages.ts';
import { formatFigure } from '../../../src-shared/results/figures.ts';
import {
  gapOf,
  LEFT_OUT_REASONS,
  type LeftOutReason,
  type Realism,
  type RideMeans,
} from '../../../src-shared/results/realism.ts';
import type { Run } from '../../../src-shared/results/run.ts';
import { counted, formatCount, formatPercent } from '../../../src-shared/text.ts';
import { RideCheck } from '../../simulation/measures/realism.ts';
import { prepareScenario, type RunData } from '../../simulation/scenario/scenario.ts';
import { simulate } from '../../simulation/simulate.ts';
import { loadRunData } from '../../store/cities/run-data.ts';
import { getRun } from '../../store/runs/runs.ts';
import type { Context } from '../context.ts';

function dataOf({ db }: Context, { campaign, fingerprints, summary }: Run): RunData {
  const refusal = (cause: string): UserError =>
    new UserError(`Run ${summary.runId} can no longer be set beside its trip records. ${cause}`);
  let data;
  try {
    data = loadRunData(db, campaign, true, fingerprints.fit);
  } catch (error) {
    throw error instanceof UserError ? refusal(error.message) : error;
  }
  const { roads, zones, trips } = fingerprints;
  if (data.roadsHash === roads && (data.zonesHash ?? '') === zones && data.tripsHash === trips) return data;
  throw refusal('The city’s roads, zones or trips have changed since. Run the campaign afresh.');
}

function verdict({ served, rideSeconds }: RideMeans, { noDropoffTime }: Realism['leftOut']): string {
  const [observed, simulated] = [rideSeconds.observed, rideSeconds.simulated].map((seconds) =>
    formatFigure('seconds', seconds ?? undefined),
  );
  const gap = gapOf(rideSeconds);
  if (served === 0) return 'The run served no ride, so there is nothing to compare.';
  if (gap === null) {
    const lack = noDropoffTime === served ? 'a drop-off time' : 'a believable drop-off time';
    return `None of the served trips has ${lack}, so ride times cannot be checked. A simulated ride takes ${simulated} on average.`;
  }
  const by = `${formatPercent(Math.abs(gap))} ${gap < 0 ? 'less' : 'more'}`;
  return `Over ${counted(rideSeconds.rides, 'ride')}, a simulated ride takes ${simulated} on average against ${observed} recorded: ${by}.`;
}

function caveatsOf({ campaign }: Run, { served, rideSeconds }: RideMeans, leftOut: Realism['leftOut']): string[] {
  const leftOutOf = (what: string, reasons: LeftOutReason[]): string => {
    const parts = reasons.flatMap((why) =>
      leftOut[why] ? `${formatCount(leftOut[why])} ${LEFT_OUT_REASONS[why]}` : [],
    );
    return parts.length > 0 ? `Left out of the ${what}: ${parts.join('; ')}.` : '';
  };
  return [
    leftOut.noDropoffTime === served ? '' : leftOutOf('times', ['noDropoffTime', 'absurdTime', 'absurdSpeed']),
    leftOut.noLength === served
      ? 'The records have no ride lengths.'
      : leftOutOf('lengths', ['noLength', 'absurdLength']),
    campaign.travel.model === 'learned' && rideSeconds.rides > 0
      ? 'The travel times may have been learned from these very trips. The calibration gives its error on trips that it held out.'
      : '',
  ].filter(Boolean);
}

export function checkRealism(context: Context, runId: number): Realism {
  const run = getRun(context.db, runId);
  context.progress('Placing trips on the roads');
  const scenario = prepareScenario(run.campaign, dataOf(context, run), context.progress);
  const check = new RideCheck(scenario);
  simulate(scenario, [check], context.progress);
  const { leftOut } = check;
  const means = check.means();
  if (means.served !== run.summary.matched) {
    throw new UserError(`Run ${runId} no longer serves the same rides. Verify it to see what has changed.`);
  }
  return {
    runId,
    ...means,
    byHour: check.byHour(),
    leftOut,
    sentence: verdict(means, leftOut),
    caveats: caveatsOf(run, means, leftOut),
    ...reported('warnings', check.warnings()),
  };
}
