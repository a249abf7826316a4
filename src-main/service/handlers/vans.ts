import { statSync } from 'node:fs';
import type { vanCalls } from '../../../src-shared/calls/vans.ts';
import { parseCampaign } from '../../../src-shared/campaign/campaign-rules.ts';
import type { Campaign } from '../../../src-shared/campaign/campaign.ts';
import { UserError } from '../../../src-shared/errors.ts';
import { say, setting } from '../../../src-shared/messages.ts';
import { STOP_LIST_FORMATS, type DrawnRound, type RoundsPlan } from '../../../src-shared/results/rounds.ts';
import { formatAmong } from '../../exporters/export-run.ts';
import { taskDoers } from '../../exporters/vans/doers.ts';
import { onlyVan, originOfPlan, originOfRun, stopListChunks } from '../../exporters/vans/stop-lists.ts';
import { writeWholeFile } from '../../exporters/whole-file.ts';
import { travelFor } from '../../simulation/scenario/scenario.ts';
import { planRounds } from '../../simulation/vans/plan-rounds.ts';
import { requireCityWithRoads } from '../../store/cities/cities.ts';
import { loadCity } from '../../store/cities/city-cache.ts';
import { fitFor } from '../../store/cities/fits.ts';
import { listImports } from '../../store/cities/imports.ts';
import { getStopLists } from '../../store/runs/rounds.ts';
import { getRun } from '../../store/runs/runs.ts';
import { read } from '../../store/workspace.ts';
import type { Context, Handlers } from '../context.ts';

function planned({ db, progress }: Context, campaign: Campaign, iterations?: number): [RoundsPlan, () => DrawnRound[]] {
  const { city, fit, generated } = read(db, () => {
    const stored = requireCityWithRoads(db, campaign.city);
    const { fit } = fitFor(db, campaign, stored);
    return { city: loadCity(db, stored), fit, generated: stored.generated };
  });
  const { drawn, ...plan } = planRounds(campaign, city, travelFor(campaign, city, fit), iterations, progress);
  return [{ ...plan, generated }, drawn];
}

export const handlers: Handlers<typeof vanCalls> = {
  async 'vans.rounds'({ campaign: input, iterations, target, format: asked, csv }, context) {
    const campaign = parseCampaign(input);
    if (!target) return planned(context, campaign, iterations)[0];
    const format = asked ?? formatAmong(STOP_LIST_FORMATS, target.name);
    let made: RoundsPlan | undefined;
    // Planned only once the target is open, so that a bad one is refused before a long search and not after it.
    async function* chunks(): AsyncGenerator<string | Uint8Array> {
      const [plan, drawn] = planned(context, campaign, iterations);
      const roads = listImports(context.db, campaign.city).filter(({ kind }) => kind === 'roads');
      made = plan;
      yield* stopListChunks({ ...plan, rounds: drawn() }, originOfPlan(plan, roads), format, csv);
    }
    await writeWholeFile(context.pathOf(target, 'write'), chunks());
    return made as RoundsPlan;
  },

  'vans.ofRun': ({ runId }, { db }) => getStopLists(db, runId),
  'vans.doers': ({ runId }, { db }) => taskDoers(db, runId),

  async 'vans.export'({ runId, van, target, format: asked, csv }, { db, pathOf }) {
    const format = asked ?? formatAmong(STOP_LIST_FORMATS, target.name);
    const run = getRun(db, runId);
    if (run.campaign.procurement === 'auction') {
      throw new UserError(
        say`Run ${runId} bought from drivers alone, so it has no rounds. A run by vans or by a mix${setting('procurement', 'mix')} has them.`,
      );
    }
    const all = getStopLists(db, runId);
    const lists = van === undefined ? all : onlyVan(all, van);
    const path = pathOf(target, 'write');
    await writeWholeFile(path, stopListChunks(lists, originOfRun(run, van), format, csv));
    const stops = lists.rounds.reduce((total, round) => total + round.stops.length, 0);
    return { file: target.name, format, rounds: lists.rounds.length, stops, bytes: statSync(path).size };
  },
};
