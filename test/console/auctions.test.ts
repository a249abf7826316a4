import { expect, test } from 'vitest';
import { formatMoney } from '../../src-shared/money.ts';
import { open, showRun } from './demo-runs.ts';
import { cents, csvRows, journey, soon } from './journey.ts';

const user = journey({ route: '#/auctions', colorScheme: 'dark' });

const tab = (name) => user.page.getByRole('tab', { name }).click();
const matrix = () => user.page.getByRole('grid', { name: 'Bids by driver and task' });
const selection = () => user.page.getByRole('region', { name: 'Selection' }).innerText();
const see = (text) => user.page.getByText(text).first().waitFor();
const auctionOf = (runId, cycle = 1) => user.stored('auctions.get', { runId, cycle });
const entries = (list) => user.page.getByRole('listbox', { name: list }).getByRole('option');
const step = () => user.page.getByRole('tabpanel').getByRole('status').innerText();

test('all cycles show with totals that agree with the run, and the whole run can be checked', async () => {
  const summary = await showRun(user, 'auctions', { 'demand.minutes': 15, 'demand.requests': 100 });
  await soon(() => user.page.locator('tfoot').innerText()).toContain(formatMoney(summary.spent));
  await user.button('Check with GLPK').click();
  await see(`GLPK confirms the winners and payments of all ${summary.auctions} auctions.`);
  await user.button('Run the audit').click();
  await see(/Gains from false bids: none found/);
  await user.accessible();
});

test('the matrix has every bid with the winners marked, and the keyboard walks it', async () => {
  const { offers, awards, bidders } = await auctionOf(1);
  await user.field('Showing').selectOption('1');
  await user.page.getByRole('link', { name: 'Cycle 4', exact: true }).waitFor();
  await user.page.getByRole('link', { name: 'Cycle 1', exact: true }).click();
  const labels = (cells) => cells.evaluateAll((all) => all.map((cell) => cell.ariaLabel).sort());
  const sentences = (some) => some.map(({ sentence }) => sentence).sort();
  await soon(() => labels(matrix().getByRole('gridcell'))).toEqual(sentences(offers));
  expect(await labels(matrix().locator('.won'))).toEqual(sentences(offers.filter(({ outcome }) => outcome === 'won')));
  expect(await selection()).toContain(awards[0].sentence);
  await user.accessible();

  const lost = offers.find(({ outcome }) => outcome !== 'won');
  await matrix().getByRole('gridcell', { name: lost.sentence }).click();
  await soon(selection).toContain(lost.sentence);
  await user.page.getByRole('checkbox', { name: 'Amounts' }).check();
  await soon(() => matrix().getByRole('gridcell', { selected: true }).innerText()).toBe(formatMoney(lost.valuation));

  await user.page.getByRole('radio', { name: 'By id' }).click();
  await matrix().press('End');
  await soon(selection).toContain(`${bidders.at(-1).driver} → `);
  await matrix().press('ArrowUp');
  await soon(selection).toContain(`${bidders.at(-2).driver} → `);
  await soon(() => matrix().getAttribute('aria-activedescendant')).toBeTruthy();
});

test('each payment and each loser has its sentence', async () => {
  const { awards, offers, bidders } = await auctionOf(1);
  await tab('Payments');
  await user.page.getByRole('listbox', { name: 'Payments' }).press('End');
  const { valuation, bonus, payment, cap, sentence } = awards.at(-1);
  const chosen = () => user.page.getByRole('tabpanel').getByRole('option', { selected: true }).innerText();
  await soon(chosen).toContain(sentence);
  expect(await chosen()).toContain(`${formatMoney(valuation)} + ${formatMoney(bonus)} = ${formatMoney(payment)}`);
  expect(await chosen()).toContain(`cap ${formatMoney(cap)}`);
  await user.accessible();

  await tab('Losers');
  await soon(() => entries('Losers').count()).toBe(bidders.length - awards.length);
  const text = (await entries('Losers').allInnerTexts()).join();
  for (const offer of offers.filter(({ driver }) => !awards.some((award) => award.driver === driver))) {
    expect(text).toContain(offer.sentence);
  }
});

test('the budget is derived, and admission goes step by step', async () => {
  const { cycleBudget, admission } = await auctionOf(1);
  await tab('Budget');
  await see(cycleBudget.sentence);
  await user.button('Next step').click();
  await soon(step).toContain(`${admission[1].task} costs`);
  expect(await step()).toContain(`fits in the ${formatMoney(admission[0].budgetLeft)} left`);
  await soon(selection).toContain(admission[1].task);
  await user.accessible();
});

test('another bid changes the outcome on show and leaves the run alone', async () => {
  const before = await auctionOf(1);
  const { driver, task, payment } = before.awards[0];
  await tab('What if');
  await user.field('Driver').selectOption(driver);
  await user.field('Price per km').fill('9');
  await see('A bid must be from 2.00 to 4.00 per km');
  for (const bidPerKm of [4, null]) {
    if (bidPerKm) await user.field('Price per km').fill('4');
    else await user.field('Stays out').check();
    const tried = await user.stored('auctions.whatIf', { runId: 1, cycle: 1, bids: [{ driver, bidPerKm }] });
    await see(`${tried.awards.length} awards for ${formatMoney(tried.spent)}, against ${before.awards.length}`);
  }
  await see(`In the run it won ${task} for ${formatMoney(payment)}.`);
  await user.accessible();

  const file = await user.download(() => user.menu(`Save: Utility of ${driver}`, 'Save data as CSV'));
  const truth = before.bidders.find((bidder) => bidder.driver === driver).bidPerKm;
  const row = csvRows(file.text).find((point) => Number(point['Bid per km']) === truth);
  expect(cents(row.Utility)).toBe(cents(before.awards[0].bonus));

  await user.button('Back to the run').click();
  await soon(selection).toContain(before.awards[0].sentence);
  expect(await auctionOf(1)).toEqual(before);
});

/** Which auction rewards a false price is the luck of the run. */
async function firstGainfulLie(runId) {
  for (const cycle of new Set((await user.stored('runs.ledger', { runId })).map((line) => line.cycle))) {
    const { tabu } = await auctionOf(runId, cycle);
    const { profitableDeviations } = await user.stored('auctions.audit', { runId, cycle });
    const lie = profitableDeviations.find(({ kind, wins }) => kind === 'price' && wins);
    if (lie && tabu.length > 0) return { cycle, tabu, lie };
  }
  throw new Error('No auction of this run both strikes a bid and rewards a lie.');
}

test('under rbc the tabu loop goes step by step, and a gain that the audit finds can be tried', async () => {
  const { runId } = await showRun(user, 'auctions', { mechanism: 'rbc', budget: 900 });
  const { cycle, tabu, lie } = await firstGainfulLie(runId);
  await open(user, `#/auctions?run=${runId}&cycle=${cycle}`);
  await tab('Budget');
  await soon(step).toContain(`${tabu[0].driver}’s ${formatMoney(tabu[0].valuation)} for ${tabu[0].task}, is struck`);
  await user.page.getByRole('group', { name: 'Steps' }).press('End');
  await see(`Step ${tabu.length + 1} of ${tabu.length + 1}`);
  expect(await step()).toContain('within the budget');

  await tab('Checks');
  await user.button('Check with GLPK').click();
  await see(/^GLPK confirms the objective/);
  expect((await user.download(() => user.button('Save as LP').click())).text).toMatch(/Subject To/i);
  await user.button('Run the audit').click();
  await user.page.getByRole('listitem').filter({ hasText: lie.sentence }).getByRole('button').click();
  await see(`${lie.driver} would win ${lie.wins.task} for ${formatMoney(lie.wins.payment)}.`);
});

test('a deficit and a payment below the valuation are said plainly', async () => {
  const { runId } = await showRun(user, 'auctions', { mechanism: 'vcg-forced', budget: 900 });
  await see('Over its budget');
  const line = (await user.stored('runs.ledger', { runId })).find(({ payment, valuation }) => payment < valuation);
  await open(user, `#/auctions?run=${runId}&cycle=${line.cycle}&driver=${line.driverId}&task=${line.taskId}`);
  await tab('Payments');
  await see(
    `${formatMoney(line.valuation)} − ${formatMoney(line.valuation - line.payment)} = ${formatMoney(line.payment)}`,
  );
  await see('Paid below the valuation');
  await user.page.getByRole('listbox', { name: 'Cycles' }).press('Home');
  await tab('Budget');
  await see('This mechanism does not look at the budget.');
});

test('a cycle without an auction, or without an offer, says why and what to do', async () => {
  const { runId } = await showRun(user, 'auctions', { 'release.minIdleDrivers': 50 });
  await see('This run held no auction.');
  await user.page.getByRole('link', { name: 'Cycle 2', exact: true }).click();
  await see('Too few Type-B vehicles were idle');
  await see('an auction needs 50. Add Type-B vehicles');
  await open(user, `#/auctions?run=${runId}&cycle=99`);
  await see(`Run ${runId} has no cycle 99.`);

  await showRun(user, 'auctions?cycle=1', { budget: 0 });
  await tab('Bids');
  await see('No task was offered to any driver');
  await tab('Losers');
  await see('was offered no task: none fitted in the cycle’s budget.');
  await tab('What if');
  await see(/utility is 0\.00/);
});
