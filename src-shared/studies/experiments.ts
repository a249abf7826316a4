/** The experiments of Liu, Ge, Han, Fukuda and Dantsuji (arXiv 2407.01363), section 5, as sweeps. */
import type { WithMessages } from '../messages.ts';
import type { CoreFigure } from '../results/figures.ts';
import type { Axis, SweepCell } from './sweep.ts';

export const EXPERIMENT_NAMES = ['type-b', 'type-a', 'bids'] as const;
export type ExperimentName = (typeof EXPERIMENT_NAMES)[number];

/** The paper repeats each setting this many times. */
export const PAPER_SEEDS = 5;

export interface Experiment {
  name: ExperimentName;
  title: string;
  /** Where the paper reports it. */
  source: string;
  /** What the paper leaves open, and what is assumed instead. */
  assumption: string;
  /** By path; the same in every cell. */
  fixed: Record<string, unknown>;
  /** Demand, then one line per value, then the horizontal axis. */
  axes: Axis[];
  /** What the paper plots or tabulates. */
  shown: CoreFigure[];
}

/** Something that the paper's text states, tried on our means. */
export interface Finding {
  claim: string;
  holds: boolean;
  ours: string;
}

export interface ReproducedExperiment extends Experiment {
  cells: SweepCell[];
  findings: Finding[];
}

export interface Reproduction extends WithMessages {
  city: string;
  date: string;
  start: string;
  currency: string;
  generated: boolean;
  experiments: ReproducedExperiment[];
  warnings: string[];
}

const FLEET = 140;
const single = (path: string, values: unknown[]): Axis => ({ paths: [path], values: values.map((value) => [value]) });
const demand = single('demand.requests', [1000, 2000]);
const mechanisms = single('mechanism', ['rbc', 'vcg-forced', 'vcg', 'reserve']);
const fleetMix = (typeB: number[]): Axis => ({
  paths: ['fleet.typeB', 'fleet.typeA'],
  values: typeB.map((count) => [count, FLEET - count]),
});

export const EXPERIMENTS: Record<ExperimentName, Experiment> = {
  'type-b': {
    name: 'type-b',
    title: 'Mechanisms against the number of Type-B vehicles',
    source: 'Figures 6 and 7',
    assumption:
      'The text does not list the numbers of Type-B vehicles; these are 10 to 40 of 140. Its VCG is vcg-forced.',
    fixed: {},
    axes: [demand, mechanisms, fleetMix([10, 15, 20, 25, 30, 35, 40])],
    shown: ['socialSurplus', 'remainingBudget', 'completionRate'],
  },
  'type-a': {
    name: 'type-a',
    title: 'Mechanisms against the number of Type-A vehicles',
    source: 'Figures 8 and 9',
    assumption: 'The paper’s VCG is vcg-forced.',
    fixed: { 'fleet.typeB': 20 },
    axes: [demand, mechanisms, single('fleet.typeA', [40, 60, 80, 100, 120, 140, 160])],
    shown: ['matchRate', 'meanWaitSeconds', 'socialSurplus', 'completionRate'],
  },
  bids: {
    name: 'bids',
    title: 'Bid ranges against the mix of the fleet',
    source: 'Tables 3 and 4, Figures 10 and 11',
    assumption: 'The tables name no mechanism; these runs use rbc.',
    fixed: { mechanism: 'rbc' },
    axes: [
      demand,
      { paths: ['bids.min', 'bids.max'], values: [2, 3, 4, 5].map((lowest) => [lowest, lowest + 2]) },
      fleetMix([20, 25, 30, 35, 40]),
    ],
    shown: [
      'socialSurplus',
      'completionRate',
      'meanWaitSeconds',
      'matchRate',
      'meanEarningsTypeA',
      'meanEarningsTypeB',
    ],
  },
};
