/** One auction arranged for looking things up, and the short words for its outcomes. */
import type {
  AwardReport,
  CycleAuction,
  OfferOutcome,
  OfferReport,
  SaleOutcome,
  TaskCosts,
  TaskReport,
} from '../../../src-shared/results/auction.ts';
import type { Column } from '../../lib/columns.ts';
import { formatMoney } from '../../lib/format.ts';
import { taskLabel } from '../../lib/task-words.ts';

export const OUTCOME_WORDS: Record<OfferOutcome | SaleOutcome, string> = {
  won: 'Won',
  awarded: 'Awarded',
  declined: 'Declined',
  outbid: 'Outbid',
  'won-another': 'Won another task',
  'no-offer': 'No offer',
  'bidders-won-others': 'Its bidders won others',
  'above-reserve': 'Above the reserve price',
  'above-dedicated-cost': 'Above the dedicated cost',
  'above-van-cost': 'Dearer than by van',
  'above-posted-price': 'Above the posted price',
  'not-nearest': 'Another was nearer',
  'struck-for-budget': 'Struck for the budget',
  'not-admitted': 'Did not fit the budget',
};

export const MEANINGS = {
  valuation: 'What the driver asks for this task: the base reward plus its price per km times the distance',
  bonus: 'Paid on top of the valuation, for what this driver adds over its rivals',
  cap: 'What the valuation would be at the highest bid allowed',
  dedicatedCost: 'What the task costs by your own vehicle from the nearest depot',
  vanCost: 'What the task would add to your vans’ rounds, fixed before any bid is read',
  detour: 'The driver has a rider, who is delayed this long. The distance is the extra distance',
  reserve: 'The most that will be paid for the task, fixed before any bid is read',
};

/** Empty where no vans share the work. */
export function formatVanCost(vanCost: number | null | undefined): string {
  return vanCost === undefined ? '' : vanCost === null ? 'No van can' : formatMoney(vanCost);
}

/** In place of the dedicated cost, where that is what the auction went by. */
export function costColumn<Row extends Partial<TaskCosts>>({ tasks }: CycleAuction): Column<Row> {
  if (tasks.every(({ vanCost }) => vanCost === undefined))
    return { key: 'dedicatedCost', label: 'Dedicated', width: 96, format: formatMoney, hint: MEANINGS.dedicatedCost };
  const format = (cost: number): string => formatVanCost(cost === Infinity ? null : cost);
  return {
    key: 'vanCost',
    label: 'By van',
    width: 104,
    value: (row) => row.vanCost ?? Infinity,
    format,
    hint: MEANINGS.vanCost,
  };
}

export interface Selection {
  driver: string | null;
  task: string | null;
}

export type Bidder = CycleAuction['bidders'][number];
export type Lot = TaskReport & CycleAuction['places'][number] & { label: string };

export interface AuctionIndex {
  auction: CycleAuction;
  bidders: Map<string, Bidder>;
  lots: Map<string, Lot>;
  taskIds: string[];
  offersOfDriver: Map<string, OfferReport[]>;
  offersOfTask: Map<string, OfferReport[]>;
  awardOfDriver: Map<string, AwardReport>;
  awardOfTask: Map<string, AwardReport>;
  losers: Bidder[];
}

export function indexAuction(auction: CycleAuction): AuctionIndex {
  const { bidders, tasks, places, offers, awards } = auction;
  const lots = tasks.map((task, at) => ({ ...task, ...places[at], label: taskLabel(task.task, places[at].name) }));
  const awardOfDriver = new Map(awards.map((award) => [award.driver, award]));
  return {
    auction,
    bidders: new Map(bidders.map((bidder) => [bidder.driver, bidder])),
    lots: new Map(lots.map((lot) => [lot.task, lot])),
    taskIds: tasks.map(({ task }) => task),
    offersOfDriver: Map.groupBy(offers, ({ driver }) => driver),
    offersOfTask: Map.groupBy(offers, ({ task }) => task),
    awardOfDriver,
    awardOfTask: new Map(awards.map((award) => [award.task, award])),
    losers: bidders.filter(({ driver }) => !awardOfDriver.has(driver)),
  };
}

/** What the address names, where this auction has it; otherwise its first award. A lone name gains its award. */
export function resolveSelection(index: AuctionIndex, named: Selection): Selection {
  const driver = named.driver !== null && index.bidders.has(named.driver) ? named.driver : null;
  const task = named.task !== null && index.lots.has(named.task) ? named.task : null;
  if (driver !== null) return { driver, task: task ?? index.awardOfDriver.get(driver)?.task ?? null };
  if (task !== null) return { driver: index.awardOfTask.get(task)?.driver ?? null, task };
  const first = index.auction.awards.at(0) ?? index.auction.offers.at(0);
  return { driver: first?.driver ?? null, task: first?.task ?? index.auction.tasks.at(0)?.task ?? null };
}

export function whyNoOffer({ auction }: AuctionIndex, driver: string): string {
  const noneAdmitted = auction.admission.length > 0 && !auction.admission.some(({ admitted }) => admitted);
  const cause = noneAdmitted ? 'none fitted in the cycle’s budget' : 'it could reach none before its deadline';
  return `${driver} was offered no task: ${cause}.`;
}

/** What a `PaymentBar` must span to hold all these awards. */
export function paymentRange(awards: AwardReport[]): [least: number, most: number] {
  return [
    awards.reduce((least, { payment }) => Math.min(least, payment), 0),
    awards.reduce((most, { payment, cap }) => Math.max(most, payment, cap), 0),
  ];
}
