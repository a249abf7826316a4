/** Moving between campaigns, runs and files must never show, change or lose the wrong thing. */
import { existsSync, rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { copyPrepared } from '../support/prepared.ts';
import { journey, soon } from './journey.ts';

const user = journey();
const shown = () => user.field('Showing').inputValue();
const opened = () => user.page.locator('#open-campaign').inputValue();
const dialog = (name) => user.page.getByRole('dialog').getByRole('button', { name, exact: true });
const textFile = (name, ...rows) => ({ name, mimeType: 'text/csv', buffer: Buffer.from(rows.join('\n')) });
const drop = (...files) => user.choose(files, () => user.button('Choose files…').click());

test('the picker names the run on show, whichever campaign it is from, and a reload keeps it', async () => {
  await user.run();
  await user.button('Duplicate').click();
  await soon(opened).toBe('2');
  await user.run();
  await user.field('Showing').selectOption('1');
  await soon(opened).toBe('1');
  expect(await shown()).toBe('1');
  await user.page.reload();
  expect([await opened(), await shown()]).toEqual(['1', '1']);
});

test('a run that ends after the user has moved on leaves the open campaign open', async () => {
  const { page } = user;
  const { promise: movedOn, resolve: moveOn } = Promise.withResolvers();
  await page.route(/name=runs\.start/, (route) => movedOn.then(() => route.continue()));
  await user.button('Run').click();
  await page.locator('#open-campaign').selectOption('2');
  await soon(shown).toBe('3');
  moveOn();
  await page.getByText('Run 4 is ready').waitFor();
  await page.unrouteAll();
  expect([await opened(), await shown()]).toEqual(['2', '3']);
});

test('text in a task’s cell survives a reload, and a task outside the window is pointed out', async () => {
  const { page } = user;
  await user.visit('Tasks');
  await user.field('Release of T1').fill('11:00');
  page.once('dialog', (prompt) => prompt.accept());
  await page.reload();
  await soon(async () => (await user.settings()).tasks.points?.[0]).toMatchObject({ id: 'T1', release: '11:00' });
  await page.reload();
  await page.getByText('1 task is timed outside the campaign’s window').waitFor();
});

test('planned changes are not left without a question, and a cut allows for a later one', async () => {
  const { page } = user;
  const { runId } = await user.stored('runs.branch', {
    runId: 1,
    actions: [{ type: 'budget', cycle: 20, change: -400 }],
  });
  await page.evaluate((hash) => void (location.hash = hash), `#/operate?run=${runId}&cycle=1`);
  await page.getByText('changed at cycle 20:').waitFor();
  await user.button('Intervene').click();
  await page.getByRole('radio', { name: 'Budget' }).click();
  await user.field('Change of budget').fill('-1700');
  await page.getByText('Only 1,600.00 is left to take out, since 400.00 is taken out later.').waitFor();
  await page.getByRole('navigation').getByRole('link', { name: 'Data' }).click();
  await dialog('Cancel').click();
  expect(await user.field('Change of budget').inputValue()).toBe('-1700');
  await page.getByRole('navigation').getByRole('link', { name: 'Data' }).click();
  await dialog('Leave').click();
  await page.getByRole('heading', { level: 1, name: 'Data' }).waitFor();
});

const NODES = textFile('nodes.csv', 'id,lon,lat', '1,4.350,52.010', '2,4.355,52.010', '3,4.355,52.013');
const EDGES = textFile('edges.csv', 'from,to', '1,2', '2,3', '3,1');

test('a broken file is left out of a drop, and the drop’s tasks go to a campaign in its own city', async () => {
  const { page } = user;
  await drop(
    textFile('broken.parquet', 'PAR1 and no more'),
    NODES,
    EDGES,
    textFile('trips.csv', 'pickup_time,from_lon,from_lat,to_lon,to_lat', '2024-03-14 08:00,4.350,52.010,4.355,52.013'),
    textFile('tasks.csv', 'name,lon,lat', 'Bridge,4.355,52.010'),
  );
  await page.getByText('broken.parquet was left out').waitFor();
  await user.button('Dismiss').click();
  await user.field('Into the city').fill('town');
  for (const name of ['Import roads', 'Import trips', 'New campaign in town…']) await user.button(name).click();
  await dialog('Add 1 task').click();
  await soon(async () => (await user.settings()).tasks).toEqual({
    points: [expect.objectContaining({ name: 'Bridge' })],
  });
  expect((await user.settings()).city).toBe('town');
});

test('roads replace a city’s only when it is named and the user agrees', async () => {
  await user.visit('Data');
  await drop(NODES, textFile('edges.csv', 'from,to', '1,2', '2,1'));
  expect(await user.field('Into the city').inputValue()).toBe('');
  await user.field('Into the city').fill('town');
  const junctions = async () => (await user.stored('cities.list')).find(({ name }) => name === 'town').nodes;
  await user.button('Import roads').click();
  await dialog('Cancel').click();
  expect(await junctions()).toBe(3);
  await user.button('Import roads').click();
  await dialog('Replace').click();
  await soon(junctions).toBe(2);
});

test('a workspace that is deleted under the console fails the next run by name, until a reload starts afresh', async (context) => {
  context.skip(process.platform === 'win32', 'Windows cannot delete an open file.');
  const { page } = user;
  const { workspace } = await user.stored('app.info');
  await user.visit('Campaign');
  await page.getByText('Saved', { exact: true }).waitFor();
  rmSync(workspace);
  await user.button('Run').click();
  await page.getByRole('alert').getByText(`${workspace} was deleted or moved`).first().waitFor();
  expect(existsSync(workspace)).toBe(false);
  await copyPrepared('auctions', workspace);
  await page.reload();
  await soon(shown).toBe('1');
});
