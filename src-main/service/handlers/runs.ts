import type { runCalls } from '../../../src-shared/calls/runs.ts';
import { netChange, spareBudget } from '../../../src-shared/campaign/budget-cuts.ts';
import { cycleCount, parseCampaign } from '../../../src-shared/campaign/campaign-rules.ts';
import type { Action } from '../../../src-shared/campaign/campaign.ts';
import { UserError } from '../../../src-shared/errors.ts';
import { formatMoney, sumUnits, type Units } from '../../../src-shared/money.ts';
import { creditsOf } from '../../exporters/provenance.ts';
import { replayCycle } from '../../simulation/replay/replay.ts';
import { travelFor } from '../../simulation/scenario/scenario.ts';
import { getRunFit } from '../../store/cities/fits.ts';
import { loadRunData } from '../../store/cities/run-data.ts';
import { readLedger } from '../../store/runs/ledger.ts';
import { getMovements } from '../../store/runs/movements.ts';
import { giveSpaceBack, removeRun } from '../../store/runs/remove-run.ts';
import { getCycles, getDrivers, getStoredRun, getRunCity, getTasks, listRuns, getRun } from '../../store/runs/runs.ts';
import type { Handlers } from '../context.ts';
import { runAndStore } from '../runs/running.ts';

/** `left` remains at cycle `first`. What is spent after it is not known yet, so a later cut is held to the most there can be. */
function requireCovered(all: Action[], added: Action[], first: number, left: Units): void {
  const made = all.slice(0, all.length - added.length);
  for (const [cycle, actions] of Map.groupBy(added, (action) => action.cycle)) {
    const before = [
      ...made.filter((action) => action.cycle > first && action.cycle <= cycle),
      ...added.filter((action) => action.cycle < cycle),
    ];
    const { amount, because } = spareBudget(all, cycle, sumUnits([left, netChange(before)]));
    const cut = -netChange(actions);
    if (cut > amount) {
      throw new UserError(
        `Only ${formatMoney(amount)} is left at cycle ${cycle}${because}, so ${formatMoney(cut)} cannot be taken out.`,
      );
    }
  }
}

export const handlers: Handlers<typeof runCalls> = {
  'runs.start': ({ campaign, campaignId }, context) =>
    runAndStore(context, parseCampaign(campaign), { campaignId: campaignId ?? null, parent: null }),

  'runs.branch'({ runId, actions }, context) {
    const run = getRun(context.db, runId);
    const campaign = parseCampaign({ ...run.campaign, actions: [...run.campaign.actions, ...actions] });
    const { roadsHash, zonesHash, tripsHash } = loadRunData(context.db, campaign, true, run.fingerprints.fit);
    const { roads, zones, trips } = run.fingerprints;
    if (roadsHash !== roads || (zonesHash ?? '') !== zones || tripsHash !== trips) {
      throw new UserError(
        `The city’s data has changed since run ${runId}, so its earlier cycles would differ. Run the campaign afresh.`,
      );
    }
    const cycle = Math.min(...actions.map((action) => action.cycle));
    const { budgetLeft, spent } = getCycles(context.db, runId)[cycle - 1];
    requireCovered(campaign.actions, actions, cycle, sumUnits([budgetLeft, spent]));
    return runAndStore(
      context,
      campaign,
      { campaignId: run.campaignId, parent: { runId, cycle } },
      run.fingerprints.fit,
    );
  },

  'runs.remove'({ runId }, { db, progress }) {
    const { name } = getStoredRun(db, runId).summary;
    progress('Removing the run');
    removeRun(db, runId);
    const freedBytes = giveSpaceBack(db);
    const space =
      freedBytes === null
        ? '. The file could not be made smaller now, so later runs will use the space'
        : `, and freed ${(Math.ceil(freedBytes / 1e5) / 10).toFixed(1)} MB`;
    return { runId, name, freedBytes, sentence: `Removed run ${runId} of “${name}”${space}.` };
  },

  'runs.list': ({ campaignId }, { db }) => listRuns(db, campaignId),
  'runs.get': ({ runId }, { db }) => getStoredRun(db, runId),
  'runs.cycles': ({ runId }, { db }) => getCycles(db, runId),
  'runs.tasks': ({ runId }, { db }) => getTasks(db, runId),
  'runs.drivers': ({ runId }, { db }) => getDrivers(db, runId),
  'runs.ledger': ({ runId, filter }, { db }) => [...readLedger(db, runId, filter)],

  // These three load on use, with their libraries, so that a run does not wait for them.
  'runs.againstVans': async ({ runId }, context) =>
    (await import('../runs/against-vans.ts')).runAgainstVans(context, runId),
  'runs.realism': async ({ runId }, context) => (await import('../runs/realism.ts')).checkRealism(context, runId),
  async 'runs.map'({ runId }, { db }) {
    const { drawCity } = await import('../../city/drawing.ts');
    const run = getRun(db, runId);
    const { summary } = run;
    const credits = creditsOf(run).sort();
    return { name: summary.city, generated: summary.generated, credits, ...drawCity(getRunCity(db, runId)) };
  },

  'runs.replay'({ runId, cycle }, { db }) {
    const { campaign } = getRun(db, runId);
    const last = cycleCount(campaign);
    if (cycle > last) throw new UserError(`Run ${runId} has no cycle ${cycle}; its last is ${last}.`);
    const city = getRunCity(db, runId);
    return replayCycle(
      campaign,
      city.roads,
      travelFor(campaign, city, getRunFit(db, runId)),
      getMovements(db, runId),
      cycle,
    );
  },
};
