import { InvalidArgumentError, Option, type Command } from 'commander';
import { MOST_COVERAGE_SEEDS, USUAL_COVERAGE_SEEDS, USUAL_GAPS } from '../../../../src-shared/calls/coverage.ts';
import { MOST_TASKS } from '../../../../src-shared/campaign/campaign.ts';
import {
  sensorsFor,
  sensorsSentence,
  timesPassed,
  USUAL_SHARE,
  type Gaps,
  type SensorCurve,
} from '../../../../src-shared/results/coverage.ts';
import { formatEstimate, formatSeeds } from '../../../../src-shared/studies/estimates.ts';
import { counted, formatCount, listed } from '../../../../src-shared/text.ts';
import { loadCampaign } from '../../../service/files/campaign-file.ts';
import { collect, decimal, outputFile, setOption, wholeNumber } from '../options.ts';
import { withSession } from '../session.ts';
import { paragraphs, table } from '../text/table.ts';

const CAMPAIGN = 'a campaign file (default: the demo campaign, on a generated city)';
const GENERATED = 'The city is generated, so these figures describe no real place.';

interface Options {
  set?: string[];
  seeds?: number;
}

interface GapOptions extends Options {
  out: string;
  max?: number;
  zone?: string[];
  keepTasks?: boolean;
}

function seedsOption(): Option {
  const help = `how many runs to judge by (default: ${USUAL_COVERAGE_SEEDS})`;
  return new Option('--seeds <n>', help).argParser(wholeNumber(2, MOST_COVERAGE_SEEDS));
}

function fraction(text: string): number {
  if (decimal(text) > 0 && decimal(text) <= 1) return decimal(text);
  throw new InvalidArgumentError('It must be above 0 and at most 1, such as 0.6 for 60%.');
}

function gapsText({ points, dates, seeds, passes, coveredBefore, generated }: Gaps, options: GapOptions): string {
  const share = formatEstimate('rate', coveredBefore, seeds.count);
  const streets = options.zone ? 'the streets in the chosen zones' : 'the streets';
  return paragraphs([
    `Wrote ${options.out}: ${counted(points.length, 'point')}. Load them as a campaign’s tasks.file.`,
    `Without them, ${share} of ${streets} are passed ${timesPassed(passes)} (${listed(dates)}; ${formatSeeds(seeds)}).`,
    ...(generated ? [GENERATED] : []),
  ]);
}

function curveText(curve: SensorCurve, share: number): string {
  const fleet = curve.shares.length - 1;
  const round = [1, 10, 100, 1000, 10_000, 100_000].flatMap((power) => [power, 2 * power, 5 * power]);
  const rows = [...round.filter((sensors) => sensors < fleet), fleet].map((sensors) => [
    formatCount(sensors),
    formatEstimate('rate', curve.shares[sensors], curve.seeds.count),
  ]);
  return paragraphs(table(['Sensors', 'Streets covered'], rows), [
    sensorsSentence(curve, share),
    `By rides alone, on ${formatSeeds(curve.seeds)}. A street is covered when it is passed ${timesPassed(curve.passes)}.`,
    ...(curve.generated ? [GENERATED] : []),
  ]);
}

export function registerCoverage(program: Command): void {
  program
    .command('gaps')
    .description('choose the tasks that would add most uncovered street, and write them to a file')
    .argument('[campaign]', CAMPAIGN)
    .requiredOption('--out <file>', 'the file to write: .csv, .geojson', outputFile)
    .option('--max <n>', `at most this many points (default: ${USUAL_GAPS})`, wholeNumber(1, MOST_TASKS))
    .option('--zone <zone>', 'only within this zone, by id or name; repeatable', collect)
    .option('--keep-tasks', 'find what is left with the campaign’s own tasks, not by rides alone')
    .addOption(seedsOption())
    .addOption(setOption())
    .action((file: string | undefined, options: GapOptions, command: Command) =>
      withSession(command, async (session) => {
        const { out, set, zone: zones, max, keepTasks, seeds } = options;
        const campaign = await loadCampaign(session, file, set);
        const target = session.service.grant(out, 'write');
        const gaps = await session.call('coverage.gaps', { campaign, max, zones, keepTasks, seeds, target });
        gaps.warnings.forEach((warning) => session.warn(warning));
        session.print({ file: out, ...gaps }, () => gapsText(gaps, options));
      }),
    );

  program
    .command('sensors')
    .description('find how many of the fleet’s vehicles need a sensor for rides alone to cover a share of the streets')
    .argument('[campaign]', CAMPAIGN)
    .option('--share <fraction>', 'the share of street length to cover', fraction, USUAL_SHARE)
    .addOption(seedsOption())
    .addOption(setOption())
    .action((file: string | undefined, { share, seeds, set }: Options & { share: number }, command: Command) =>
      withSession(command, async (session) => {
        const curve = await session.call('coverage.sensors', {
          campaign: await loadCampaign(session, file, set),
          seeds,
        });
        session.print({ share, ...sensorsFor(curve, share), ...curve }, () => curveText(curve, share));
      }),
    );
}
