import { expect, test } from 'vitest';
import { shiftRows, shiftsByTime } from '../../src-renderer/views/campaign/shift-rows.ts';
import { listSettings } from '../../src-shared/campaign/settings.ts';
import { journey, soon } from './journey.ts';

const user = journey();
const FOLDS = ['Auction', 'Own vans', 'On the street', 'Sensing in passing', 'Advanced'];
const HOSTILE = '<img src=x onerror=alert(1)> & "co"';

const names = async () => (await user.stored('campaigns.list')).map(({ name }) => name);
const beside = (label) =>
  user.field(label).evaluate((input) => document.getElementById(input.getAttribute('aria-describedby')).textContent);

test('the first start shows a demo that has run, labelled as generated', async () => {
  const { page } = user;
  expect(await page.getByRole('banner').innerText()).toContain('Generated city');
  const [{ summary }] = await user.stored('runs.list');
  await page.getByText(`${summary.tasksAwarded} of ${summary.tasks}`).waitFor();
  await page.getByText('will request a ride').waitFor();
  await user.accessible();
});

test('edits are saved as they are typed, mark the run as out of date, and go into the next run', async () => {
  const { page } = user;
  await user.field('Budget').fill('');
  await user.field('Budget').pressSequentially('1,250.05');
  await user.field('Type-B vehicles').fill('30');
  await user.fold('Auction');
  await page.getByRole('radio', { name: /RBC/ }).check();
  await page.getByText('Edited since this run').waitFor();
  const edits = { budget: 1250.05, mechanism: 'rbc', fleet: { typeB: 30 } };
  await soon(user.settings).toMatchObject(edits);
  expect((await user.run()).campaign).toMatchObject(edits);
  await page.getByText('Edited since this run').waitFor({ state: 'detached' });
});

test('an error shows beside its field, stops a run, and survives a reload with what was typed', async () => {
  const { page } = user;
  await user.field('Budget').fill('12,5');
  expect(await beside('Budget')).toContain('Must be a number.');
  await user.button('Run').click();
  await page.getByText('The campaign cannot run yet').waitFor();
  await soon(user.settings).toMatchObject({ budget: '12,5' });
  await page.reload();
  expect(await user.field('Budget').inputValue()).toBe('12,5');
  expect(await user.stored('runs.list')).toHaveLength(2);
  await user.field('Budget').fill('2000');
});

test('every setting has a field, and an advanced one shows its rule and resets to its default', async () => {
  expect(await user.field('Lowest bid').count()).toBe(0);
  for (const title of FOLDS) await user.fold(title);
  await user.field('Lowest bid').fill('5');
  // The name is changed with Rename.
  for (const { label } of listSettings().filter(({ path }) => path !== 'name')) {
    expect(await user.field(label).count(), label).toBeGreaterThan(0);
  }
  expect(await beside('Highest bid')).toContain('Must be at least the lowest bid, 5.');
  await user.accessible();
  await user.button('Reset to 2: Lowest bid').click();
  expect(await user.field('Highest bid').getAttribute('aria-invalid')).toBe('false');
});

test('shifts are given by hour, and detours say what their saving rests on', async () => {
  const { page } = user;
  const shifts = async () => (await user.settings()).fleet.shifts;
  await user.field('Shifts').selectOption('Given by hour');
  await user.field('Vehicles on duty from 09:00').fill('9999');
  expect(await beside('Shifts')).toContain('more vehicles on duty than the fleet has');
  await user.field('Vehicles on duty from 09:00').fill('half');
  expect(await beside('Shifts')).toContain('From 09:00: must be a whole number');
  await user.field('Vehicles on duty from 09:00').fill('60');
  const { typeA, typeB } = (await user.settings()).fleet;
  await soon(shifts).toEqual({ '08:00': typeA + typeB, '09:00': 60 });
  await user.field('Shifts').selectOption('history');
  await soon(shifts).toBe('history');
  await user.field('Shifts').selectOption('all');
  await soon(shifts).toBeUndefined();

  await user.field('Longest delay to a rider').fill('90');
  await page.getByText('The saving from detours rests on the assumed base reward of 3.00').waitFor();
  await user.button('Sense without stopping').click();
  await user.button('Set it to 15.00').click();
  await soon(user.settings).toMatchObject({ detours: { baseReward: 15 }, sensing: { stopSeconds: 0 } });
  for (const title of FOLDS) await user.fold(title);
  await page.getByText('Detours of up to 90 s, at an assumed reward of 15.00').waitFor();
});

test('the form shows shifts as a run reads them: the last number holds on past midnight', () => {
  const rows = (shifts, hour, minutes) =>
    shiftRows(shiftsByTime(shifts), 3600 * hour, minutes).map(({ time, onDuty }) => `${time} ${onDuty}`);
  expect(rows({ '6:00': 5, '00:30': 9 }, 23.5, 100)).toEqual(['23:00 5', '00:00 5', '00:30 9', '01:00 9', '6:00 5']);
  expect(rows([...Array(24).keys()], 8, 44_640).slice(15, 17)).toEqual(['23:00 23', '00:00 0']);
});

test('the window is picked on the histogram, by pointer or by keyboard', async () => {
  const { page } = user;
  await page.getByTitle(/^06:30 to/).scrollIntoViewIfNeeded();
  const from = await page.getByTitle(/^06:30 to/).boundingBox();
  const to = await page.getByTitle(/^07:30 to/).boundingBox();
  await page.mouse.move(from.x, from.y + 40);
  await page.mouse.down();
  await page.mouse.move(to.x, to.y + 40, { steps: 3 });
  await page.mouse.up();
  await soon(user.settings).toMatchObject({ demand: { start: '06:30', minutes: 60 } });
  await page.getByRole('slider', { name: 'Window closes' }).press('ArrowRight');
  await soon(user.settings).toMatchObject({ demand: { start: '06:30', minutes: 75 } });
});

test('an edit that cannot be saved says so, and is saved when it can be', async () => {
  const { page } = user;
  const failure = { kind: 'user', message: 'The workspace is busy.', problems: [] };
  await page.route(/name=campaigns\.save/, (route) =>
    route.fulfill({ body: `${JSON.stringify({ ok: false, failure })}\n` }),
  );
  await user.field('Budget').fill('777');
  await page.getByText('Not saved').waitFor();
  await user.button('Duplicate').click();
  await page.getByText('The open campaign is not saved yet').waitFor();
  await page.unrouteAll();
  await soon(user.settings).toMatchObject({ budget: 777 });
});

test('campaigns are duplicated, renamed, exported, deleted and imported, and a name stays text', async () => {
  const { page } = user;
  const [demo] = await names();
  await user.button('Duplicate').click();
  await page.getByText('Not run yet').waitFor();
  await user.button('Rename').click();
  await user.field('Name').fill(HOSTILE);
  await page.keyboard.press('Enter');
  await soon(names).toEqual([demo, HOSTILE]);
  await page.getByRole('list', { name: 'Campaigns' }).getByText(HOSTILE).waitFor();

  const file = await user.download(() => user.menu('More', 'Export this campaign'));
  expect(file.name).toBe('img-src-x-onerror-alert-1-co.json');

  await user.button('Delete').click();
  await user.accessible();
  await page.keyboard.press('Escape');
  await soon(() => page.evaluate(() => document.activeElement.textContent.trim())).toBe('Delete');
  expect(await names()).toHaveLength(2);
  await user.button('Delete').click();
  await page.getByRole('dialog').getByRole('button', { name: 'Delete' }).click();
  await soon(names).toEqual([demo]);

  const again = { name: file.name, mimeType: 'application/json', buffer: Buffer.from(file.text) };
  await user.choose(again, () => user.menu('More', 'Import a campaign file'));
  await soon(user.settings).toMatchObject({ name: HOSTILE, budget: 777 });
});

test('a new campaign says how to get results, and a long run can be cancelled from another view', async () => {
  const { page } = user;
  await user.button('New campaign').click();
  await user.field('Name').fill('Potholes');
  await user.button('Create').click();
  await page.getByRole('dialog').waitFor({ state: 'detached' });
  await soon(user.settings).toMatchObject({ procurement: 'mix', travel: { model: 'learned' } });
  await user.field('Length').fill('44640');
  await user.field('Type-A vehicles').fill('100000');
  await page.keyboard.press('Control+Enter');
  await page.keyboard.press('Alt+2');
  await page.getByRole('heading', { level: 1, name: 'Tasks' }).waitFor();
  await page.getByRole('region', { name: 'Activity' }).getByRole('button', { name: 'Cancel' }).click();
  await page.getByText('Cancelled. Nothing was changed.').waitFor();
  expect(await user.stored('runs.list')).toHaveLength(2);
  await user.visit('Ledger');
  await page.getByText('This campaign has not run yet').waitFor();
});

test('the theme is remembered, and another workspace is a menu away', async () => {
  const { page } = user;
  await user.menu('Theme', 'Dark');
  await user.menu(/^Workspace/, 'New workspace');
  await user.field('Name').fill('Second');
  await user.button('Create').click();
  await user.button('Workspace: Second').waitFor();
  await page.getByText('will request a ride').waitFor();
  expect(await page.evaluate(() => document.documentElement.dataset.theme)).toBe('dark');
  expect(await page.getByRole('list', { name: 'Campaigns' }).getByRole('listitem').count()).toBe(1);
  await user.accessible();
  await user.menu(/^Workspace/, /^workspace/);
  await page.getByRole('list', { name: 'Campaigns' }).getByText('Potholes').waitFor();
});
