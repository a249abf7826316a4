/** The analyst's own vans on planned rounds, as calls and views describe them. Money is in units. */
import type { WithMessages } from '../messages.ts';
import type { Units } from '../money.ts';

export interface RoundStop {
  /** The task's id. */
  task: string;
  name: string;
  lon: number;
  lat: number;
  /** From the stop before, or the depot. */
  km: number;
  /** Wall-clock times, rounded up to the second, and the same from the window's start. Between the two it waits and stands. */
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

export const UNREACHED_CAUSES = {
  'far-from-road': 'Far from every road',
  'never-open': 'Released too late',
  'too-far': 'Too far to be in time',
  'shift-too-long': 'Shift too short',
  'too-few-vans': 'Too few vans',
  held: 'Held by the operator',
} as const;

export type UnreachedCause = keyof typeof UNREACHED_CAUSES;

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

export interface DrawnRound extends VanRound {
  /** Along the roads, as lon, lat, lon, lat and so on. */
  path: number[];
}

/** What vans drove or will drive, by van and each van's in order, and the tasks that nobody does. */
export interface StopLists {
  rounds: DrawnRound[];
  unreached: UnreachedTask[];
}

/** Each is also the file's extension. */
export const STOP_LIST_FORMATS = ['csv', 'xlsx', 'geojson', 'gpx'] as const;
export type StopListFormat = (typeof STOP_LIST_FORMATS)[number];

export interface StopListResult {
  /** The file's name. */
  file: string;
  format: StopListFormat;
  rounds: number;
  /** Those at tasks. */
  stops: number;
  bytes: number;
}

/** Who did a task of a run with vans, and why. */
export interface TaskDoer {
  task: string;
  /** `nobody` is a missed task. */
  doneBy: 'driver' | 'van' | 'nobody' | 'withdrawn';
  /** The driver's or the van's id. */
  who: string | null;
  /** What it added to the rounds when drivers had their chance. Null if it was never priced, or no van could make it. */
  addedCost: Units | null;
  /** A few words, and the same in full. */
  gist: string;
  why: string;
}

export interface CostLine {
  item: 'payments' | 'van-distance' | 'van-hours' | 'van-fixed' | 'van-sensors' | 'fleet-sensors';
  description: string;
  amount: Units;
}

/** All that a run with vans costs. */
export interface TotalCost {
  lines: CostLine[];
  /** The sum of the lines, and the same in three parts. */
  total: Units;
  payments: Units;
  vans: Units;
  sensors: Units;
  /** `total` less the run's own `totalCost`: zero in a sound run. */
  difference: Units;
}

export const BUDGET_COVERS = 'The budget covers payments to drivers only. Vans and sensors come on top of it.';

/** `V2`, or `V2, round 2` where a van goes out more than once. */
export function roundNames(rounds: readonly VanRound[]): string[] {
  const byVan = Map.groupBy(rounds, ({ van }) => van);
  return rounds.map((round) => {
    const own = byVan.get(round.van) ?? [];
    return own.length > 1 ? `${round.van}, round ${own.indexOf(round) + 1}` : round.van;
  });
}

/** One line of a stop list. A round's first and last are at its depot. */
export interface StopLine {
  /** 0 on leaving the depot. */
  stop: number;
  kind: 'depart' | 'task' | 'return';
  taskId: string | null;
  name: string;
  lon: number;
  lat: number;
  arrive: string | null;
  leave: string | null;
  waitSeconds: number | null;
  /** From the line before. */
  km: number;
}

export function stopLines({ depot, stops, depart, return: back, km }: VanRound): StopLine[] {
  const home = { taskId: null, name: depot.name || depot.id, lon: depot.lon, lat: depot.lat, waitSeconds: null };
  const metresHome = stops.reduce((metres, stop) => metres - Math.round(1000 * stop.km), Math.round(1000 * km));
  return [
    { ...home, stop: 0, kind: 'depart', arrive: null, leave: depart, km: 0 },
    ...stops.map(({ task, name, lon, lat, arrive, leave, waitSeconds, km: driven }, at): StopLine => {
      const times = { arrive, leave, waitSeconds: Math.round(waitSeconds) };
      return { stop: at + 1, kind: 'task', taskId: task, name, lon, lat, ...times, km: driven };
    }),
    { ...home, stop: stops.length + 1, kind: 'return', arrive: back, leave: null, km: metresHome / 1000 },
  ];
}
