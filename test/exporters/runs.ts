/** Runs that are awkward to export: hostile names, a repeating task, budget changes, a deficit, negative payments. */
import { runAndStore } from '../../src-main/service/runs/running.ts';
import { townCampaign } from '../support/small-city.ts';

export const NAMES = [
  '=1+1',
  '<b>x</b>',
  'Café «Zürich» 北京 🚕',
  '-2+3',
  '@SUM(A1)',
  '+33 1 23',
  'a,b;"c"\nd',
  "'=already",
  ' =spaced',
  '</script><img src=x onerror=alert(1)>',
  '_x0041_ &amp; bell\u0007',
  '1,5',
];

/** Far from the depot, so that every one is worth selling. */
const points = NAMES.map((name, at) => ({ id: `00${at}`, name, lon: 10 + 0.002 * at, lat: 40.04 + 0.0015 * at }));

export const AWKWARD = {
  name: '=HYPERLINK("x") <i>Été</i>',
  currency: '€',
  mechanism: 'rbc',
  budget: 900.1,
  'tasks.points': [...points, { id: 'gate', name: 'Gate', lon: 10.01, lat: 40.03, repeatMinutes: 15 }],
  'tasks.random': 20,
  actions: [
    { type: 'withdraw', cycle: 1, tasks: ['T17'] },
    { type: 'hold', cycle: 1, tasks: ['T18'] },
    { type: 'budget', cycle: 3, change: 250.35 },
    { type: 'budget', cycle: 6, change: -40.2 },
  ],
};

export const DEFICIT = { mechanism: 'vcg-forced', budget: 50, 'fleet.typeB': 6, 'tasks.random': 40 };
export const NO_AWARDS = { 'fleet.typeB': 0 };

/** Stores a run on the town, and gives its summary. */
export function addRun(db, changes = {}) {
  return runAndStore({ db, progress: () => {} }, townCampaign(changes), { campaignId: null, parent: null });
}
