/** What other bids would change, and a driver's utility as a chart. */
import type { AwardReport, UtilityCurve } from '../../../src-shared/results/auction.ts';
import type { Chart } from '../../components/chart/chart.ts';
import { formatMoney } from '../../lib/format.ts';
import type { Palette } from '../../stores/theme.ts';
import type { AuctionIndex } from './auction-index.ts';

export interface AwardChange {
  driver: string;
  before: string;
  after: string;
}

const gain = (award: AwardReport | undefined): string =>
  award ? `${award.task} for ${formatMoney(award.payment)}` : 'nothing';

export function awardChanges(stored: AuctionIndex, tried: AuctionIndex): AwardChange[] {
  return [...stored.bidders.keys()].flatMap((driver) => {
    const [before, after] = [stored, tried].map(({ awardOfDriver }) => gain(awardOfDriver.get(driver)));
    return before === after ? [] : { driver, before: `won ${before}.`, after: `would win ${after}.` };
  });
}

export function utilityChart(
  { driver, truthfulBid, points }: UtilityCurve,
  trialBid: number | null,
  palette: Palette,
): Chart {
  const honest = points.find(({ bid }) => bid === truthfulBid)?.utility ?? 0;
  const nearestFirst = points.toSorted((a, b) => Math.abs(a.bid - truthfulBid) - Math.abs(b.bid - truthfulBid));
  const best = nearestFirst.reduce((a, b) => (b.utility > a.utility ? b : a));
  const atTruth = `At its true price of ${formatMoney(truthfulBid)}, ${driver}’s utility is ${formatMoney(honest)}.`;
  const otherwise =
    best.utility > honest
      ? `Bidding ${formatMoney(best.bid)} would raise it to ${formatMoney(best.utility)}.`
      : 'None of the prices plotted does better.';
  const line = (bid: number, formatter: string, color: string, lift: number): object => ({
    xAxis: bid,
    lineStyle: { color },
    label: { formatter, color, distance: lift },
  });
  const marks = [line(truthfulBid, 'True price', palette.muted, 4)];
  if (trialBid !== null) marks.push(line(trialBid, 'Tried', palette.warn, 17));
  return {
    title: `Utility of ${driver}`,
    note: 'Payment less true valuation; others bid as in the run',
    summary: `${atTruth} ${otherwise}`,
    data: {
      columns: ['Bid per km', 'Utility', 'Task won', 'Payment'],
      rows: points.map(({ bid, utility, task, payment }) => [bid, utility, task, payment]),
    },
    option: {
      grid: { top: 32 },
      xAxis: {
        ...{ type: 'value', min: points[0].bid, max: points[points.length - 1].bid, splitLine: { show: false } },
        ...{ name: 'Bid per km', nameLocation: 'middle', nameGap: 22, axisLabel: { formatter: formatMoney } },
      },
      yAxis: { type: 'value', boundaryGap: [0, '10%'], splitNumber: 4, axisLabel: { formatter: formatMoney } },
      tooltip: {
        formatter(hovered) {
          const { bid, utility, task, payment } = points[[hovered].flat()[0].dataIndex];
          const result = task === null ? 'Wins nothing' : `Wins ${task} for ${formatMoney(payment)}`;
          return `${formatMoney(bid)} per km\n${result}\nUtility ${formatMoney(utility)}`;
        },
      },
      series: {
        ...{ type: 'line', step: 'middle', showSymbol: points.length === 1, areaStyle: { opacity: 0.1 } },
        data: points.map(({ bid, utility }) => [bid, utility]),
        markLine: { silent: true, data: marks },
      },
    },
  };
}
