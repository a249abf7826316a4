import { beforeAll, expect, test } from 'vitest';
import { Service } from '../../src-main/service/service.ts';
import { formatDifference } from '../../src-shared/results/figures.ts';
import { formatPercent } from '../../src-shared/text.ts';
import { hasChromium } from '../support/browser.ts';
import { readCampaign } from '../support/campaigns.ts';
import { total } from '../support/exhaustive.ts';
import { scratchPath } from '../support/scratch.ts';
import { dataFile, hasData, needsData } from '../support/shared-data.ts';
import { csvRows, journey, soon } from './journey.ts';

const workspace = scratchPath();
const user = journey({ workspace, route: '#/results', needs: needsData });

beforeAll(async () => {
  if (!hasData || !hasChromium) return;
  const street = readCampaign('street');
  const demand = { ...street.demand, historyDates: ['2016-02-22'] };
  const service = new Service(workspace);
  const [{ city }, file] = [street, (name) => service.grant(dataFile(`manhattan/${name}`), 'read')];
  await service.call('data.importRoads', { city, file: file('roads.graphml') });
  await service.call('data.importZones', { city, file: file('taxi_zones.geojson') });
  const files = [demand.date, ...demand.historyDates].map((day) => file(`trips/${day}.csv.gz`));
  await service.call('data.importTrips', { city, files });
  await service.call('campaigns.save', { settings: { ...street, demand, tasks: { random: 10 } } });
  await service.close();
});

const tile = (name) => () => user.page.getByRole('group', { name }).innerText();
const shareOf = (rows, counts) => total(rows.filter(counts), (row) => +row.metres) / total(rows, (row) => +row.metres);

test('on Manhattan, a run leads to its coverage, its gaps become tasks, and the next run shows the gain and its price', async () => {
  const { page } = user;
  const before = (await user.run()).summary;
  await user.menu('More', 'Coverage');
  await page.getByRole('application', { name: /Map of coverage/ }).waitFor();

  const rows = csvRows((await user.download(() => user.menu('Save: Streets by passes', '.csv'))).text);
  expect(total(rows, (row) => row.metres * row.passes) / (1000 * before.typeBKm)).toBeCloseTo(1, 3);
  const covered = shareOf(rows, (row) => row.passes > 0);
  await soon(tile('Streets covered')).toContain(formatPercent(covered));
  await user.field('Time').fill('12');
  const byNine = shareOf(rows, (row) => row.passes > 0 && row.first_pass <= '2016-02-29 09:00:00');
  await soon(tile('Streets covered by 09:00')).toContain(formatPercent(byNine));
  await user.field('Time').press('End');
  await user.field('Passes to cover').fill('3');
  await soon(tile('Streets covered')).toContain(formatPercent(shareOf(rows, (row) => row.passes >= 3)));
  await user.field('Passes to cover').fill('1');

  const bare = [...Map.groupBy(rows, (row) => row.zone_name)].filter(
    ([name, own]) => name && own.every((row) => +row.passes === 0),
  );
  const length = ([, own]) => total(own, (row) => +row.metres);
  const [[barest]] = bare.sort((a, b) => length(b) - length(a));
  const zones = page.getByRole('table', { name: 'Least covered zones' });
  await soon(() => zones.getByRole('row').nth(1).innerText()).toContain(barest);

  await user.button('Turn gaps into tasks').click();
  await user.field('Most tasks to add').fill('60');
  await soon(() => user.field('Add to the budget').inputValue()).toBe(String((4000 / 10) * 60));
  await user.field('Add to the budget').fill('500');
  await user.button('Add the tasks').click();
  await page.getByText('The campaign has 60 new gap tasks').waitFor();
  await user.button('Run again').click();
  await page.getByText('Run 2 is ready').waitFor();

  const { summary: after } = await user.stored('runs.get', { runId: 2 });
  expect(after).toMatchObject({ tasks: 70, budget: 4500 });
  expect(after.coverageShare - covered).toBeGreaterThan(0.05);
  await soon(tile('Gain from 60 gap tasks')).toContain(formatDifference('rate', after.coverageShare - covered));
  await soon(tile('Price of the gain')).toContain(formatDifference('money', after.spent - before.spent));
  await user.accessible();
});

test('the curve answers how many sensors a share of the streets takes', async () => {
  await user.button('How many sensors for 60% of the streets?').click();
  await user.field('Percent of the streets').fill('30');
  await user.page.getByText(/^Covering 30% of the streets takes \d+ sensors \(95% interval \d+ to \d+\)/).waitFor();
});
