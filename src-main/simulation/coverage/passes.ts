/** A pass is a vehicle with a sensor driving the whole of a street segment, in either direction. */
import type { Campaign } from '../../../src-shared/campaign/campaign.ts';
import type { City } from '../../city/city.ts';
import type { Roads } from '../../city/roads.ts';
import { segmentsOf } from '../../city/segments.ts';
import type { Travel } from '../../city/travel.ts';
import { legsIn, type Movements } from '../fleet/leg-log.ts';
import type { Leg } from '../fleet/legs.ts';

/** Vans are numbered after the Type-B vehicles. */
export function hasSensor({ fleet }: Campaign, vehicle: number): boolean {
  return vehicle >= fleet.typeA;
}

/** The passes of each segment, without their times. */
export class PassCount {
  readonly passes: Int32Array;
  /** The length of the segments that have had enough passes. */
  coveredMetres = 0;
  private readonly segments;
  private readonly travel: Travel;
  private readonly enough: number;

  constructor(roads: Roads, travel: Travel, enough: number) {
    this.segments = segmentsOf(roads);
    this.passes = new Int32Array(this.segments.count);
    this.travel = travel;
    this.enough = enough;
  }

  get share(): number {
    return this.coveredMetres / (this.segments.totalMetres || 1);
  }

  add({ from, to }: Pick<Leg, 'from' | 'to'>): void {
    if (from === to) return;
    const { ofEdge, metres } = this.segments;
    for (const edge of this.travel.edges(from, to)) {
      if (++this.passes[ofEdge[edge]] === this.enough) this.coveredMetres += metres[ofEdge[edge]];
    }
  }
}

/** What a stored run keeps of its driving. */
export interface Driving {
  campaign: Campaign;
  city: City;
  travel: Travel;
  movements: Movements;
}

export function countPasses({ campaign, city, travel, movements }: Driving, enough: number): PassCount {
  const count = new PassCount(city.roads, travel, enough);
  for (const leg of legsIn(movements, travel)) if (hasSensor(campaign, leg.vehicle)) count.add(leg);
  return count;
}

/** Tells of every pass, timed as the vehicle leaves the segment. They do not come in order of time. */
export function tracePasses(
  { campaign, city, travel, movements }: Driving,
  onPass: (segment: number, seconds: number) => void,
  onLeg?: () => void,
): void {
  const { ofEdge } = segmentsOf(city.roads);
  for (const { vehicle, from, to, depart } of legsIn(movements, travel)) {
    if (from === to || !hasSensor(campaign, vehicle)) continue;
    onLeg?.();
    let effort = 0;
    for (const edge of travel.edges(from, to)) {
      effort += travel.effortOfEdge[edge];
      onPass(ofEdge[edge], depart + travel.seconds(effort, depart));
    }
  }
}
