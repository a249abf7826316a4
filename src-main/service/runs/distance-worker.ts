/** The entry of a thread that finds a city's road distances into shared memory, and then ends. */
import { workerData } from 'node:worker_threads';
import type { Roads } from '../../city/roads.ts';
import { Distances, type SharedDistances } from '../../city/routing/distances.ts';

export interface DistanceOrder {
  roads: Roads;
  shared: SharedDistances;
}

const { roads, shared } = workerData as DistanceOrder;
const distances = new Distances(roads);
distances.share(shared);
distances.prepareAll(shared.radius);
