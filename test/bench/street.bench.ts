/** What repositioning does for riders, and how near a run's rides come to their records. Neither is a timing. */
import { Service } from '../../src-main/service/service.ts';
import { measureRun } from '../../src-main/simulation/run.ts';
import { loadRunData } from '../../src-main/store/cities/run-data.ts';
import { openWorkspace } from '../../src-main/store/workspace.ts';
import { parseCampaign } from '../../src-shared/campaign/campaign-rules.ts';
import { withSettings } from '../../src-shared/campaign/settings.ts';
import { readCampaign } from '../support/campaigns.ts';
import { hasData, NO_DATA } from '../support/shared-data.ts';
import { plain } from './measure.ts';
import { workspaceWith } from './set-up.ts';

/** Repositioning was tuned on seeds 1 to 20. */
const SEEDS = Array.from({ length: 20 }, (_, at) => 101 + at);

const percent = (share) => `${(100 * share).toFixed(1)}%`;
const signed = (share) => `${share > 0 ? '+' : ''}${percent(share)}`;
const meanOf = (runs, name) => runs.reduce((sum, run) => sum + run[name], 0) / runs.length;

function overSeeds(db, settings, changes) {
  const campaign = parseCampaign(withSettings(settings, changes));
  const data = loadRunData(db, campaign);
  return SEEDS.map((seed) => measureRun({ ...campaign, seed }, data).metrics());
}

function repositioning(db) {
  const street = readCampaign('street');
  const both = ['wait', 'reposition'].map((idle) => overSeeds(db, street, { 'fleet.idle': idle }));
  const [wait, matched, empty] = ['meanWaitSeconds', 'matched', 'emptyShare'].map((name) =>
    both.map((runs) => meanOf(runs, name)),
  );
  const changes = SEEDS.map((_, at) => both[1][at].meanWaitSeconds / both[0][at].meanWaitSeconds - 1);
  const fewer = SEEDS.filter((_, at) => both[1][at].matched < both[0][at].matched).length;
  const range = `${signed(Math.min(...changes))} to ${signed(Math.max(...changes))} by seed`;
  return [
    {
      work: 'street, mean wait, waiting then repositioning',
      measured: `${wait[0].toFixed(0)} s, ${wait[1].toFixed(0)} s: ${signed(wait[1] / wait[0] - 1)} (${range})`,
      target: '-20%',
      met: wait[1] <= 0.8 * wait[0],
    },
    {
      work: 'Riders matched',
      measured: `${matched[0].toFixed(1)}, ${matched[1].toFixed(1)} (fewer in ${fewer} of ${SEEDS.length} seeds)`,
      target: 'no fewer',
      met: matched[1] >= matched[0],
    },
    { work: 'Driven empty', measured: empty.map(percent).join(', '), target: '', met: null },
  ];
}

function realism(db, campaign) {
  const afternoon = { 'demand.start': '14:00', procurement: 'auction', 'coverage.passes': undefined };
  const row = (work, changes) => {
    const runs = overSeeds(db, campaign, { ...afternoon, ...changes });
    const [simulated, recorded] = [meanOf(runs, 'meanRideSeconds'), meanOf(runs, 'recordedRideSeconds')];
    const worst = Math.max(...runs.map((run) => Math.abs(run.meanRideSeconds / run.recordedRideSeconds - 1)));
    const gap = `${signed(simulated / recorded - 1)} (at most ${percent(worst)} in a seed)`;
    return [{ work, measured: `${simulated.toFixed(0)} s against ${recorded.toFixed(0)} s: ${gap}` }, worst];
  };
  const [learned, worst] = row('Mean ride against its record, 14:00 to 16:00, learned', {});
  const [paper] = row('The same at 35 km/h', { travel: { model: 'steady', speedKmh: 35 } });
  return [
    { ...learned, target: 'within 7%', met: worst <= 0.07 },
    { ...paper, target: '', met: null },
  ];
}

export default async function () {
  if (!hasData) return [plain('Manhattan', NO_DATA)];
  const db = openWorkspace(await workspaceWith('calibrated'));
  const service = new Service(db.name);
  try {
    const { campaign } = await service.call('campaigns.new', { city: 'manhattan', date: '2015-01-15' });
    return [...repositioning(db), ...realism(db, campaign)];
  } finally {
    await service.close();
    db.close();
  }
}
