/** Field schemas that campaigns, auction files and calls share. */
import { z } from 'zod';
import { isWholeCents } from './money.ts';
import { parseClock, parseDate, parseDateTime } from './time.ts';

/** Keeps every sum of cents, and the solver's scaled costs, exact in a double. */
export const MOST_MONEY = 1e9;

const WHOLE_CENTS = 'Must have at most two decimals.';

export const money = z.number().min(0).max(MOST_MONEY).refine(isWholeCents, WHOLE_CENTS);
export const signedMoney = z.number().min(-MOST_MONEY).max(MOST_MONEY).refine(isWholeCents, WHOLE_CENTS);
/** Half of a surrogate pair cannot be stored or exported, so it becomes U+FFFD here and every copy agrees. */
const text = z.string().overwrite((written) => written.toWellFormed());

export const LONGEST_NAME = 500;
export const placeName = text.max(LONGEST_NAME);
export const label = text.min(1).max(200);
export const rowId = z.number().int().min(1);
export const date = z.string().refine((text) => parseDate(text) !== null, 'Must be a date such as 2016-02-29.');
export const clock = z.string().refine((text) => parseClock(text) !== null, 'Must be a time such as 08:00.');
export const moment = z
  .string()
  .refine(
    (text) => (parseClock(text) ?? parseDateTime(text)) !== null,
    'Must be a time such as 08:30 or 2016-02-29 08:30.',
  );
export const longitude = z.number().min(-180).max(180);
export const latitude = z.number().min(-90).max(90);

/** Files often number their ids; either way an id is text from here on. */
export const identifier = z.preprocess((id) => (typeof id === 'number' ? String(id) : id), label);
