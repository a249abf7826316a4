/** Says in plain words which way of buying is cheapest, and why. */
import { formatMoney, toCents, toUnits } from '../../../src-shared/money.ts';
import { formatAmount } from '../../../src-shared/results/figures.ts';
import type { AgainstVans, Purchase, Way, WayName } from '../../../src-shared/studies/ways.ts';
import { counted, formatCount, formatPercent } from '../../../src-shared/text.ts';
import { contenders, differ, doesTheJob, meanOf, perTask } from './ranking.ts';

const NAMED: Record<WayName, string> = {
  vans: 'vans alone',
  flat: 'a flat price',
  auction: 'the auction',
  mix: 'the mix',
};

const capital = (text: string): string => text[0].toUpperCase() + text.slice(1);
const money = (units: number): string => formatMoney(toUnits(toCents(units)));
const about = (count: number): string => formatAmount('count', Number(count.toFixed(1)));
/** The verb that agrees with a way's name. */
const verb = ({ name }: Pick<Way, 'name'>, singular: string, plural: string): string =>
  name === 'vans' ? plural : singular;

function reason({ name, samples }: Way, ways: Way[]): string {
  const [vans, auction] = (['vans', 'auction'] as const).map((each) => ways.find((way) => way.name === each) as Way);
  const paid = (runs: Purchase[]): string => money(meanOf(runs, 'spent') / meanOf(runs, 'tasksByDriver'));
  const [byDriver, byVan] = [meanOf(samples, 'tasksByDriver'), meanOf(samples, 'tasksByVan')];
  if (byDriver === 0) {
    if (perTask(auction.samples) === Infinity) return 'no driver takes a task';
    if (perTask(auction.samples) <= perTask(samples)) return 'rounds reach tasks that drivers leave undone';
    return `a task costs less on a round than the ${money(perTask(auction.samples))} that it costs from a driver`;
  }
  if (name === 'mix' && byVan > 0)
    return `drivers take just those that vans would find dearest or could not reach (${about(byDriver)} on average)`;
  if (!doesTheJob(vans.samples, samples)) return 'drivers reach tasks that vans cannot make in time';
  return `a driver takes a task for ${paid(samples)}, and they lie too far apart for a round to match that`;
}

/** `ways` has all four. */
export function cheapestOf(ways: Way[]): { cheapest: WayName | null; sentence: string } {
  const [best, next] = contenders(ways);
  if (!best) return { cheapest: null, sentence: 'No way of buying gets any of these tasks done.' };
  const { samples } = best;
  const tasks = meanOf(samples, 'tasksDone') + meanOf(samples, 'tasksMissed');
  const outcome = `${money(meanOf(samples, 'totalCost'))} for ${about(meanOf(samples, 'tasksDone'))} of ${about(tasks)} tasks`;
  const parts = [
    `${capital(NAMED[best.name])} ${verb(best, 'is', 'are')} cheapest here, at ${outcome}, because ${reason(best, ways)}`,
  ];
  if (best.name === 'vans' && next?.name === 'mix' && meanOf(next.samples, 'tasksByDriver') === 0)
    parts.push('even in the mix no driver beats them');
  else if (next && samples.length > 1 && !differ(samples, next.samples))
    parts.push(`${NAMED[next.name]} ${verb(next, 'is', 'are')} too close to call`);
  const [partial] = ways
    .filter((way) => !doesTheJob(way.samples, samples) && perTask(way.samples) < perTask(samples))
    .sort((a, b) => perTask(a.samples) - perTask(b.samples));
  if (partial) {
    const more = about(meanOf(partial.samples, 'tasksMissed') - meanOf(samples, 'tasksMissed'));
    parts.push(
      `${NAMED[partial.name]} ${verb(partial, 'costs', 'cost')} less a task but ${verb(partial, 'misses', 'miss')} ${more} more`,
    );
  }
  return { cheapest: best.name, sentence: `${parts.join('; ')}.` };
}

function verdictOn(run: Purchase, vans: Purchase): NonNullable<AgainstVans['verdict']> {
  const [own, theirs] = [run, vans].map((side) => Math.round(100 * perTask([side])));
  if (own === theirs) return 'level';
  if (own < theirs) return doesTheJob([run], [vans]) ? 'cheaper' : 'fewer';
  return run.tasksDone > 0 && !doesTheJob([vans], [run]) ? 'more' : 'dearer';
}

function described({ tasksDone, tasksMissed, totalCost }: Purchase): string {
  const each = tasksDone > 0 ? `, or ${money(totalCost / tasksDone)} each` : '';
  return `${formatCount(tasksDone)} of ${counted(tasksDone + tasksMissed, 'task')} for ${formatMoney(totalCost)}${each}`;
}

/** `vans` is null where they were not planned. */
export function againstVans(name: WayName, run: Purchase, vans: Purchase | null): AgainstVans {
  const uncompared = { run, vans, verdict: null };
  if (run.tasksDone + run.tasksMissed === 0)
    return { ...uncompared, heading: 'This run has no tasks', sentence: 'It shows the ride-hailing alone.' };
  if (name === 'vans')
    return { ...uncompared, heading: 'Vans alone', sentence: `On rounds, they do ${described(run)}.` };
  const own = `It does ${described(run)}.`;
  if (!vans) {
    const sentence = `${own} They are too many to plan on rounds here: run the campaign with vans as its way of buying, and compare the runs.`;
    return { ...uncompared, heading: 'This run is not compared with vans on rounds', sentence };
  }

  const verdict = verdictOn(run, vans);
  const subject = capital(NAMED[name]);
  const ratio = perTask([run]) / perTask([vans]);
  const by = ratio > 0 && ratio < Infinity ? `${formatPercent(Math.abs(1 - ratio))} ` : '';
  const gap = counted(Math.abs(run.tasksDone - vans.tasksDone), 'more task');
  const heading = {
    level: `${subject} is level with vans on rounds`,
    cheaper: `${subject} costs ${by}less a task than vans on rounds`,
    dearer: `${subject} loses here: ${run.tasksDone === 0 ? 'it gets no task done' : `it costs ${by}more a task than vans on rounds`}`,
    fewer: `${subject} costs ${by}less a task than vans on rounds, but misses ${gap}`,
    more: `${subject} costs ${by}more a task than vans on rounds, but does ${gap}`,
  }[verdict];
  return { run, vans, verdict, heading, sentence: `${own} Vans alone do ${described(vans)}.` };
}
