/** Campaign files as a user of the first release wrote them. They name no later setting, and are never edited. */

const town = (changes = {}) => ({
  city: 'town',
  demand: { date: '2024-03-04', start: '08:00', minutes: 60, historyDates: ['2024-03-03'] },
  fleet: { typeA: 22, typeB: 10 },
  budget: 600,
  tasks: { random: 24 },
  depots: [{ lon: 10, lat: 40 }],
  ...changes,
});

const place = (id, column, row, rest = {}) => ({ id, lon: 10 + 0.002 * column, lat: 40 + 0.002 * row, ...rest });
const spread = (rest) => Array.from({ length: 12 }, (_, at) => place(`p${at}`, (5 * at) % 12, 29 - at, rest(at)));
const minute = (count) => `08:${String(count).padStart(2, '0')}`;

const OPERATED = {
  tasks: { points: spread((at) => ({ release: minute(3 * at) })), random: 10 },
  actions: [
    { type: 'hold', cycle: 1, tasks: ['p0', 'p1'] },
    { type: 'budget', cycle: 3, change: 120.55 },
    { type: 'release', cycle: 4, points: [place('late', 9, 27), place('later', 2, 22, { deadline: '08:40' })] },
    { type: 'withdraw', cycle: 5, tasks: ['p10'] },
    { type: 'resume', cycle: 7, tasks: ['p0'] },
    { type: 'budget', cycle: 9, change: -30 },
  ],
};

export const CASES = {
  reserve: town(),
  rbc: town({ mechanism: 'rbc' }),
  vcg: town({ mechanism: 'vcg' }),
  'vcg-forced': town({ mechanism: 'vcg-forced' }),
  'reserve on a tight budget': town({ seed: 2, budget: 250, tasks: { random: 120 } }),
  'operator actions under reserve': town(OPERATED),
  'operator actions under rbc': town({ ...OPERATED, mechanism: 'rbc' }),
  'paper-weight': town({ matching: { objective: 'paper-weight' }, fleet: { typeA: 12, typeB: 10 } }),
  'one-shot': town({ mechanism: 'rbc', budgetRule: 'one-shot', budget: 300 }),
  refuse: town({ drivers: { payRule: 'refuse' } }),
  deadlines: town({
    tasks: {
      points: spread((at) => ({ release: minute(4 * at), deadline: minute(4 * at + 7), stopSeconds: 40 * at })),
    },
  }),
  repeats: town({ budget: 1500, tasks: { points: spread((at) => (at % 2 ? { repeatMinutes: 10 + at } : {})) } }),
  'several depots': town({ depots: [place('south', 0, 0), place('east', 11, 4), place('north', 0, 29)] }),
  'zone trips': town({
    city: 'zoned town',
    demand: { date: '2024-03-04', minutes: 60, requests: 120, spreadSeconds: 900 },
  }),
  'another speed': town({ travel: { speedKmh: 14 }, fleet: { typeA: 40, typeB: 14 }, fares: { base: 7 } }),
  'another clock': town({
    phases: { tripsSeconds: 120, biddingSeconds: 40, assignmentSeconds: 20 },
    matching: { stepSeconds: 20, maxPickupKm: 1.2, patienceSeconds: 90 },
    release: { minIdleDrivers: 4, tasksPerCycle: 3 },
    mechanism: 'vcg',
  }),
  demo: {
    name: 'Demo on a generated city',
    city: 'demo',
    seed: 1,
    demand: {
      date: '2025-03-06',
      start: '08:00',
      minutes: 120,
      requests: 1000,
      historyDates: ['2025-03-03', '2025-03-04', '2025-03-05'],
    },
    fleet: { typeA: 120, typeB: 20 },
    mechanism: 'reserve',
    budget: 2000,
    tasks: { random: 80 },
    depots: [{ name: 'Gramercy depot', lon: -73.982, lat: 40.7365 }],
  },
};

export const SWEEP = { campaign: town(), axes: [{ paths: ['budget'], values: [[200], [600]] }], seeds: 3 };

/** What a user reads of a run of the campaign, but for the times that the computer took. */
export async function outcomeOf({ call }, campaign) {
  const { runId, ...summary } = await call('runs.start', { campaign });
  const ledger = await call('runs.ledger', { runId });
  for (const line of ledger) delete line.runId;
  delete summary.simulationMs;
  delete summary.preparationMs;
  delete summary.warnings;
  const [cycles, tasks, drivers] = [
    await call('runs.cycles', { runId }),
    await call('runs.tasks', { runId }),
    await call('runs.drivers', { runId }),
  ];
  return { summary, ledger, cycles, tasks, drivers };
}
