/** The groups of settings that go beyond the paper's model. Each is off unless a campaign sets it. */
import { z } from 'zod';
import { clock } from '../fields.ts';
import { price, setting, whole } from './setting-words.ts';

export const URGENT_MINUTES = 45;

const onDuty = whole(0, 200_000);

export const shifts = setting(
  z
    .union(
      [
        z.literal('history'),
        z.array(onDuty).length(24, 'Must have 24 numbers, one for each hour from midnight.'),
        z.record(clock, onDuty).refine((times) => Object.keys(times).length > 0, 'Must name at least one time.'),
      ],
      'Must be "history", vehicles by time of day such as {"08:00": 120, "09:00": 90}, or a list of 24 numbers.',
    )
    .optional(),
  'Shifts',
  '',
  'How many vehicles are on duty by hour: given, or in step with the history’s demand. Unset: all, all the time.',
);

/** Shifts that are given by time of day, such as `120 from 08:00`. Null for any other value. */
export function shiftLines(value: unknown): string[] | null {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return null;
  return Object.entries(value).map(([time, vehicles]) => `${vehicles} from ${time}`);
}

export const procurement = setting(
  z.enum(['auction', 'vans', 'mix']).default('auction'),
  'Way of buying',
  '',
  'auction: from drivers only. vans: your own vans, on rounds. mix: from a driver where that beats the vans.',
);

export const urgent = z.strictObject({
  count: setting(whole(0, 100_000).default(0), 'Urgent tasks', '', 'They appear unannounced, at random junctions.'),
  minutes: setting(whole(1, 44_640).default(URGENT_MINUTES), 'Due within', 'min', 'From when an urgent task appears.'),
});

export const vans = z.strictObject({
  count: setting(whole(0, 100_000).optional(), 'Vans', '', 'How many you have, at all depots. Unset: no limit.'),
  costPerVan: setting(price.default(0), 'Cost per van', 'per van', 'For each van that is used.'),
  costPerHour: setting(price.default(0), 'Cost per hour', 'per hour', 'While a van is away from its depot.'),
  maxShiftMinutes: setting(
    whole(1, 44_640).optional(),
    'Longest shift',
    'min',
    'From when a van first leaves until it is back for good. Unset: no limit.',
  ),
});

export const detours = z.strictObject({
  maxDelaySeconds: setting(
    whole(0, 3600).default(0),
    'Longest delay to a rider',
    's',
    'Above 0, Type-B drivers with a rider may take tasks that delay the rider this much in all.',
  ),
  baseReward: setting(
    price.default(3),
    'Base reward for a detour',
    'per task',
    'An assumption, on which the saving from detours rests: the driver gives up no fare.',
  ),
  leadMinutes: setting(
    whole(0, 44_640).default(60),
    'Stop waiting for a ride',
    'min',
    'A task waits for a passing ride until this long before its deadline.',
  ),
});

export const MOST_PASSES = 1000;

export const coverage = z.strictObject({
  passes: setting(
    whole(1, MOST_PASSES).optional(),
    'Passes to cover a street',
    '',
    'By Type-B vehicles and vans. Unset: a run does not measure coverage.',
  ),
});
