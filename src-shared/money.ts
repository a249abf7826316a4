/** The engine and the store count whole cents. Files, calls and views carry units with two decimals. */

export type Cents = number;
export type Units = number;

/** Rounds half away from zero. The nudge keeps a true half, such as 1.005, from falling short in binary. */
export function toCents(units: Units): Cents {
  const cents = Math.round(Math.abs(units) * 100 + 1e-7);
  return units < 0 && cents !== 0 ? -cents : cents;
}

export function toUnits(cents: Cents): Units {
  return cents / 100;
}

export function toUnitsOrNull(cents: Cents | null): Units | null {
  return cents === null ? null : toUnits(cents);
}

export function isWholeCents(units: Units): boolean {
  return toUnits(toCents(units)) === units;
}

/** Adds amounts without binary drift. */
export function sumUnits(amounts: Iterable<Units>): Units {
  let cents = 0;
  for (const amount of amounts) cents += toCents(amount);
  return toUnits(cents);
}

/** `1,234.50`, whatever the computer's locale. */
export function formatMoney(units: Units): string {
  const cents = toCents(units);
  const digits = String(Math.abs(cents)).padStart(3, '0');
  const whole = digits.slice(0, -2).replace(/\B(?=(\d{3})+$)/g, ',');
  return `${cents < 0 ? '-' : ''}${whole}.${digits.slice(-2)}`;
}

export function formatCents(cents: Cents): string {
  return formatMoney(toUnits(cents));
}
