/** Given shifts as the form shows them: a box for each hour of the window, and for every other time that they name. */
import { isRecord } from '../../../src-shared/campaign/settings.ts';
import { DAY_SECONDS, formatClock, parseClock } from '../../../src-shared/time.ts';

const HOUR = 3600;

type Typed = number | string | undefined;

export interface ShiftRow {
  time: string;
  /** As typed. Undefined where the number before it holds. */
  given: Typed;
  onDuty: number | undefined;
}

/** A list of 24 reads as its hours. */
export function shiftsByTime(shifts: unknown): Record<string, Typed> {
  if (!Array.isArray(shifts)) return isRecord(shifts) ? (shifts as Record<string, Typed>) : {};
  return Object.fromEntries(shifts.map((vehicles, hour) => [formatClock(hour * HOUR), vehicles]));
}

/** In order from the window's first hour. As in a run, the day's last number holds on past midnight. */
export function shiftRows(byTime: Record<string, Typed>, startSeconds: number, minutes: number): ShiftRow[] {
  const first = startSeconds - (startSeconds % HOUR);
  const hours = Math.min(24, Math.ceil((startSeconds - first + 60 * minutes) / HOUR));
  const ofWindow = Array.from({ length: hours }, (_, hour) => formatClock(first + hour * HOUR));
  const since = (time: string): number => ((parseClock(time) ?? 0) - first + DAY_SECONDS) % DAY_SECONDS;
  const times = new Map([...ofWindow, ...Object.keys(byTime)].map((time) => [since(time), time]));
  const ordered = [...times.values()].sort((a, b) => since(a) - since(b));
  const numbers = ordered.map((time) => byTime[time]).map((given) => (typeof given === 'number' ? given : undefined));
  let onDuty = numbers.findLast((vehicles) => vehicles !== undefined);
  return ordered.map((time, at) => ({ time, given: byTime[time], onDuty: (onDuty = numbers[at] ?? onDuty) }));
}
