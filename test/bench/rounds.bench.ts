/** The whole `rounds` command on Manhattan: against the best known plans, and on other lists against a longer search. */
import { readFileSync, writeFileSync } from 'node:fs';
import { randomStream } from '../../src-main/city/random.ts';
import { Service } from '../../src-main/service/service.ts';
import { formatClock } from '../../src-shared/time.ts';
import { dataFile, hasData, NO_DATA, sharedFile } from '../support/shared-data.ts';
import { measureCommand } from './built-cli.ts';
import { duration, plain, within } from './measure.ts';
import { scratchPath } from './set-up.ts';

/** The km are the best that HGS-VRPTW found. */
const KNOWN = [
  { name: 'open-80', km: 142.861, percent: 1, seconds: 1 },
  { name: 'slots-200', km: 313.921, percent: 1, seconds: 5 },
  { name: 'open-1000', km: 431.618, percent: 3, seconds: 30 },
];
/** At least four times what any of the other lists gets. */
const LONG_SEARCH = 1_000_000;

const fileOf = (name) => sharedFile(`campaigns/rounds/${name}.json`);

function gap(work, { km, unreached }, bestKm, percent, more = '') {
  const over = 100 * (km / bestKm - 1);
  const measured = `${km.toFixed(3)} km, ${over > 0 ? '+' : ''}${over.toFixed(2)}%${more}`;
  return { work, measured, target: `${bestKm} km + ${percent}%`, met: over <= percent && unreached.length === 0 };
}

/** Lists drawn from the points of the largest file. */
function otherLists() {
  const campaign = JSON.parse(readFileSync(fileOf('open-1000'), 'utf8'));
  const { points } = campaign.tasks;
  const { below } = randomStream(1, 'other lists');
  const inSlot = (point) => {
    const release = 8 * 3600 + 60 * (30 + below(165));
    return { ...point, release: formatClock(release), deadline: formatClock(release + 2700) };
  };
  const fromCentre = ({ lon, lat }) => Math.min(...points.slice(0, 8).map((c) => Math.hypot(c.lon - lon, c.lat - lat)));
  const list = (minutes, chosen) => ({
    ...campaign,
    demand: { ...campaign.demand, minutes },
    tasks: { points: chosen },
  });
  return {
    '150 open': list(120, points.slice(0, 150)),
    '250 in clusters': list(180, points.toSorted((a, b) => fromCentre(a) - fromCentre(b)).slice(0, 250)),
    '300 in slots': list(240, points.slice(-300).map(inSlot)),
  };
}

export default async function () {
  if (!hasData) return [plain('Rounds', NO_DATA)];
  const workspace = scratchPath();
  const rounds = (...args) => measureCommand(workspace, 'rounds', ...args);
  const service = new Service(workspace);
  const [file, edges] = ['nodes', 'edges'].map((name) =>
    service.grant(dataFile(`manhattan/roads-${name}.csv`), 'read'),
  );
  await service.call('data.importRoads', { city: 'manhattan-csv', file, edges }).finally(() => service.close());
  const known = KNOWN.flatMap(({ name, km, percent, seconds }) => {
    const { result, ms } = rounds(fileOf(name));
    return [gap(name, result, km, percent), within(`${name}, whole command`, ms, 1000 * seconds)];
  });
  const others = Object.entries(otherLists()).map(([name, campaign]) => {
    const path = scratchPath('list.json');
    writeFileSync(path, JSON.stringify(campaign));
    const { result, ms } = rounds(path);
    const longer = rounds(path, '--set', 'seed=2', '--iterations', LONG_SEARCH).result;
    return gap(`${name}, against a search of a million iterations`, result, longer.km, 2, ` in ${duration(ms)}`);
  });
  return [...known, ...others];
}
