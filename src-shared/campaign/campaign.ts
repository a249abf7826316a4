/** The campaign: every parameter of a run, with its bounds, its default and the words that explain it. */
import { z } from 'zod';
import {
  clock,
  date,
  identifier,
  label,
  latitude,
  longitude,
  moment,
  money,
  signedMoney,
  placeName,
} from '../fields.ts';
import { amount, price, setting, whole } from './setting-words.ts';
import { coverage, detours, procurement, shifts, urgent, vans } from './street-settings.ts';

export const MOST_TASKS = 100_000;

export const taskPointSchema = z.strictObject({
  id: identifier.optional(),
  name: placeName.optional(),
  lon: longitude,
  lat: latitude,
  /** The task waits until then. A time of day falls on the campaign's date. */
  release: moment.optional(),
  /** The latest arrival at the task. */
  deadline: moment.optional(),
  stopSeconds: whole(0, 86_400).optional(),
  /** A new visit falls due at this interval, and the one before it lapses. */
  repeatMinutes: z.number().min(1).max(10_080).optional(),
  /** Nobody knows of the task before its release. */
  urgent: z.boolean().optional(),
});

const depotSchema = z.strictObject({
  id: identifier.optional(),
  name: placeName.optional(),
  lon: longitude,
  lat: latitude,
});

const cycle = whole(1, 1_000_000);
const taskIds = z.array(identifier).min(1).max(MOST_TASKS);

/** What an operator does in mid-campaign. Each takes effect at the start of its cycle; cycles count from 1. */
export const actionSchema = z.discriminatedUnion('type', [
  z.strictObject({ type: z.literal('release'), cycle, points: z.array(taskPointSchema).min(1).max(MOST_TASKS) }),
  z.strictObject({ type: z.literal('hold'), cycle, tasks: taskIds }),
  z.strictObject({ type: z.literal('resume'), cycle, tasks: taskIds }),
  z.strictObject({ type: z.literal('withdraw'), cycle, tasks: taskIds }),
  z.strictObject({ type: z.literal('budget'), cycle, change: signedMoney }),
]);

const demand = z.strictObject({
  date: setting(date, 'Date', '', 'The day whose stored trips become ride requests.'),
  start: setting(clock.default('08:00'), 'Start', '', 'When the window opens, on the city’s wall clock.'),
  minutes: setting(whole(1, 44_640).default(120), 'Length', 'min', 'How long the window stays open.'),
  requests: setting(whole(0, 10_000_000).optional(), 'Requests', '', 'A sample of the window’s trips. Unset: all.'),
  spreadSeconds: setting(
    whole(0, 3600).default(0),
    'Spread of request times',
    's',
    'Delays each request by a random time below this. For records rounded to the quarter hour, give 900.',
  ),
  historyDates: setting(
    z.array(date).max(366).default([]),
    'History dates',
    '',
    'Days from which drivers estimate demand and take their starting points. Unset: the campaign’s own day.',
  ),
});

const fleet = z.strictObject({
  typeA: setting(whole(0, 100_000).default(120), 'Type-A vehicles', '', 'They carry riders only.'),
  typeB: setting(whole(0, 100_000).default(20), 'Type-B vehicles', '', 'They carry riders or bid for tasks.'),
  idle: setting(
    z.enum(['wait', 'reposition']).default('wait'),
    'Idle vehicles',
    '',
    'wait: stand where the last job ended. reposition: drift toward the demand that the history dates foretell.',
  ),
  shifts,
  sensorCost: setting(price.default(0), 'Sensor', 'per vehicle', 'For each Type-B vehicle, and each van that is used.'),
});

const bids = z.strictObject({
  min: setting(price.default(2), 'Lowest bid', 'per km', 'Each cycle a driver draws one price from the range.'),
  max: setting(price.default(4), 'Highest bid', 'per km', 'It also sets the cap of every offer.'),
  offersPerDriver: setting(whole(1, 1000).default(3), 'Offers per driver', '', 'The nearest tasks a driver bids on.'),
});

const tasks = z.strictObject({
  random: setting(whole(0, MOST_TASKS).optional(), 'Random tasks', '', 'Tasks at junctions drawn from the seed.'),
  points: z.array(taskPointSchema).max(MOST_TASKS).optional(),
  urgent: urgent.optional(),
  /** Campaign files have this key, and it is read into `points` before the campaign gets here. */
  file: z.never('Only the command line reads a task file by its path. Import the file’s points instead.').optional(),
});

const sensing = z.strictObject({
  baseReward: setting(price.default(15), 'Base reward', 'per task', 'The part of a bid that ignores distance.'),
  stopSeconds: setting(whole(0, 86_400).default(150), 'Sensing stop', 's', 'For tasks that give no length.'),
  dedicatedPerKm: setting(price.default(8), 'Dedicated vehicle', 'per km', 'What your own van costs to drive.'),
  maxRoadDistanceMetres: setting(
    amount(100_000).default(500),
    'Farthest from a road',
    'm',
    'A task or depot farther than this from every junction is never moved onto one.',
  ),
  farTasks: setting(
    z.enum(['refuse', 'leave-out']).default('refuse'),
    'Tasks far from a road',
    '',
    'refuse: stop, and name them. leave-out: run without them, with a warning.',
  ),
});

const release = z.strictObject({
  minIdleDrivers: setting(
    whole(1, 100_000).default(1),
    'Idle drivers needed',
    '',
    'A cycle holds an auction only if this many Type-B vehicles are idle when bidding opens.',
  ),
  tasksPerCycle: setting(
    whole(1, MOST_TASKS).optional(),
    'Tasks per cycle',
    '',
    'Offered from the front of the queue. Unset: one per idle Type-B vehicle. The reserve mechanism sees them all.',
  ),
});

const phases = z.strictObject({
  tripsSeconds: setting(whole(0, 86_400).default(180), 'T1, riders only', 's', 'Every vehicle takes riders.'),
  biddingSeconds: setting(whole(0, 86_400).default(90), 'T2, bidding', 's', 'Idle Type-B vehicles wait to bid.'),
  assignmentSeconds: setting(whole(1, 86_400).default(30), 'T3, assignment', 's', 'The auction settles as it starts.'),
});

const matching = z.strictObject({
  stepSeconds: setting(whole(1, 3600).default(30), 'Matching step', 's', 'How often riders are matched to vehicles.'),
  maxPickupKm: setting(amount(100).default(2), 'Longest pick-up', 'km', 'No vehicle is sent farther for a rider.'),
  patienceSeconds: setting(whole(0, 86_400).default(300), 'Rider patience', 's', 'An unmatched rider then leaves.'),
  objective: setting(
    z.enum(['most-riders', 'paper-weight']).default('most-riders'),
    'Matching aim',
    '',
    'most-riders: as many riders as possible, then the least pick-up distance. paper-weight: favour pairs much nearer than a vehicle’s farthest rider.',
  ),
});

const travel = z.strictObject({
  model: setting(
    z.enum(['steady', 'learned']).default('steady'),
    'Travel times',
    '',
    'steady: one speed on every road. learned: a pace for each road and hour, calibrated on the city’s trips.',
  ),
  speedKmh: setting(z.number().min(1).max(200).default(35), 'Speed', 'km/h', 'On every road, under steady travel.'),
});

const fares = z.strictObject({
  base: setting(price.default(12), 'Base fare', 'per trip', 'What a rider pays for a short trip.'),
  baseKm: setting(amount(1000).default(3), 'Distance covered', 'km', 'Included in the base fare.'),
  baseMinutes: setting(amount(1440).default(10), 'Time covered', 'min', 'Included in the base fare.'),
  perKm: setting(amount(100_000).default(1.7), 'Further distance', 'per km', 'Beyond the distance covered.'),
  perMinute: setting(amount(100_000).default(0.5), 'Further time', 'per min', 'Beyond the time covered.'),
});

const drivers = z.strictObject({
  ratePerKm: setting(amount(100_000).default(2), 'Driver’s rate', 'per km', 'Earned with a rider on board.'),
  maxOpportunityCost: setting(
    price.default(7.5),
    'Opportunity cost bound',
    'per job',
    'The most a driver is compensated for ending up where riders are few.',
  ),
  longDistancePerKm: setting(amount(100_000).default(1), 'Long-distance surcharge', 'per km', 'Asked for far tasks.'),
  longDistanceKm: setting(amount(1000).default(3), 'Long distance from', 'km', 'Where the surcharge starts.'),
  payRule: setting(
    z.enum(['trim', 'refuse']).default('trim'),
    'Pay above the fare',
    '',
    'trim: cut the compensation until pay equals the fare. refuse: leave the rider unserved.',
  ),
  declineShare: setting(
    amount(1).default(0),
    'Drivers who sit out',
    '',
    'The share of Type-B drivers, from 0 to 1, who take no part in an auction. Drawn afresh for each.',
  ),
});

export const campaignSchema = z.strictObject({
  name: setting(label.default('Untitled campaign'), 'Name', '', 'Shown on runs and reports.'),
  city: setting(label, 'City', '', 'Whose roads, zones and trips the campaign uses.'),
  seed: setting(whole(0, 2 ** 31 - 1).default(1), 'Seed', '', 'The same seed, settings and data give the same ledger.'),
  currency: setting(label.max(12).default('USD'), 'Currency', '', 'A label; nothing is converted.'),
  procurement,
  mechanism: setting(label.default('reserve'), 'Mechanism', '', 'How winners and payments are decided.'),
  flatPrice: setting(price.default(25), 'Flat price', 'per task', 'What the flat mechanism posts.'),
  budget: setting(money.default(2000), 'Budget', '', 'The most to pay drivers in all. Vans and sensors come on top.'),
  budgetRule: setting(
    z.enum(['proportional', 'one-shot']).default('proportional'),
    'Cycle budget',
    '',
    'proportional: the offered tasks’ share of what is left. one-shot: all that is left.',
  ),
  demand,
  fleet: fleet.prefault({}),
  bids: bids.prefault({}),
  /** Given points come first in the queue, then the random ones. */
  tasks: tasks.prefault({ random: 80 }),
  /** With none, the junction nearest the middle of the network serves. */
  depots: z.array(depotSchema).max(1000).default([]),
  sensing: sensing.prefault({}),
  release: release.prefault({}),
  phases: phases.prefault({}),
  matching: matching.prefault({}),
  travel: travel.prefault({}),
  fares: fares.prefault({}),
  drivers: drivers.prefault({}),
  vans: vans.prefault({}),
  detours: detours.prefault({}),
  coverage: coverage.prefault({}),
  actions: z.array(actionSchema).max(10_000).default([]),
});

export type Campaign = z.output<typeof campaignSchema>;
export type TaskPoint = z.output<typeof taskPointSchema>;
export type Depot = z.output<typeof depotSchema>;
export type Action = z.output<typeof actionSchema>;
