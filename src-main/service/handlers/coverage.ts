import type { coverageCalls } from '../../../src-shared/calls/coverage.ts';
import { parseCampaign } from '../../../src-shared/campaign/campaign-rules.ts';
import { formatAmong } from '../../exporters/export-run.ts';
import { GAP_FORMATS, gapChunks } from '../../exporters/tables/coverage.ts';
import { writeWholeFile } from '../../exporters/whole-file.ts';
import { findGaps } from '../../planning/coverage/gaps.ts';
import { sensorCurve } from '../../planning/coverage/sensors.ts';
import { streetsByStep } from '../../simulation/coverage/by-step.ts';
import { requireCityWithRoads } from '../../store/cities/cities.ts';
import { loadRunData } from '../../store/cities/run-data.ts';
import { getDriving } from '../../store/runs/driving.ts';
import type { Handlers } from '../context.ts';
import { gapGain } from '../runs/gap-gain.ts';

export const handlers: Handlers<typeof coverageCalls> = {
  'coverage.streets': ({ runId }, { db, progress }) =>
    streetsByStep(getDriving(db, runId), () => progress('Following the vehicles')),

  'coverage.gain': ({ runId, passes }, { db }) => gapGain(db, runId, passes),

  async 'coverage.gaps'({ campaign: input, target, ...question }, { db, progress, pathOf }) {
    const campaign = parseCampaign(input);
    // A bad target is refused before the runs, not after them.
    const file = target && { format: formatAmong(GAP_FORMATS, target.name), path: pathOf(target, 'write') };
    const { generated } = requireCityWithRoads(db, campaign.city);
    const gaps = findGaps(campaign, question, (day) => loadRunData(db, day, true), progress);
    if (file) await writeWholeFile(file.path, gapChunks(gaps.points, file.format));
    return { ...gaps, generated };
  },

  'coverage.sensors'({ campaign: input, seeds }, { db, progress }) {
    const campaign = parseCampaign(input);
    const data = loadRunData(db, campaign, true);
    return { ...sensorCurve(campaign, data, seeds, progress), generated: data.generated };
  },
};
