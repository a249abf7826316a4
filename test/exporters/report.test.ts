import { parse } from 'node-html-parser';
import { describe, expect, test } from 'vitest';
import { VERSION } from '../../src-shared/version.ts';
import { addRun, AWKWARD, NAMES } from './runs.ts';
import { cents, exportSetting } from './setting.ts';

const { db, service, runs, exported, stored } = exportSetting();

const page = async (kind, run, more) => parse((await exported(kind, run, 'page.html', more)).text);
const money = (text) => cents(text.replaceAll(',', ''));
const rowsOf = (root, name) =>
  root.querySelectorAll(`table.${name} tbody tr`).map((row) => row.querySelectorAll('td').map((cell) => cell.text));
const factsOf = (root) =>
  Object.fromEntries(
    root.querySelectorAll('dl > div').map((fact) => fact.children.slice(0, 2).map(({ text }) => text)),
  );

describe('the payout report', () => {
  test.each(['awkward', 'deficit'])('of the %s run agrees with the store to the cent', async (which) => {
    const run = runs[which];
    const root = await page('report', run);
    const drivers = stored('SELECT driver_id, sensing_payments FROM run_drivers WHERE run_id = ? AND tasks > 0', run);
    expect(rowsOf(root, 'drivers').map((row) => [row[0], money(row[5])])).toEqual([
      ...drivers,
      ['Total', cents(run.spent)],
    ]);

    const lines = rowsOf(root, 'reconciliation').map(([, amount]) => money(amount));
    expect(lines.pop()).toBe(cents(run.remainingBudget));
    expect(lines.reduce((a, b) => a + b)).toBe(cents(run.remainingBudget));
    expect(money(rowsOf(root, 'leftover').at(-1)[2])).toBe(cents(run.campaignCost) - cents(run.spent));

    const facts = factsOf(root);
    expect([facts['Paid to drivers'], facts['Campaign cost'], facts.Saving].map(money)).toEqual(
      [run.spent, run.campaignCost, run.socialSurplus].map(cents),
    );
    expect('Deficit' in facts).toBe(which === 'deficit');
    expect(root.text.includes('Payments exceed the budget')).toBe(which === 'deficit');
  });

  test('says that it is simulated, and what produced it', async () => {
    const root = await page('report', runs.awkward);
    expect(root.querySelector('.notice').text).toContain('These figures are simulated');
    expect(factsOf(root)).toMatchObject({
      Seed: '1',
      Mechanism: 'rbc',
      Speed: '35 km/h',
      'Lowest bid': '2.00 per km',
      'Cycle 6': 'Cut the budget by 40.20',
      Roads: expect.stringContaining('roads.csv'),
      Made: expect.stringContaining(`Curbsense ${VERSION}`),
    });
  });

  test('gives the audit’s findings, or says that the audit was left out', async () => {
    const { findings } = await service.call('auctions.auditRun', { runId: runs.deficit.runId });
    const [audited, without] = [
      await page('report', runs.deficit),
      await page('report', runs.deficit, { audit: false }),
    ];
    for (const finding of findings)
      expect([audited, without].map(({ text }) => text.includes(finding))).toEqual([true, false]);
    expect([audited, without].map(({ text }) => text.includes('The audit was left out'))).toEqual([false, true]);
  });

  test('draws each place once, inside the map', async () => {
    const map = (await page('report', runs.awkward)).querySelector('svg[aria-label^="Map"]');
    const [, , width, height] = map.getAttribute('viewBox').split(' ').map(Number);
    const marks = map.querySelectorAll('use').map((mark) =>
      mark
        .getAttribute('transform')
        .match(/[-\d.]+/g)
        .map(Number),
    );
    const places = stored('SELECT DISTINCT lon, lat, outcome FROM run_tasks WHERE run_id = ?', runs.awkward);
    expect(marks).toHaveLength(places.length + 1);
    expect(marks.filter(([x, y]) => !(x > 0 && x < width && y > 0 && y < height))).toEqual([]);
  });

  test('sums the leftover tasks that it does not list', async () => {
    const run = addRun(db, { 'fleet.typeB': 0, 'tasks.random': 100 });
    const amounts = rowsOf(await page('report', run), 'leftover').map((row) => money(row[2]));
    expect(amounts.pop()).toBe(cents(run.campaignCost));
    expect(amounts).toHaveLength(41);
    expect(amounts.reduce((a, b) => a + b)).toBe(cents(run.campaignCost));
  });

  test('holds with no tasks, no budget and one cycle', async () => {
    const run = addRun(db, { 'tasks.random': 0, budget: 0, 'demand.minutes': 5 });
    const { text } = await exported('report', run, 'page.html');
    expect(text).toContain('No driver won a task');
    expect(text).not.toMatch(/NaN|Infinity|undefined/);
  });
});

describe('statements', () => {
  test.each(['awkward', 'deficit'])('of the %s run give each driver its own payments', async (which) => {
    const articles = (await page('statements', runs[which])).querySelectorAll('article');
    const found = articles.flatMap((article) => {
      const lines = rowsOf(article, 'payments').map((row) => [article.querySelector('h1').text, row[0], money(row[6])]);
      expect(lines.pop()[2]).toBe(lines.reduce((sum, line) => sum + line[2], 0));
      return lines;
    });
    const query = `SELECT 'Driver ' || driver_id, '' || line, payment FROM payments WHERE run_id = ?
      ORDER BY length(driver_id), driver_id, line`;
    expect(found).toEqual(stored(query, runs[which]));
  });

  test('say so where a driver, or everyone, was paid nothing', async () => {
    expect((await page('statements', runs.awkward, { filter: { driver: 'A1' } })).text).toContain(
      'no sensing payments',
    );
    expect((await page('statements', runs.empty)).querySelector('h1').text).toBe('No driver was paid');
  });
});

test('users’ text stays text, and the pages fetch nothing', async () => {
  const unsold = addRun(db, { ...AWKWARD, 'fleet.typeB': 0, currency: '<u>"' });
  for (const root of [await page('report', unsold), await page('statements', runs.awkward)]) {
    for (const name of [...NAMES, AWKWARD.name]) expect(root.text).toContain(name.replace('\u0007', ' '));
    expect(root.querySelectorAll('script, img, i, u, td b, link, iframe, [src], [onerror]')).toEqual([]);
    expect(root.toString()).not.toMatch(/url\(|@import|href="[^#]/);
  }
});
