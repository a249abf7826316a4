import { expect, test } from 'vitest';
import { mercatorX, mercatorY } from '../../src-renderer/components/map/map-view.ts';
import { Motion } from '../../src-renderer/views/operate/motion.ts';
import { open, showRun } from './demo-runs.ts';
import { cents, journey, soon } from './journey.ts';

const user = journey({ route: '#/operate' });

const clock = () => user.page.getByRole('timer', { name: 'Clock' }).innerText();
const timeline = () => user.page.getByRole('slider', { name: 'Time' });
const map = () => user.page.getByRole('application');
const tab = (name) => user.page.getByRole('tab', { name }).click();
const tool = (name) => user.page.getByRole('radio', { name }).click();
const budgetLeft = async () =>
  cents(await user.page.getByRole('group', { name: 'Budget left' }).locator('strong').innerText());
const fleetPicture = () =>
  user.page
    .locator('.street-map canvas')
    .nth(1)
    .evaluate((canvas) => canvas.toDataURL());

async function taskCounts() {
  const cells = await user.page.getByRole('region', { name: 'Tasks by state' }).locator('dt, dd').allInnerTexts();
  return Object.fromEntries(cells.flatMap((text, at) => (at % 2 ? [] : [[text, Number(cells[at + 1])]])));
}

async function goOn() {
  const runId = (await user.stored('runs.list')).length + 1;
  await user.button('Go on as a new run').click();
  await soon(() => user.field('Showing').inputValue()).toBe(String(runId));
  await user.button('Pause').click();
  return runId;
}

test('a vehicle follows the corners of its route at a steady speed, then waits at its end', () => {
  const leg = { vehicle: 0, state: 'to-task', fromSeconds: 10, toSeconds: 50, path: [0, 0, 0.003, 0, 0.003, 0.001] };
  const motion = new Motion({ fromSeconds: 0, toSeconds: 300, typeA: 0, positions: [0, 0], legs: [leg] });
  for (const [seconds, lon, lat, state] of [
    [5, 0, 0, 'idle'],
    [20, 0.001, 0, 'to-task'],
    [45, 0.003, 0.0005, 'to-task'],
    [200, 0.003, 0.001, 'idle'],
  ]) {
    const [x, y] = [expect.closeTo(mercatorX(lon), 11), expect.closeTo(mercatorY(lat), 11)];
    expect(motion.locate(0, seconds)).toEqual({ x, y, state });
  }
});

test('play moves the clock and the vehicles, and pause stops both', async () => {
  await user.page.locator('.map[aria-busy=false]').waitFor();
  const atStart = await fleetPicture();
  await user.field('Speed').selectOption('300');
  await user.button('Play').click();
  await soon(async () => (await clock()) > '08:05:30').toBe(true);
  await map().press('Space');
  await user.button('Play').waitFor();
  const [paused, picture] = [await clock(), await fleetPicture()];
  expect(picture).not.toBe(atStart);
  await user.accessible();
  expect([await clock(), await fleetPicture()]).toEqual([paused, picture]);
  await user.field('Speed').selectOption('1');
});

test('through the phases of a cycle, tasks and the budget follow the stored run', async () => {
  const [first, second] = await user.stored('runs.cycles', { runId: 1 });
  await timeline().press('Home');
  await soon(taskCounts).toEqual({ Waiting: 80, 'On offer': 0, Awarded: 0, Done: 0 });

  await user.button('T2 Bidding').click();
  await soon(taskCounts).toMatchObject({ Waiting: 80 - first.releasedTasks, 'On offer': first.releasedTasks });
  expect(await budgetLeft()).toBe(200_000);

  await user.button('T3 Assignment').click();
  await soon(taskCounts).toEqual({ Waiting: 80 - first.awards, 'On offer': 0, Awarded: first.awards, Done: 0 });
  expect(await budgetLeft()).toBe(cents(first.budgetLeft));
  const driving = user.page.getByRole('row', { name: /^(To a task|Sensing)/ }).locator('td:last-child');
  await soon(async () => (await driving.allInnerTexts()).reduce((sum, n) => sum + Number(n), 0)).toBe(first.awards);

  await user.button('Next cycle').click();
  await user.page.keyboard.press('l');
  expect([await clock(), await budgetLeft()]).toEqual(['08:10:00', cents(second.budgetLeft)]);
  await timeline().press('PageDown');
  await timeline().press('ArrowRight');
  expect(await clock()).toBe('08:05:30');
});

test('the keyboard finds a vehicle, and a task that leads to its auction', async () => {
  const [line] = await user.stored('runs.ledger', { runId: 1 });
  await tab('Vehicles');
  await user.page.getByRole('group', { name: 'Vehicles now' }).press('End');
  await soon(() => user.page.locator('tr[aria-current]').innerText()).toMatch(/^B20/);
  await tab('Tasks');
  await user.field('Find a task').fill(line.taskId);
  await user.page.getByRole('group', { name: 'Tasks now' }).press('ArrowDown');
  await user.page.getByText(`${line.driverId} won it for ${line.payment.toFixed(2)}`).waitFor();
  await user.accessible();
  await user.page.getByRole('link', { name: 'cycle 1' }).click();
  await user.page.getByRole('heading', { name: `${line.driverId} → ${line.taskId}` }).waitFor();
  await user.visit('Operate');
  await soon(clock).toBe('08:05:30');
});

test('pausing and acting makes a new run whose earlier cycles are identical, and keeps the old one', async () => {
  const before = {
    cycles: await user.stored('runs.cycles', { runId: 1 }),
    tasks: await user.stored('runs.tasks', { runId: 1 }),
  };
  const [held, withdrawn] = before.tasks.filter(({ award }) => award?.cycle > 4).map(({ id }) => id);
  const name = '<b>Pier</b> & "dock"';
  await timeline().fill('700');
  await user.button('Intervene').click();
  expect(await clock()).toBe('08:15:00');
  expect(await user.button('Go on as a new run').isDisabled()).toBe(true);

  await map().press('Enter');
  await user.field('Name of new task 1').fill(name);
  await map().click({ position: { x: 20, y: 200 } });
  await user.page.getByText('1 new task is too far from a road.').waitFor();
  expect(await user.button('Go on as a new run').isDisabled()).toBe(true);
  const offRoad = user.page.getByRole('row').filter({ hasText: 'Off the roads' });
  expect(await offRoad.count()).toBe(1);
  expect(await offRoad.getByRole('button', { name: 'Remove new task 2' }).count()).toBe(1);
  await user.button('Remove new task 2').click();
  await user.field('Tasks to scatter').fill('2');
  await user.button('Scatter').click();
  await user.field('Name of new task 3').waitFor();
  await user.accessible();

  await tool('Hold, withdraw');
  for (const [id, order] of [
    [held, 'Hold'],
    [withdrawn, 'Withdraw'],
  ]) {
    await user.field('Find a task').fill(id);
    await user.field(`Change for ${id}`).selectOption(order);
  }
  await user.accessible();
  await tool('Budget');
  await user.field('Change of budget').fill('-5000');
  await user.page.getByText(/^Only [\d,.]+ is left to take out/).waitFor();
  await user.field('Change of budget').fill('250.50');
  const runId = await goOn();

  const cycles = await user.stored('runs.cycles', { runId });
  expect(cycles.slice(0, 3)).toEqual(before.cycles.slice(0, 3));
  expect(cycles[3]).toMatchObject({ budgetChange: 250.5, openTasks: before.cycles[3].openTasks + 3 - 2 });
  const early = (id) => user.stored('runs.ledger', { runId: id, filter: { toCycle: 3 } });
  expect(await early(runId)).toEqual((await early(1)).map((line) => ({ ...line, runId })));
  expect(await user.stored('runs.cycles', { runId: 1 })).toEqual(before.cycles);
  const tasks = await user.stored('runs.tasks', { runId });
  const lastState = (wanted) => tasks.find(({ id }) => id === wanted).history.at(-1);
  expect([lastState(held), lastState(withdrawn)]).toEqual([
    [900, 'held'],
    [900, 'withdrawn'],
  ]);
  expect(await clock()).toMatch(/^08:1[5-9]/);

  await tab('Tasks');
  await user.field('Find a task').fill('pier');
  await user.page.getByRole('cell', { name: `T81 · ${name}` }).waitFor();
  await user.page.getByRole('link', { name: 'Compare with run 1' }).click();
  await soon(() => user.page.getByRole('row', { name: 'Identical cycles' }).innerText()).toContain('Cycles 1 to 3');
  const changes = await user.page.getByRole('row', { name: 'Operator’s changes' }).innerText();
  for (const words of ['3 tasks released', '1 task held', '1 task withdrawn', 'raised by 250.50'])
    expect(changes).toContain(words);
});

test('a held task can be resumed, and cancelling changes nothing', async () => {
  await user.visit('Operate');
  await timeline().fill('1500');
  await user.button('Intervene').click();
  await map().press('Enter');
  await user.button('Cancel').click();
  await user.button('Intervene').click();
  await tool('Hold, withdraw');
  await user.menu('All listed', 'Resume 1 task');
  const { campaign, parent } = await user.stored('runs.get', { runId: await goOn() });
  const { tasks } = campaign.actions.find(({ type }) => type === 'hold');
  expect(campaign.actions.filter(({ cycle }) => cycle > 4)).toEqual([{ type: 'resume', cycle: 6, tasks }]);
  expect(parent).toEqual({ runId: 2, cycle: 6 });
});

test('a run with no tasks and no Type-B vehicles says so, and plays to its end', async () => {
  await showRun(user, 'operate', { tasks: {}, 'fleet.typeB': 0, 'demand.minutes': 7 });
  await user.page.getByText('This run has no tasks.').waitFor();
  await user.page.getByText('Only Type-B vehicles bid, and this run has none.').waitFor();
  await user.field('Speed').selectOption('300');
  await timeline().fill('290');
  await user.button('Play').click();
  await soon(clock).toBe('08:07:00');
  await user.button('Play').waitFor();
});

test('vans and vehicles off duty are counted apart, and a run by vans alone leads from Auctions to them', async () => {
  const { page } = user;
  const changes = {
    procurement: 'vans',
    tasks: { random: 6 },
    'fleet.idle': 'reposition',
    'fleet.shifts': { '08:00': 100 },
  };
  const { runId } = await showRun(user, 'auctions', { ...changes, 'demand.requests': 100 });
  await page.getByRole('link', { name: 'Watch the vans' }).click();
  const [task] = await user.stored('runs.tasks', { runId });
  const [doneAt] = task.history.find(([, state]) => state === 'done');
  await open(user, `#/operate?run=${runId}&cycle=${Math.min(24, Math.ceil(doneAt / 300) + 1)}`);
  await tab('Now');
  const { positions, typeA, typeB } = await user.stored('runs.replay', { runId, cycle: 1 });
  const counts = (rows) => rows.map((row) => [...row.querySelectorAll('td')].map((cell) => Number(cell.textContent)));
  const rows = page.getByRole('table', { name: 'Vehicles by state' }).locator('tbody tr');
  const byType = async () =>
    (await rows.evaluateAll(counts)).reduce((sums, row) => sums.map((sum, at) => sum + row[at]));
  await soon(byType).toEqual([typeA, typeB, positions.length / 2 - typeA - typeB]);
  const [[offA, offB]] = await rows.filter({ hasText: 'Off duty' }).evaluateAll(counts);
  expect(offA + offB).toBe(typeA + typeB - 100);
  await open(user, `#/operate?run=${runId}&task=${task.id}`);
  await tab('Tasks');
  await page.getByText('One of your own vans did it.').waitFor();
});
