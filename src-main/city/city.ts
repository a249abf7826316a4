/** A city ready to be simulated: its roads and zones, with the indexes and caches that runs share. */
import type { Zone } from '../../src-shared/city.ts';
import { Distances } from './distances.ts';
import { NodeLocator } from './node-locator.ts';
import type { Roads } from './roads.ts';
import { zoneRoads, type Zoning } from './zoning.ts';

export class City {
  readonly roads: Roads;
  readonly zones: Zone[];
  readonly locator: NodeLocator;
  private madeZoning?: Zoning;
  private madeDistances?: Distances;

  constructor(roads: Roads, zones: Zone[] = []) {
    this.roads = roads;
    this.zones = zones;
    this.locator = new NodeLocator(roads);
  }

  get zoning(): Zoning {
    return (this.madeZoning ??= zoneRoads(this.roads, this.zones));
  }

  get distances(): Distances {
    return (this.madeDistances ??= new Distances(this.roads));
  }
}
