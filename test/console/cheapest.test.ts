import { expect, test } from 'vitest';
import { showRun } from './demo-runs.ts';
import { cents, journey, soon } from './journey.ts';

const user = journey({ route: '#/ledger' });

const SMALL = { 'travel.model': 'steady', 'demand.minutes': 45, 'demand.requests': 100, 'tasks.random': 16 };
const group = (name) => user.page.getByRole('group', { name, exact: true });
const amounts = (text) => text.match(/[\d,]+\.\d\d/g).map(cents);

test('Results says that the auction loses to vans, and leads to a run of the cheapest way', async () => {
  const { page } = user;
  const auction = await showRun(user, 'results', { ...SMALL, 'sensing.dedicatedPerKm': 1, 'tasks.random': 8 });
  await soon(() => group('Against vans on rounds').innerText()).toContain('The auction loses here');
  const byVans = amounts(await group('Against vans on rounds').innerText()).at(-2);

  await page.getByRole('link', { name: 'Next: cheapest way' }).click();
  await page.getByRole('table', { name: 'Ways of buying side by side' }).waitFor({ timeout: 90_000 });
  expect(await page.getByRole('main').innerText()).toContain('Vans alone are cheapest here');
  await user.accessible();
  await user.button('Run it this way').click();
  await group('Total cost').waitFor();
  const [{ summary }] = await user.stored('runs.list');
  expect([summary.runId, cents(summary.totalCost)]).toEqual([auction.runId + 1, byVans]);
  await soon(async () => (await user.settings()).procurement).toBe('vans');
});

test('a run with detours shows its cost at the assumed reward, at the full one, and with none', async () => {
  const changes = { ...SMALL, 'sensing.stopSeconds': 0, detours: { maxDelaySeconds: 200, leadMinutes: 15 } };
  const cases = [{ 'detours.baseReward': 15 }, { 'detours.maxDelaySeconds': 0 }];
  const others = [];
  for (const more of cases) others.push(await showRun(user, 'ledger', { ...changes, ...more }));
  const own = await showRun(user, 'results', changes);
  await soon(() => group('Detours').innerText()).toContain('with no detours');
  const [paid, full, none] = [own, ...others].map(({ meanPayment }) => cents(meanPayment));
  expect(amounts(await group('Detours').innerText())).toEqual([paid, 300, full, 1500, none]);

  await user.visit('Ledger');
  await user.page.getByRole('columnheader', { name: 'Detour' }).waitFor();
});
