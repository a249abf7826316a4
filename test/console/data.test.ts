import { once } from 'node:events';
import { createServer } from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import { journey, soon } from './journey.ts';

const user = journey({ route: '#/data' });

const FILES = {
  'trips.csv': [
    'when,from_lon,from_lat,to_lon,to_lat',
    '01/02/2024 08:00,4.350,52.010,4.355,52.013',
    '01/02/2024 08:05,4.355,52.010,4.350,52.010',
    '01/02/2024 08:10,0,0,4.350,52.010',
  ],
  'edges.csv': ['from,to,length', '1,2,350', '2,3,340', '3,1,480'],
  'nodes.csv': ['id,lon,lat', '1,4.350,52.010', '2,4.355,52.010', '3,4.355,52.013'],
};

const town = async () => (await user.stored('cities.list')).find(({ name }) => name === 'town');
const agree = () => user.page.getByRole('dialog').getByRole('button', { name: 'Remove' }).click();

test('dropped files are previewed, roads first, and nothing is stored until they are imported', async () => {
  const { page } = user;
  await page.getByRole('group', { name: 'City demo' }).getByText('Generated city').waitFor();
  const dataTransfer = await page.evaluateHandle((files) => {
    const transfer = new DataTransfer();
    for (const [name, lines] of Object.entries(files)) transfer.items.add(new File([lines.join('\n')], name));
    return transfer;
  }, FILES);
  await page.dispatchEvent('main', 'drop', { dataTransfer });
  await page.getByRole('heading', { name: 'edges.csv and nodes.csv' }).waitFor();
  await page.getByText('3 junctions and 3 edges').waitFor();
  await user.field('Into the city').fill('town');
  expect(await town()).toBeUndefined();
  await user.button('Import roads').click();
  await soon(town).toMatchObject({ nodes: 3, edges: 3 });
});

test('what cannot be guessed is asked for, and the report accounts for every row', async () => {
  const { page } = user;
  await page.getByRole('heading', { name: 'trips.csv' }).waitFor();
  await user.field('Pick-up time').selectOption('when');
  await user.field('01/02/2024 means').waitFor();
  expect(await user.button('Import trips').isDisabled()).toBe(true);
  await user.accessible();
  await user.field('01/02/2024 means').selectOption('1 February');
  await user.button('Import trips').click();
  const report = page.getByRole('table', { name: 'What became of the rows' }).first();
  expect((await report.innerText()).replace(/\s+/g, ' ')).toBe(
    'Imported 2 Skipped: A coordinate is zero (first at 4) 1 Rows read 3',
  );
  expect((await town()).days).toEqual([{ date: '2024-02-01', trips: 2 }]);
  await user.accessible();
});

test('a file is shown as it will be stored, and each refusal is mended in place', async () => {
  const { page } = user;
  const drop = async (...rows) => {
    const dataTransfer = await page.evaluateHandle((text) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([text], 'more.csv'));
      return transfer;
    }, rows.join('\n'));
    await page.dispatchEvent('main', 'drop', { dataTransfer });
  };
  const stored = page.getByRole('group', { name: 'The first rows as they will be stored' });
  const enter = async (label, text) => {
    await user.field(label).fill(text);
    await user.field(label).press('Enter');
  };

  await drop('a,1706770800,4.3501,52.0101,4.3551,52.0131', 'b,1706771100,4.3551,52.0101,4.3501,52.0101');
  await user.button('The columns below are right').click();
  await user.button('Name the time zone').click();
  await enter('City’s time zone', 'Europe/Amsterdam');
  await stored.getByRole('row', { name: '2024-02-01 08:00:00 4.35010, 52.01010 4.35510, 52.01310' }).waitFor();
  await page.getByRole('application', { name: /Map of the first rows/ }).waitFor();
  await user.accessible();
  await user.button('Discard').click();

  await drop('date,time,from_lon,from_lat,to_lon,to_lat', '2124-02-01,30512,4.350,52.010,4.355,52.013');
  await user.button('Choose the spelling').click();
  await user.field('A time that is a number').selectOption('seconds');
  await user.button('The file is right').click();
  await stored.getByText('2124-02-01 08:28:32').waitFor();
  await user.button('Discard').click();

  await drop('oneway,wkt', ...['4.35 52, 4.36 52', '4.36 52, 4.5 52'].map((line) => `3,"LINESTRING (${line})"`));
  await user.button('Name the codes').click();
  await enter('One-way codes', '3=both');
  await page.getByText('3 junctions and 4 edges').waitFor();
  await enter('Bounding box', '4.3,51.9,4.4,52.1');
  await page.getByText('2 junctions and 2 edges').waitFor();
  await user.button('Discard').click();
});

test('an import and a city are removed after a confirmation, and a campaign left without its city says so', async () => {
  const { page } = user;
  await page.getByRole('group', { name: 'City town' }).getByRole('button', { name: 'New campaign' }).click();
  await page.getByText('The window holds 2 stored trips').waitFor();
  await user.visit('Data');
  await user.button('Remove trips.csv').click();
  await agree();
  await page.getByText('Import its trips to run a campaign here.').waitFor();
  await user.button('Remove the city town').click();
  await agree();
  await soon(town).toBeUndefined();
  await user.visit('Tasks');
  await page.getByText('This campaign’s city has no roads').waitFor();
  await user.visit('Campaign');
  await page.getByText('This workspace has no such city.').waitFor();
  await user.field('City').selectOption('demo (generated)');
  await page.getByText('will request a ride').waitFor();
});

test('a download that fails says why and stores nothing', async () => {
  const { page } = user;
  const server = createServer((_, response) => response.writeHead(404).end()).listen(0, '127.0.0.1');
  onTestFinished(() => void server.close());
  await once(server, 'listening');
  await user.visit('Data');
  await user.button('Get New York data…').click();
  for (const label of ['Trips and zones from', 'Roads from']) {
    await user.field(label).fill(`http://127.0.0.1:${server.address().port}`);
  }
  await user.field('Month').fill('January');
  await page.getByText('Must be a month such as 2022-01.').waitFor();
  await user.field('Month').fill('2022-01');
  await user.button('Download').click();
  await page.getByRole('alert').getByText('Getting New York data failed').waitFor();
  expect(await user.stored('cities.list')).toHaveLength(1);
});

test('a city is calibrated, which can be cancelled, and its speeds follow the hour', async () => {
  const { page } = user;
  const travel = page.getByRole('group', { name: 'Travel times of demo' });
  const stored = () => user.stored('travel.calibration', { city: 'demo' });
  const before = await stored();
  await user.button('Calibrate again').click();
  await travel.getByText('Fitting three quarters').waitFor();
  await travel.getByRole('button', { name: 'Cancel' }).click();
  await travel.getByText('Learned from 3,000 trips').waitFor();
  expect(await stored()).toEqual(before);

  await user.button('Calibrate again').click();
  await page.getByRole('application', { name: /Map of speeds/ }).waitFor();
  const { byHour, byLength, trips } = await stored();
  expect(trips).toBeGreaterThan(before.trips);
  const picture = () =>
    page
      .getByRole('dialog')
      .locator('.street-map canvas')
      .last()
      .evaluate((canvas) => canvas.toDataURL());
  const busiest = await picture();
  await page.getByRole('radio', { name: 'Weekend' }).click();
  await user.field('Hour').fill('7');
  await page.getByText(`07:00 · ${byHour[24 + 7].speedKmh.toFixed(1)} km/h`).waitFor();
  await soon(picture).not.toBe(busiest);
  const row = page.getByRole('row', { name: /^2 to 4 km/ });
  expect(await row.innerText()).toContain(`${(100 * byLength[3].heldOut.medianError).toFixed(1)}%`);
  await user.accessible();
  await user.button('Close').click();
});

test('the workspace is checked and backed up', async () => {
  await user.button('Check').click();
  await user.page.getByText('The file is sound').waitFor();
  expect((await user.download(() => user.button('Back up…').click())).text).toMatch(/^SQLite format 3/);
});
