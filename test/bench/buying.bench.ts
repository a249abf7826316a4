/** What the mix and detours cost on Manhattan at street speed, on seeds that no rule was tuned on. */
import { Service } from '../../src-main/service/service.ts';
import { withSettings } from '../../src-shared/campaign/settings.ts';
import { readCampaign } from '../support/campaigns.ts';
import { hasData, NO_DATA } from '../support/shared-data.ts';
import { plain } from './measure.ts';
import { workspaceWith } from './set-up.ts';

const [FIRST_SEED, SEEDS] = [101, 20];
const UPTOWN = { lon: -73.9442, lat: 40.8116 };
const DETOURS = { 'sensing.stopSeconds': 0, 'detours.maxDelaySeconds': 90 };

const urgent = (count) => ({ tasks: { random: 0, urgent: { count, minutes: 45 } } });
const CASES = [
  { name: '10 urgent', changes: urgent(10), most: 0.75 },
  { name: '40 urgent', changes: urgent(40), most: 0.95 },
  { name: '120 urgent', changes: urgent(120), most: 1.05 },
  { name: '80 scheduled', changes: {}, most: 1.02 },
];

/** The means over the seeds, and the cost per task done of all the runs together. */
async function measure(service, street, changes) {
  const campaign = withSettings(street, { ...changes, seed: FIRST_SEED });
  const { cells } = await service.call('planning.sweep', { campaign, axes: [], seeds: SEEDS });
  const means = Object.fromEntries(Object.entries(cells[0].metrics).map(([name, { mean }]) => [name, mean]));
  const perTask = means.totalCost / (means.tasks - means.tasksMissed);
  return { ...means, perTask, payment: means.spent / means.tasksAwarded, samples: cells[0].samples };
}

async function mixAgainstVans(run, work, changes, most) {
  const [vans, mix] = [await run({ ...changes, procurement: 'vans' }), await run({ ...changes, procurement: 'mix' })];
  const share = mix.perTask / vans.perTask;
  const measured =
    `${share.toFixed(3)}: ${mix.perTask.toFixed(2)} against ${vans.perTask.toFixed(2)} a task; ` +
    `misses ${mix.tasksMissed.toFixed(2)} against ${vans.tasksMissed.toFixed(2)}; ${mix.tasksAwarded.toFixed(1)} by drivers`;
  if (most === undefined) return { work, measured, target: '', met: null };
  const halved = !changes.tasks || mix.tasksMissed <= vans.tasksMissed / 2;
  return { work, measured, target: `${most}${changes.tasks ? '; half the misses' : ''}`, met: share <= most && halved };
}

async function detours(run) {
  const without = await run({ 'sensing.stopSeconds': 0 });
  const row = async (baseReward) => {
    const { payment, tasksAwarded, matchRate, samples } = await run({ ...DETOURS, 'detours.baseReward': baseReward });
    const measured =
      `${without.payment.toFixed(2)} to ${payment.toFixed(2)} a task; sold ${without.tasksAwarded} to ${tasksAwarded}; ` +
      `matched ${(100 * without.matchRate).toFixed(2)} to ${(100 * matchRate).toFixed(2)}%; ` +
      `longest delay ${Math.max(...samples.map((each) => each.maxRiderDelaySeconds)).toFixed(1)} s`;
    const met =
      payment <= 0.8 * without.payment &&
      tasksAwarded >= 0.97 * without.tasksAwarded &&
      matchRate >= without.matchRate - 0.005;
    const aim = baseReward === 3 ? { target: '-20%; -3%; -0.5 pt', met } : { target: '', met: null };
    return { work: `Detours at a base reward of ${baseReward}`, measured, ...aim };
  };
  return [await row(3), await row(15)];
}

export default async function () {
  if (!hasData) return [plain('Ways of buying', NO_DATA)];
  const service = new Service(await workspaceWith('manhattan'));
  try {
    const street = readCampaign('street');
    const run = (changes) => measure(service, street, changes);
    const rows = [];
    for (const { name, changes, most } of CASES) rows.push(await mixAgainstVans(run, name, changes, most));
    const depots = [...street.depots, UPTOWN];
    for (const { name, changes } of CASES)
      rows.push(await mixAgainstVans(run, `${name}, a second depot uptown`, { ...changes, depots }));
    rows.push(...(await detours(run)));
    for (const reward of [3, 15]) {
      const changes = { ...DETOURS, 'detours.baseReward': reward };
      rows.push(await mixAgainstVans(run, `80 drive-by, with detours at ${reward}`, changes));
    }
    return rows;
  } finally {
    await service.close();
  }
}
