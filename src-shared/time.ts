/** Times are the city's wall-clock times. Nothing here reads the computer's time zone. */

/** Seconds since 1970-01-01 00:00 on the city's wall clock. */
export type WallTime = number;

export const DAY_SECONDS = 86_400;

/** The midnight that starts `YYYY-MM-DD`, or null if there is no such date. */
export function parseDate(date: string): WallTime | null {
  if (!/^\d{4}-\d{2}-\d{2}$/.test(date)) return null;
  const time = Date.parse(`${date}T00:00:00Z`) / 1000;
  return Number.isFinite(time) && formatDate(time) === date ? time : null;
}

/** Seconds after midnight for `HH:MM` or `HH:MM:SS`, or null. */
export function parseClock(clock: string): number | null {
  const match = /^([01]?\d|2[0-3]):([0-5]\d)(?::([0-5]\d))?$/.exec(clock);
  return match && Number(match[1]) * 3600 + Number(match[2]) * 60 + Number(match[3] ?? 0);
}

/** `YYYY-MM-DD HH:MM:SS` */
export function formatDateTime(time: WallTime): string {
  return new Date(Math.floor(time) * 1000).toISOString().slice(0, 19).replace('T', ' ');
}

export function formatDate(time: WallTime): string {
  return formatDateTime(time).slice(0, 10);
}

/** `HH:MM` */
export function formatClock(time: WallTime): string {
  return formatDateTime(time).slice(11, 16);
}

/** Reads `YYYY-MM-DD HH:MM[:SS]`, with a space or a T between the two, or gives null. */
export function parseDateTime(text: string): WallTime | null {
  const day = parseDate(text.slice(0, 10));
  const clock = /[ T]/.test(text.charAt(10)) ? parseClock(text.slice(11)) : null;
  return day === null || clock === null ? null : day + clock;
}
