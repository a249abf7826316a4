import type { Command } from 'commander';
import { MOST_ITERATIONS } from '../../../../src-shared/calls/vans.ts';
import { formatMoney } from '../../../../src-shared/money.ts';
import type { RoundsPlan, VanRound } from '../../../../src-shared/rounds.ts';
import { counted, formatCount } from '../../../../src-shared/text.ts';
import { loadCampaign } from '../../../service/files/campaign-file.ts';
import { setOption, wholeNumber } from '../options.ts';
import { withSession } from '../session.ts';
import { paragraphs, printable, table } from '../table.ts';

function roundText(round: VanRound): string {
  const { van, depot, stops, km, cost } = round;
  const clock = (time: string): string => time.replace(round.depart.slice(0, 11), '');
  const heading =
    `${van} leaves ${depot.name || depot.id} at ${round.depart} and is back at ${clock(round.return)}: ` +
    `${counted(stops.length, 'stop')}, ${km.toFixed(3)} km, ${formatMoney(cost)}.`;
  const rows = stops.map((stop) => [clock(stop.arrive), clock(stop.leave), stop.km.toFixed(3), stop.task, stop.name]);
  const columns = stops.some(({ name }) => name) ? 5 : 4;
  const head = ['Arrive', 'Leave', 'km', 'Task', 'Name'].slice(0, columns);
  return `${printable(heading)}\n${table(
    head,
    rows.map((row) => row.slice(0, columns)),
  )}`;
}

function roundsText(plan: RoundsPlan): string {
  const { tasks, unreached, rounds, km, cost, sensorCost } = plan;
  const done = `${formatCount(tasks - unreached.length)} of ${counted(tasks, 'task')}`;
  return paragraphs(
    ...rounds.map(roundText),
    unreached.map(({ task, reason }) => `${task} is not reached. ${reason}`),
    [
      `${done} on ${counted(rounds.length, 'round')}: ${km.toFixed(3)} km, costing ${formatMoney(cost)}.`,
      ...(sensorCost > 0 ? [`With a sensor in each van: ${formatMoney(plan.totalCost)}.`] : []),
      `By the paper’s measure, one dedicated trip per task, they cost ${formatMoney(plan.dedicatedCost)}.`,
      ...(plan.generated ? ['The city is generated, so these figures describe no real place.'] : []),
    ],
  );
}

export function registerVans(program: Command): void {
  program
    .command('rounds')
    .description('plan rounds on which your own vans do all of a campaign’s tasks')
    .argument('[campaign]', 'a campaign file (default: the demo campaign, on a generated city)')
    .addOption(setOption())
    .option('--iterations <n>', 'search this long (default: by the number of tasks)', wholeNumber(0, MOST_ITERATIONS))
    .action(
      (file: string | undefined, { set, iterations }: { set?: string[]; iterations?: number }, command: Command) =>
        withSession(command, async (session) => {
          const plan = await session.call('vans.rounds', {
            campaign: await loadCampaign(session, file, set),
            iterations,
          });
          plan.warnings.forEach((warning) => session.warn(warning));
          session.print(plan, () => roundsText(plan));
        }),
    );
}
