/** A city ready to be simulated: its roads and zones, with the indexes and caches that runs share, made on first use. */
import type { Zone } from '../../src-shared/data/city.ts';
import { NodeLocator } from './node-locator.ts';
import type { Roads } from './roads.ts';
import { Distances } from './routing/distances.ts';
import { zoneRoads, type Zoning } from './zoning.ts';

export class City {
  readonly roads: Roads;
  readonly locator: NodeLocator;
  /** Zones are large, and a run whose zoning is already known never needs them. */
  readonly readZones: () => Zone[];
  private madeZoning?: Zoning;
  private madeDistances?: Distances;

  constructor(roads: Roads, readZones: () => Zone[]) {
    this.roads = roads;
    this.readZones = readZones;
    this.locator = new NodeLocator(roads);
  }

  get zoning(): Zoning {
    return (this.madeZoning ??= zoneRoads(this.roads, this.readZones()));
  }

  set zoning(known: Zoning) {
    this.madeZoning = known;
  }

  get distances(): Distances {
    return (this.madeDistances ??= new Distances(this.roads));
  }
}
