/** A run keeps its auctions and its tasks' histories in short forms. They must read back as the engine told them. */
import { expect, test } from 'vitest';
import { fallingOrder } from '../../src-main/auction/ranking.ts';
import { randomStream } from '../../src-main/city/random.ts';
import { Recorder } from '../../src-main/simulation/record/recorder.ts';
import { compacted, expanded } from '../../src-main/simulation/record/traces.ts';
import { prepareScenario } from '../../src-main/simulation/scenario/scenario.ts';
import { simulate } from '../../src-main/simulation/simulate.ts';
import { loadRunData } from '../../src-main/store/cities/run-data.ts';
import { getAuction, getTasks } from '../../src-main/store/runs/runs.ts';
import { addRun } from '../exporters/runs.ts';
import { scratchWorkspace } from '../support/scratch.ts';
import { addTown, townCampaign } from '../support/small-city.ts';

const db = scratchWorkspace();
addTown(db);

function told(changes) {
  const campaign = townCampaign(changes);
  const scenario = prepareScenario(campaign, loadRunData(db, campaign));
  const [auctions, histories] = [[], scenario.tasks.map(() => [])];
  const listener = {
    auctionHeld: (held) => auctions.push(structuredClone(held)),
    taskChanged: (seconds, task, state) => histories[task].push([seconds, state]),
  };
  simulate(scenario, [...new Recorder(scenario).listeners, listener]);
  return { auctions, histories };
}

const points = Array.from({ length: 20 }, (_, at) => ({
  ...{ id: `p${at}`, lon: 10.02, lat: 40.058 - 0.002 * at },
  ...(at % 2 ? { release: `08:${10 + at}`, deadline: `08:${27 + at}` } : {}),
}));
const actions = [
  { type: 'hold', cycle: 3, tasks: ['p16', 'p18'] },
  { type: 'resume', cycle: 6, tasks: ['p18'] },
];

test.each([
  { budget: 300, tasks: { random: 150 } },
  { budget: 200, tasks: { points, random: 40 }, actions, 'release.minIdleDrivers': 5 },
  { budget: 200, tasks: { points, random: 40 }, procurement: 'mix', 'vans.count': 1 },
  { budget: 100, tasks: { random: 8 }, mechanism: 'rbc' },
])('every auction and history of a stored run is as it was told: %#', (changes) => {
  const { runId } = addRun(db, changes);
  const { auctions, histories } = told(changes);
  expect(auctions.length).toBeGreaterThan(3);
  expect(auctions.map(({ cycle }) => getAuction(db, runId, cycle))).toEqual(auctions);
  expect(getTasks(db, runId).map(({ history }) => history)).toEqual(histories);
});

test('an auction whose amounts do not fit a column is kept whole', () => {
  const [held] = told({}).auctions;
  const factsOf = (positions) => positions.map((task) => held.auction.tasks[held.tasks.indexOf(task)]);
  expect(compacted(held).columns).not.toEqual([]);
  held.auction.tasks[1].leastCap = 2 ** 40;
  expect(expanded(compacted(held), factsOf)).toEqual(held);
});

test('ranking agrees with a plain stable sort', () => {
  const random = randomStream(1, 'ranking');
  const ratios = Array.from({ length: 3000 }, () => (1 + random.below(90)) / (1 + random.below(90)));
  const values = [Infinity, 0, 1, 1 + 2 ** -52, ...ratios, Infinity, 1e300, 0];
  expect([...fallingOrder(values)]).toEqual([...values.keys()].sort((a, b) => values[b] - values[a] || a - b));
});
