/** Turns an entry of an auction file into an auction. */
import type { Problem } from '../../src-shared/errors.ts';
import { toCents } from '../../src-shared/money.ts';
import { auctionFileSchema, type AuctionFile } from '../../src-shared/results/auction.ts';
import { didYouMean } from '../../src-shared/text.ts';
import { invalid, validate } from '../../src-shared/validate.ts';
import type { Auction, AuctionTask, Offer } from './auction.ts';

function problemsOf({ mechanism, postedPrice, tasks, offers }: AuctionFile): Problem[] {
  const problems: Problem[] = [];
  const ids = new Set<string>();
  tasks.forEach(({ id }, at) => {
    if (ids.has(id)) problems.push({ path: `tasks.${at}.id`, message: `"${id}" is used twice.` });
    ids.add(id);
  });
  const pairs = new Set<string>();
  offers.forEach(({ driver, task, valuation, cap }, at) => {
    const refuse = (key: string, message: string): void => void problems.push({ path: `offers.${at}.${key}`, message });
    const pair = JSON.stringify([driver, task]);
    if (!ids.has(task))
      refuse('task', `There is no task "${task}".${problems.length ? '' : didYouMean(task, [...ids])}`);
    if (pairs.has(pair)) refuse('task', `${driver} already has an offer for ${task}.`);
    if (valuation !== null && valuation > cap) refuse('valuation', `Must not exceed the offer’s cap, ${cap}.`);
    pairs.add(pair);
  });
  if (mechanism === 'flat' && postedPrice === undefined)
    problems.push({ path: 'postedPrice', message: 'The flat mechanism needs the price that it posts for a task.' });
  return problems;
}

export function parseAuction(input: unknown): Auction {
  const file = validate(auctionFileSchema, input, 'The auction');
  const problems = problemsOf(file);
  if (problems.length > 0) throw invalid('The auction', problems);

  const drivers = [...new Set(file.offers.map((offer) => offer.driver))];
  const driverAt = new Map(drivers.map((id, at) => [id, at]));
  const taskAt = new Map(file.tasks.map(({ id }, at) => [id, at]));
  const offers = file.offers.map(({ driver, task, valuation, cap }): Offer => ({
    driver: driverAt.get(driver) as number,
    task: taskAt.get(task) as number,
    valuation: valuation === null ? null : toCents(valuation),
    cap: toCents(cap),
  }));
  const tasks = file.tasks.map(({ id, dedicatedCost, vanCost }): AuctionTask => ({
    id,
    dedicatedCost: toCents(dedicatedCost),
    leastCap: null,
    ...(vanCost !== undefined && { vanCost: vanCost === null ? null : toCents(vanCost) }),
  }));
  // Declined offers count too: otherwise declining would move a reserve price.
  for (const { task, cap } of offers) tasks[task].leastCap = Math.min(cap, tasks[task].leastCap ?? cap);
  const posted = file.postedPrice !== undefined && { postedPrice: toCents(file.postedPrice) };
  return { mechanism: file.mechanism, budget: toCents(file.budget), drivers, tasks, offers, ...posted };
}
