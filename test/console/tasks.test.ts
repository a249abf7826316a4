import { expect, test } from 'vitest';
import { journey, soon } from './journey.ts';

const user = journey({ route: '#/tasks', colorScheme: 'dark' });

const points = async () => (await user.settings()).tasks.points ?? [];
const tool = (name) => user.page.getByRole('radio', { name }).click();

/** A pixel so far from the map's centre, which lies on the demo city. */
async function spot(right, down) {
  const { x, y, width, height } = await user.page.getByRole('application').boundingBox();
  return [x + width / 2 + right, y + height / 2 + down];
}
const clickMap = async (right, down) => user.page.mouse.click(...(await spot(right, down)));

async function type(label, text) {
  await user.field(label).fill(text);
  await user.page.keyboard.press('Enter');
}

test('editing a random task fixes all of them where they fell, which changes no other task', async () => {
  const before = await user.stored('runs.tasks', { runId: 1 });
  await type('Name of T3', 'Corner');
  await soon(points).toEqual(
    before.map(({ id, lon, lat }) => ({ id, lon, lat, ...(id === 'T3' && { name: 'Corner' }) })),
  );
  expect((await user.settings()).tasks.random).toBeUndefined();
  await user.page.getByText('Generated city, not real data').waitFor();
  await user.accessible();
  await user.button('Undo').click();
  await soon(async () => (await user.settings()).tasks).toEqual({ random: 80 });
});

test('a task is added by a click, moved by a drag, deleted by a key, and each step is undone', async () => {
  const { page } = user;
  await user.button('Remove all').click();
  await clickMap(0, 60);
  await soon(points).toHaveLength(1);
  const [added] = await points();

  await page.mouse.move(...(await spot(0, 60)));
  await page.mouse.down();
  await page.mouse.move(...(await spot(15, 30)), { steps: 3 });
  await page.mouse.up();
  await soon(points).not.toEqual([added]);
  const [moved, ...others] = await points();
  expect([others.length, moved.lon > added.lon, moved.lat > added.lat]).toEqual([0, true, true]);

  await page.keyboard.press('Delete');
  await soon(points).toEqual([]);
  await page.keyboard.press('Control+z');
  await soon(points).toEqual([moved]);
  await page.keyboard.press('Control+z');
  await soon(points).toEqual([added]);
  await page.keyboard.press('Control+Shift+z');
  await soon(points).toEqual([moved]);
});

test('times and repeats are edited in the table, and a name stays text on the map', async () => {
  const { page } = user;
  await type('Name of P1', '<b>Pier</b>');
  await type('Release of P1', '08:30');
  await type('Deadline of P1', '08:10');
  await page.getByText('Must be after the release time of "P1", 08:30.').waitFor();
  expect(await user.field('Deadline of P1').getAttribute('aria-invalid')).toBe('true');
  await type('Deadline of P1', '09:40');
  await type('Every, min of P1', '20');
  await soon(points).toMatchObject([{ release: '08:30', deadline: '09:40', repeatMinutes: 20 }]);
  await user.field('P1 is urgent').check();
  await soon(points).toMatchObject([{ urgent: true }]);
  await user.field('P1 is urgent').uncheck();
  await soon(async () => (await points())[0]).not.toHaveProperty('urgent');
  await page.mouse.move(...(await spot(15, 30)));
  await page.getByText('P1 · <b>Pier</b>').waitFor();
});

test('the keyboard places a task too, and one out at sea is flagged', async () => {
  const { page } = user;
  await page.getByRole('application').press('Enter');
  await soon(points).toHaveLength(2);
  await clickMap(-150, 0);
  await page.getByText('1 point is too far from a road').waitFor();
  await user.button('Remove').click();
  await soon(async () => (await points()).map(({ id }) => id)).toEqual(['P1', 'P2']);
});

test('tasks scatter within a drawn area or chosen zones', async () => {
  const { page } = user;
  await tool('Scatter');
  for (const corner of [
    [-150, 150],
    [150, 150],
    [150, 220],
    [-150, 220],
  ])
    await clickMap(...corner);
  await user.field('Number of tasks').fill('12');
  await user.button('Scatter').click();
  await soon(points).toHaveLength(14);
  const [first, , ...scattered] = await points();
  expect(scattered.filter(({ lat }) => lat < first.lat - 0.02)).toHaveLength(12);

  const [zone] = (await user.stored('cities.map', { city: 'demo' })).zones;
  await tool('Scatter');
  await tool('Zones');
  await clickMap(0, 60);
  await page.getByText('1 zone chosen').waitFor();
  await clickMap(0, 60);
  await user.field(zone.name).check();
  await user.field('Number of tasks').fill('9000');
  await user.button('Scatter').click();
  await page.getByText('too few for 9,000').waitFor();
  await user.accessible();
  await user.field('Number of tasks').fill('5');
  await user.button('Scatter').click();
  await soon(points).toHaveLength(19);
  const latitudes = zone.polygons.flat(2).map(([, lat]) => lat);
  const inZone = ({ lat }) => lat >= Math.min(...latitudes) && lat <= Math.max(...latitudes);
  expect((await points()).slice(14).every(inZone)).toBe(true);
});

test('a file adds its points under free ids, and says what it leaves out', async () => {
  const { page } = user;
  const text = 'id,name,lat,lon\nP1,Library,40.753,-73.982\nP2,Nowhere,north,west\nP99,Atlantic,39,-70\n';
  await user.choose({ name: 'sites.csv', mimeType: 'text/csv', buffer: Buffer.from(text) }, () =>
    user.button('Import a file…').click(),
  );
  await page.getByText('Too far from this city’s roads').waitFor();
  await page.getByText('Skipped: ').waitFor();
  await user.accessible();
  await user.button('Add 1 task').click();
  await soon(async () => (await points()).at(-1)).toMatchObject({ id: 'P1-2', name: 'Library', lat: 40.753 });
});

test('a run uses the depots and tasks that were placed', async () => {
  await tool('Add depot');
  await clickMap(40, -60);
  const { depots, summary } = await user.run();
  expect(depots).toHaveLength(2);
  const visited = (await user.stored('runs.tasks', { runId: summary.runId })).map(({ id }) => id);
  expect(visited).toEqual(expect.arrayContaining([...(await points()).map(({ id }) => id), 'P1#2']));
});
