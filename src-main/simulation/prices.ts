/** The model's prices. Each is rounded to a cent once, here. */
import { cycleSeconds, stopCost } from '../../src-shared/campaign/campaign-rules.ts';
import type { Campaign } from '../../src-shared/campaign/campaign.ts';
import { toCents, type Cents } from '../../src-shared/money.ts';

/** What the rider pays (3.3). */
export function fare({ fares }: Campaign, metres: number, seconds: number): Cents {
  const km = metres / 1000;
  const further = fares.perKm * Math.max(0, km - fares.baseKm);
  const longer = fares.perMinute * Math.max(0, seconds / 60 - fares.baseMinutes);
  return toCents(fares.base + further + longer);
}

/** In units: what a driver expects to lose while waiting for the next rider in an area (3.1). */
export function opportunityCost(campaign: Campaign, pickups: number, dropoffs: number, speedKmh: number): number {
  const { ratePerKm, maxOpportunityCost } = campaign.drivers;
  if (pickups === 0) return maxOpportunityCost;
  const idleHours = (cycleSeconds(campaign) * dropoffs) / (2 * pickups * 3600);
  return Math.min(maxOpportunityCost, ratePerKm * speedKmh * idleHours);
}

export const REFUSED = -1;

/** What the driver earns for a trip (3.4), or `REFUSED` where the platform would lose by it (3.8). */
export function tripPay(campaign: Campaign, metres: number, seconds: number, opportunity: number): Cents {
  const { ratePerKm, payRule } = campaign.drivers;
  const forDistance = (ratePerKm * metres) / 1000;
  const pay = toCents(forDistance + opportunity);
  const charged = fare(campaign, metres, seconds);
  if (pay <= charged) return pay;
  return payRule === 'trim' && toCents(forDistance) <= charged ? charged : REFUSED;
}

/** What a task this far away costs its driver (3.2, 3.12). */
export function sensingCost(campaign: Campaign, metres: number, stopSeconds: number, speedKmh: number): Cents {
  const { ratePerKm, maxOpportunityCost, longDistancePerKm, longDistanceKm } = campaign.drivers;
  const km = metres / 1000;
  const surcharge = longDistancePerKm * Math.max(0, km - longDistanceKm);
  return toCents(ratePerKm * km + maxOpportunityCost + surcharge) + stopCost(campaign, stopSeconds, speedKmh);
}

/** What a detour costs a driver who has a rider, and so gives up no fare. */
export function detourCost(campaign: Campaign, extraMetres: number, stopSeconds: number, speedKmh: number): Cents {
  return toCents((campaign.drivers.ratePerKm * extraMetres) / 1000) + stopCost(campaign, stopSeconds, speedKmh);
}

export function dedicatedCost({ sensing }: Campaign, metresFromDepot: number): Cents {
  return toCents((sensing.dedicatedPerKm * metresFromDepot) / 1000);
}
