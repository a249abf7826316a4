/** The analyst's own vans on planned rounds, as calls and views describe them. Money is in units. */
import type { WithMessages } from './messages.ts';
import type { Units } from './money.ts';

export interface RoundStop {
  /** The task's id. */
  task: string;
  name: string;
  lon: number;
  lat: number;
  /** From the stop before, or the depot. */
  km: number;
  /** Wall-clock times, cut to the second, and the same from the window's start. Between the two it waits and stands. */
  arrive: string;
  leave: string;
  arriveSeconds: number;
  leaveSeconds: number;
  waitSeconds: number;
}

export interface VanRound {
  van: string;
  depot: { id: string; name: string; lon: number; lat: number };
  depart: string;
  return: string;
  departSeconds: number;
  returnSeconds: number;
  /** With the return. */
  km: number;
  /** The sum of the three that follow. */
  cost: Units;
  distanceCost: Units;
  hoursCost: Units;
  fixedCost: Units;
  stops: RoundStop[];
}

export type UnreachedCause = 'far-from-road' | 'never-open' | 'too-far' | 'shift-too-long' | 'too-few-vans';

export interface UnreachedTask {
  task: string;
  name: string;
  lon: number;
  lat: number;
  cause: UnreachedCause;
  reason: string;
}

export interface RoundsPlan extends WithMessages {
  name: string;
  city: string;
  generated: boolean;
  currency: string;
  seed: number;
  /** Those on the rounds and those unreached. */
  tasks: number;
  /** Of all rounds. */
  cost: Units;
  km: number;
  /** A sensor for each van, and `cost` with them. */
  sensorCost: Units;
  totalCost: Units;
  /** The paper's measure for the tasks on the rounds: one trip from the depot for each. */
  dedicatedCost: Units;
  unreached: UnreachedTask[];
  rounds: VanRound[];
  warnings: string[];
}
