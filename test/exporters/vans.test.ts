/** A run's rounds, from the store to each file, read back by readers that share no code with the writers. */
import { gpx } from '@tmcw/togeojson';
import { DOMParser } from '@xmldom/xmldom';
import { parse } from 'csv-parse/sync';
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import readWorkbook from 'read-excel-file/node';
import { SaxesParser } from 'saxes';
import { expect, test } from 'vitest';
import { auctionCycles, getAuction } from '../../src-main/store/runs/runs.ts';
import { cli, cliJson } from '../support/cli.ts';
import { scratchFile, scratchPath, scratchService, scratchWorkspace } from '../support/scratch.ts';
import { addTown, townCampaign } from '../support/small-city.ts';
import { addRun, NAMES } from './runs.ts';
import { cents } from './setting.ts';

const path = scratchPath();
const db = scratchWorkspace(path);
const roads = addTown(db);
const service = scratchService(path);
const at = (name) => join(dirname(path), name);

const named = NAMES.map((name, at) => ({ id: `p${at}`, name, lon: 10 + 0.002 * (at % 4), lat: 40.002 + 0.002 * at }));
const ODD_RATES = {
  procurement: 'mix',
  mechanism: 'reserve',
  'sensing.dedicatedPerKm': 7.77,
  'fleet.sensorCost': 1.13,
  vans: { costPerVan: 3.33, costPerHour: 17.71 },
  tasks: {
    points: [...named, { id: 'far', lon: 10.022, lat: 40.058, deadline: '08:01' }],
    urgent: { count: 12, minutes: 15 },
  },
  actions: [
    { type: 'withdraw', cycle: 1, tasks: ['p1'] },
    { type: 'hold', cycle: 1, tasks: ['p2'] },
  ],
};
const mix = addRun(db, ODD_RATES);
const vans = addRun(db, { ...ODD_RATES, procurement: 'vans', actions: [] });
const broke = addRun(db, { ...ODD_RATES, budget: 0 });
const noVans = addRun(db, { ...ODD_RATES, 'vans.count': 0, budget: 60 });
const paper = addRun(db);

const sum = (amounts) => amounts.reduce((total, amount) => total + cents(amount), 0);
const rowsOf = (file) => parse(readFileSync(file), { columns: true, bom: true });
const sheetsOf = async (file) => Object.fromEntries((await readWorkbook(file)).map(({ sheet, data }) => [sheet, data]));
const ofRun = (call, { runId }) => service.call(call, { runId });

/** Each task's added cost in the last auction that offered it. */
function offeredAt({ runId }) {
  const held = auctionCycles(db, runId).flatMap((cycle) => getAuction(db, runId, cycle).auction.tasks);
  return new Map(held.map(({ id, vanCost }) => [id, vanCost]));
}

async function written(call, { runId }, name, more) {
  await service.call(call, { runId, target: service.grant(at(name), 'write'), ...more });
  return at(name);
}

test.each([mix, vans, broke, noVans])('run $runId: payments, vans and sensors add up to the cent', async (run) => {
  const { rounds } = await ofRun('vans.ofRun', run);
  const used = new Set(rounds.map(({ van }) => van)).size;
  for (const { km, departSeconds, returnSeconds, distanceCost, hoursCost } of rounds) {
    expect(Math.abs(distanceCost - 7.77 * km)).toBeLessThan(0.00501);
    expect(Math.abs(hoursCost - (17.71 * (returnSeconds - departSeconds)) / 3600)).toBeLessThan(0.00502);
  }
  const parts = [
    sum((await ofRun('runs.ledger', run)).map(({ payment }) => payment)),
    sum(rounds.map(({ distanceCost }) => distanceCost)),
    sum(rounds.map(({ hoursCost }) => hoursCost)),
    333 * used,
    113 * used,
    run === vans ? 0 : 113 * 10,
  ];
  const expected = [...parts, cents(run.totalCost)];
  expect(parts.reduce((a, b) => a + b)).toBe(cents(run.totalCost));

  const report = readFileSync(await written('exports.write', run, 'r.html', { kind: 'report', audit: false }), 'utf8');
  const [costs] = /<table class="cost">.*?<\/table>/s.exec(report);
  const shown = Array.from(costs.matchAll(/<td class="number">(.*?)</g), ([, text]) => cents(text.replace(',', '')));
  expect(shown).toEqual(expected);
  expect(report).toContain('The budget covers payments to drivers only');
  expect(report).not.toMatch(/notice bad">|<b>x/);

  const { Reconciliation, Rounds } = await sheetsOf(await written('exports.write', run, 'l.xlsx', { kind: 'ledger' }));
  const end = Reconciliation.findIndex(([label]) => label === 'Total cost');
  expect(Reconciliation.slice(end - 6, end + 1).map(([, amount]) => cents(amount))).toEqual(expected);
  expect(Rounds.at(-1)[Rounds[0].indexOf('cost')]).toBe(run.vanCost);
  expect(Reconciliation.at(-1)).toEqual(['Campaign cost, the paper’s measure', run.campaignCost]);
});

test('each task says who did it and why', async () => {
  const rows = rowsOf(await written('exports.write', mix, 'tasks.csv', { kind: 'tasks' }));
  const { driver, van, nobody, withdrawn } = Object.groupBy(rows, (row) => row.done_by);
  expect([driver, van, nobody].map(({ length }) => length)).toEqual([
    mix.tasksAwarded,
    mix.tasksByVan,
    mix.tasksMissed,
  ]);
  expect(withdrawn.map((row) => row.task_id)).toEqual(['p1']);
  expect(driver.some((row) => row.added_cost !== '')).toBe(true);
  const lastOffered = offeredAt(mix);
  for (const row of driver) {
    const vanCost = lastOffered.get(row.task_id);
    expect(row.added_cost === '' ? null : cents(row.added_cost)).toBe(vanCost);
    expect(row.why).toContain(`${row.driver_id} did it for ${row.payment}`);
    expect(row.why).toContain(vanCost === null ? 'No van could make it' : `against the ${row.added_cost}`);
  }
  const { rounds } = await ofRun('vans.ofRun', mix);
  const driven = rounds.flatMap((round) => round.stops.map(({ task }) => `${task} ${round.van}`));
  expect(van.map((row) => `${row.task_id} ${row.van_id}`).sort()).toEqual(driven.sort());
  expect(van.map((row) => row.why).join()).toContain('No driver beat that');
  const why = Object.fromEntries(nobody.map((row) => [row.task_id, row.why]));
  expect(why.far).toMatch(/The drive from the nearest depot ends at .* must be there by 08:01/);
  expect(why.p2).toContain('The operator held it');
});

test('a van’s task shows the price that drivers faced, and not that of the van’s last metres', async () => {
  const lastOffered = offeredAt(broke);
  const priced = (await ofRun('vans.doers', broke)).filter(({ doneBy, addedCost }) => doneBy === 'van' && addedCost);
  const { offered, never } = Object.groupBy(priced, ({ task }) => (lastOffered.has(task) ? 'offered' : 'never'));
  for (const { task, addedCost } of offered) expect(cents(addedCost)).toBe(lastOffered.get(task));
  for (const { addedCost } of never) expect(addedCost).toBeLessThanOrEqual(townCampaign().sensing.baseReward);
});

test('a van’s reason tells no budget from no idle driver, and a miss tells of too few vans', async () => {
  const gists = async (run, doneBy) =>
    (await ofRun('vans.doers', run)).filter((doer) => doer.doneBy === doneBy).map(({ gist }) => gist);
  expect(await gists(broke, 'van')).toContain('No budget');
  expect(await gists(addRun(db, { ...ODD_RATES, 'fleet.typeB': 0 }), 'van')).toContain('No idle driver');
  expect(new Set(await gists(vans, 'van'))).toEqual(new Set(['Vans alone']));
  expect(await gists(noVans, 'nobody')).toContain('Too few vans');
});

test('every format holds the same stops at the same times', async () => {
  const { rounds, unreached } = await ofRun('vans.ofRun', vans);
  const stops = rounds.flatMap(({ van, stops: own }) => own.map((stop) => [van, stop.task, stop.arrive, stop.leave]));
  expect(stops).toHaveLength(vans.tasksByVan);
  const file = (format) => written('vans.export', vans, `stops.${format}`, { csv: { plain: true } });

  const csv = rowsOf(await file('csv'));
  const atTasks = csv.filter(({ kind }) => kind === 'task');
  expect(atTasks.map((row) => [row.van, row.task_id, row.arrive, row.leave])).toEqual(stops);
  expect(atTasks.map(({ name }) => name)).toEqual(expect.arrayContaining(NAMES));
  expect(csv.reduce((km, row) => km + Number(row.km), 0)).toBeCloseTo(vans.vanKm, 6);

  const sheets = await sheetsOf(await file('xlsx'));
  const clock = (date) => new Date(Math.round(date / 1000) * 1000).toISOString().slice(0, 19).replace('T', ' ');
  const inSheet = sheets.Stops.filter((row) => row[4] === 'task');
  expect(inSheet.map((row) => [row[1], row[5], clock(row[7]), clock(row[8])])).toEqual(stops);
  expect(sheets['Missed tasks'].slice(1).map(([id]) => id)).toEqual(unreached.map(({ task }) => task));

  const { features } = JSON.parse(readFileSync(await file('geojson'), 'utf8'));
  const { round, task, missed } = Object.groupBy(features, ({ properties }) => properties.kind);
  expect(task.map(({ properties: p }) => [p.van, p.taskId, p.arrive, p.leave])).toEqual(stops);
  expect(missed).toHaveLength(vans.tasksMissed);

  const xml = readFileSync(await file('gpx'), 'utf8');
  new SaxesParser().write(xml).close();
  const document = new DOMParser().parseFromString(xml, 'text/xml');
  const { rte, trk } = Object.groupBy(gpx(document).features, ({ properties }) => properties._gpxType);
  expect(rte.map(({ geometry }) => geometry.coordinates.length)).toEqual(rounds.map((each) => each.stops.length + 2));
  const times = [...document.getElementsByTagName('rte')].flatMap((route) =>
    [...route.getElementsByTagName('time')].slice(1, -1).map((time) => time.textContent),
  );
  expect(times).toEqual(stops.map(([, , arrive]) => arrive.replace(' ', 'T')));
  expect(trk.map(({ geometry }) => geometry)).toEqual(round.map(({ geometry }) => geometry));
});

test('a round’s path keeps to the roads, is as long as its km, and passes its stops', async () => {
  const nodeAt = (lon, lat) => 12 * Math.round((lat - 40) / 0.002) + Math.round((lon - 10) / 0.002);
  for (const { path: line, km, stops } of (await ofRun('vans.ofRun', mix)).rounds) {
    const nodes = line.flatMap((lon, at) => (at % 2 === 0 ? nodeAt(lon, line[at + 1]) : []));
    const edges = nodes.slice(1).map((to, at) => {
      const first = roads.firstEdge[nodes[at]];
      return first + roads.target.subarray(first, roads.firstEdge[nodes[at] + 1]).indexOf(to);
    });
    expect(edges.reduce((metres, edge) => metres + roads.metres[edge], 0)).toBe(Math.round(1000 * km));
    expect(nodes).toEqual(expect.arrayContaining(stops.map(({ lon, lat }) => nodeAt(lon, lat))));
  }
});

test('the commands write one van’s stops and a plan’s', async () => {
  const one = await cliJson(path, ['export', 'rounds', vans.runId, '--van', 'V1', '--out', at('one.csv')]);
  expect(new Set(rowsOf(one.file).map(({ van }) => van))).toEqual(new Set(['V1']));
  const campaign = scratchFile('campaign.json', townCampaign({ 'tasks.random': 8 }));
  const plan = await cliJson(path, ['rounds', campaign, '--out', at('plan.csv')]);
  const planned = plan.rounds.flatMap(({ stops }) => stops.map(({ task }) => task));
  expect(rowsOf(at('plan.csv')).flatMap((row) => row.task_id || [])).toEqual(planned);
  const { stderr } = await cli(path, ['rounds', campaign, '--out', campaign, '--format', 'csv']);
  expect(stderr).toContain('this command reads it');
});

test('an unknown van or format is refused, and a run without vans is as it was', async () => {
  await expect(written('vans.export', vans, 'no.csv', { van: 'V99' })).rejects.toThrow('There is no van "V99"');
  await expect(written('vans.export', vans, 'no.pdf')).rejects.toThrow('.csv, .xlsx, .geojson or .gpx');
  await expect(written('vans.export', paper, 'no.csv')).rejects.toThrow('has no rounds');
  expect(existsSync(at('no.csv'))).toBe(false);
  const [row] = rowsOf(await written('exports.write', paper, 'tasks.csv', { kind: 'tasks' }));
  expect(row).not.toHaveProperty('done_by');
  expect((await ofRun('exports.totals', paper)).reconciliation).not.toHaveProperty('totalCost');
});

test('verify and the report notice an altered round, and the run can be removed', async () => {
  expect(await ofRun('workspace.verifyRun', mix)).toMatchObject({ identical: true });
  const alter = `UPDATE run_rounds SET hours_cost = hours_cost + 1 WHERE run_id = ${mix.runId} AND position = 0`;
  expect(() => db.exec(alter)).toThrow('never changed');
  db.exec(`DROP TRIGGER run_rounds_no_update; DROP TRIGGER run_van_tasks_no_update; ${alter};
    UPDATE run_van_tasks SET added_cost = added_cost + 1 WHERE run_id = ${mix.runId}`);
  const { differences } = await ofRun('workspace.verifyRun', mix);
  expect(differences.join('\n')).toMatch(/The round of V1 .* hoursCost was[^]*record of task .* addedCost was/);
  const report = await written('exports.write', mix, 'r.html', { kind: 'report', audit: false });
  expect(readFileSync(report, 'utf8')).toContain('differ by 0.01 from the total cost');
  await ofRun('runs.remove', mix);
  expect(db.prepare('SELECT count(*) FROM run_rounds WHERE run_id = ?').pluck().get(mix.runId)).toBe(0);
});
