/** How figures read on screen, whatever the computer's locale. */
import { windowSeconds, windowStart } from '../../src-shared/campaign/campaign-rules.ts';
import type { Campaign } from '../../src-shared/campaign/campaign.ts';
import { DAY_SECONDS, formatDateTime } from '../../src-shared/time.ts';

export { formatMoney } from '../../src-shared/money.ts';
export { counted, formatCount, formatPercent, formatRate } from '../../src-shared/text.ts';

/** `45 s`, `1 min 33 s`, `2 h 5 min` */
export function formatDuration(seconds: number): string {
  const whole = Math.round(seconds);
  if (whole < 60) return `${whole} s`;
  if (whole < 3600) return `${Math.floor(whole / 60)} min${whole % 60 ? ` ${whole % 60} s` : ''}`;
  const minutes = Math.round(whole / 60);
  return `${Math.floor(minutes / 60)} h${minutes % 60 ? ` ${minutes % 60} min` : ''}`;
}

export function formatKm(km: number): string {
  return `${km.toFixed(2)} km`;
}

/** The city's clock so many seconds into a campaign's window: `08:05`, or `08:05:30` with seconds. */
export function timeOfDayAt(campaign: Campaign, seconds: number, withSeconds = false): string {
  return formatDateTime(windowStart(campaign) + seconds).slice(11, withSeconds ? 19 : 16);
}

/** Whether a time of day comes more than once in the window. */
export const spansDays = (campaign: Campaign): boolean => windowSeconds(campaign) > DAY_SECONDS;

const SHORT_DAY = new Intl.DateTimeFormat('en-GB', { day: 'numeric', month: 'short', timeZone: 'UTC' });

/** The time of day, and in a window of several days its date too: `1 Mar 08:05`. */
export function clockAt(campaign: Campaign, seconds: number, withSeconds = false): string {
  const time = timeOfDayAt(campaign, seconds, withSeconds);
  return spansDays(campaign) ? `${SHORT_DAY.format(1000 * (windowStart(campaign) + seconds))} ${time}` : time;
}

const DAY = new Intl.DateTimeFormat('en-GB', {
  weekday: 'short',
  day: 'numeric',
  month: 'short',
  year: 'numeric',
  timeZone: 'UTC',
});

/** `Mon 29 Feb 2016` for 2016-02-29. */
export function formatDay(date: string): string {
  return DAY.format(new Date(`${date}T00:00:00Z`)).replace(',', '');
}

const STAMP = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeStyle: 'short' });

/** When something was done, on this computer's clock. */
export function formatStamp(iso: string): string {
  return STAMP.format(new Date(iso));
}

/** A name to suggest in a save dialog. Nothing of a user's text can make it a path. */
export function fileName(title: string, extension: string): string {
  const words = title.toLowerCase().match(/[\p{L}\p{M}\p{N}]+/gu) ?? ['curbsense'];
  return `${[...words.join('-')].slice(0, 60).join('')}.${extension}`;
}
