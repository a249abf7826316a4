/** The true first start: nothing is prepared, so the city is generated and the demo is run while the page waits. */
import { expect, test } from 'vitest';
import { cents, csvRows, journey } from './journey.ts';

const user = journey({ prepared: null });

test('it opens on a demo that has bought from drivers and vans, two clicks from its ledger', async () => {
  const { page } = user;
  expect(await page.getByRole('banner').innerText()).toContain('Generated city');
  const [{ summary }] = await user.stored('runs.list');
  const { campaign } = await user.stored('runs.get', { runId: summary.runId });
  expect(campaign).toMatchObject({ procurement: 'mix', fleet: { idle: 'reposition' }, coverage: { passes: 1 } });
  for (const figure of ['auctions', 'tasksAwarded', 'tasksByVan', 'vansUsed'])
    expect(summary[figure], figure).toBeGreaterThan(1);
  expect(summary.warnings).toEqual([]);
  await user.accessible();

  await page.getByRole('link', { name: 'Open the ledger' }).click();
  const rows = csvRows((await user.download(() => user.button('Export CSV').click())).text);
  expect(rows).toHaveLength(summary.tasksAwarded);
  expect(rows.reduce((sum, { payment }) => sum + cents(payment), 0)).toBe(cents(summary.spent));

  await user.visit('Auctions');
  await page.getByRole('link', { name: `Cycle ${rows[0].cycle}`, exact: true }).click();
  await page.getByRole('grid', { name: 'Bids by driver and task' }).waitFor();
});
