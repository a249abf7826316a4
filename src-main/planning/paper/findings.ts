/** What the paper's text says of each experiment, as tests on our means. Each claim states its own threshold. */
import type { Settings } from '../../../src-shared/campaign/settings.ts';
import { figureNamed, formatFigure, type CoreFigure } from '../../../src-shared/results/figures.ts';
import type { ExperimentName, Finding } from '../../../src-shared/studies/experiments.ts';
import type { SweepCell } from '../../../src-shared/studies/sweep.ts';
import { FIGURES } from '../../simulation/measures/index.ts';

const LOW = { 'demand.requests': 1000 };
const HIGH = { 'demand.requests': 2000 };
const RBC = { mechanism: 'rbc' };
const VCG = { mechanism: 'vcg-forced' };
const TYPE_A = 'fleet.typeA';
const TYPE_B = 'fleet.typeB';

const worded = (metric: CoreFigure, value: number): string => formatFigure(figureNamed(FIGURES, metric).kind, value);
const average = (values: number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;

function meansOf(cells: SweepCell[], metric: CoreFigure, ...filters: Settings[]): number[] {
  const wanted = filters.flatMap((filter) => Object.entries(filter));
  const matching = cells.filter(({ settings }) => wanted.every(([path, value]) => settings[path] === value));
  return matching.map(({ metrics }) => metrics[metric].mean);
}

/** That the first figures exceed the second, pair by pair. */
function exceeds(claim: string, metric: CoreFigure, first: number[], second: number[]): Finding {
  const ahead = first.filter((value, at) => value > second[at]).length;
  const [a, b] = [first, second].map((values) => worded(metric, average(values)));
  return {
    claim,
    holds: ahead === first.length,
    ours: `True in ${ahead} of ${first.length}; on average ${a} against ${b}.`,
  };
}

/** That one average is within a tenth of another. */
function resembles(claim: string, metric: CoreFigure, first: number[], second: number[]): Finding {
  const [a, b] = [average(first), average(second)];
  return {
    claim: `${claim} (read as within 10%).`,
    holds: Math.abs(a - b) <= 0.1 * Math.abs(b),
    ours: `${worded(metric, a)} against ${worded(metric, b)}.`,
  };
}

function rbcLeads(cells: SweepCell[], claim: string, metric: CoreFigure, demand: Settings): Finding {
  return exceeds(claim, metric, meansOf(cells, metric, demand, RBC), meansOf(cells, metric, demand, VCG));
}

function typeBFindings(cells: SweepCell[]): Finding[] {
  const saving = (...filters: Settings[]): number[] => meansOf(cells, 'socialSurplus', ...filters);
  const left = Math.min(...meansOf(cells, 'remainingBudget', LOW, VCG));
  const [at20] = saving(LOW, RBC, { [TYPE_B]: 20 });
  const best = Math.max(...saving(LOW, RBC));
  return [
    rbcLeads(cells, 'At low demand, RBC has a larger saving than VCG.', 'socialSurplus', LOW),
    rbcLeads(cells, 'At low demand, RBC leaves more of the budget than VCG.', 'remainingBudget', LOW),
    {
      claim: 'At low demand, VCG can run a deficit.',
      holds: left < 0,
      ours: `Its least budget left is ${worded('remainingBudget', left)}.`,
    },
    {
      claim: 'At low demand, RBC’s saving is largest with 20 Type-B vehicles.',
      holds: at20 === best,
      ours: `${worded('socialSurplus', at20)} with 20; the largest is ${worded('socialSurplus', best)}.`,
    },
    resembles('At high demand, VCG’s saving is close to RBC’s', 'socialSurplus', saving(HIGH, VCG), saving(HIGH, RBC)),
  ];
}

function typeAFindings(cells: SweepCell[]): Finding[] {
  const at = (metric: CoreFigure, typeA: number, ...filters: Settings[]): number[] =>
    meansOf(cells, metric, RBC, { [TYPE_A]: typeA }, ...filters);
  const from60 = cells.filter(({ settings }) => Number(settings[TYPE_A]) >= 60);
  const [matched, wait, saving, done] = ['matchRate', 'meanWaitSeconds', 'socialSurplus', 'completionRate'] as const;
  return [
    exceeds(
      'More riders are matched with 160 Type-A vehicles than with 40.',
      matched,
      at(matched, 160),
      at(matched, 40),
    ),
    exceeds('Riders wait longer with 40 Type-A vehicles than with 160.', wait, at(wait, 40), at(wait, 160)),
    resembles(
      'At low demand, RBC’s saving with 100 Type-A vehicles is close to that with 160',
      saving,
      at(saving, 100, LOW),
      at(saving, 160, LOW),
    ),
    rbcLeads(from60, 'At low demand, RBC has a larger saving than VCG from 60 Type-A vehicles up.', saving, LOW),
    exceeds(
      'At high demand, VCG completes more tasks than RBC.',
      done,
      meansOf(cells, done, HIGH, VCG),
      meansOf(cells, done, HIGH, RBC),
    ),
  ];
}

function bidFindings(cells: SweepCell[]): Finding[] {
  const [cheap, dear, few] = [{ 'bids.min': 2 }, { 'bids.min': 5 }, { [TYPE_B]: 20 }];
  const [typeA, typeB, saving] = ['meanEarningsTypeA', 'meanEarningsTypeB', 'socialSurplus'] as const;
  const means = (metric: CoreFigure, ...filters: Settings[]): number[] => meansOf(cells, metric, ...filters);
  const upTo30 = cells.filter(({ settings }) => Number(settings[TYPE_B]) <= 30);
  const completion = average(means('completionRate', HIGH, few));
  return [
    exceeds(
      'At low demand, Type-B drivers earn more with bids of 5 to 7 than of 2 to 4.',
      typeB,
      means(typeB, LOW, dear),
      means(typeB, LOW, cheap),
    ),
    exceeds(
      'At low demand, the saving is larger with bids of 2 to 4 than of 5 to 7.',
      saving,
      means(saving, LOW, cheap),
      means(saving, LOW, dear),
    ),
    exceeds(
      'At low demand and bids of 2 to 4, up to 30 Type-B drivers earn more than Type-A drivers.',
      typeB,
      meansOf(upTo30, typeB, LOW, cheap),
      meansOf(upTo30, typeA, LOW, cheap),
    ),
    resembles(
      'At high demand, 20 Type-B drivers earn about what Type-A drivers do',
      typeB,
      means(typeB, HIGH, few),
      means(typeA, HIGH, few),
    ),
    {
      claim: 'At high demand, 20 Type-B vehicles complete about 30% of the tasks (read as 20% to 40%).',
      holds: completion >= 0.2 && completion <= 0.4,
      ours: `${worded('completionRate', completion)}.`,
    },
  ];
}

export const FINDINGS: Record<ExperimentName, (cells: SweepCell[]) => Finding[]> = {
  'type-b': typeBFindings,
  'type-a': typeAFindings,
  bids: bidFindings,
};
