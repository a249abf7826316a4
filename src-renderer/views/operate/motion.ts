/** Where every vehicle is, and what it is doing, at any moment of one cycle. */
import { driverId, vanId, type Leg, type Replay } from '../../../src-shared/results/run.ts';
import { mercatorX, mercatorY } from '../../components/map/map-view.ts';
import type { VehicleState, VehicleType } from '../../lib/symbols.ts';

export interface VehicleNow {
  vehicle: number;
  driver: string;
  type: VehicleType;
  state: VehicleState;
  /** When its present leg ends; null while it is idle. */
  untilSeconds: number | null;
}

const OUTLYING_SHARE = 0.03;

/** A leg's path, projected: x, y and how far the leg has got, for each point. That is by time, or else by distance. */
function project({ path, reached }: Leg): Float64Array {
  const line = new Float64Array((path.length / 2) * 3);
  for (let from = 0, at = 0; from < path.length; from += 2, at += 3) {
    line[at] = mercatorX(path[from]);
    line[at + 1] = mercatorY(path[from + 1]);
    if (reached) line[at + 2] = reached[from / 2];
    else if (at > 0) line[at + 2] = line[at - 1] + Math.hypot(line[at] - line[at - 3], line[at + 1] - line[at - 2]);
  }
  return line;
}

export class Motion {
  readonly size: number;
  readonly typeA: number;
  /** Vans are numbered from here. */
  readonly firstVan: number;
  /** Set by `locate`, so that drawing a frame allocates nothing. The position is projected. */
  readonly found = { x: 0, y: 0, state: 'idle' as VehicleState };
  private readonly replay: Replay;
  private readonly legsOf: Map<number, Leg[]>;
  private readonly lines = new Map<Leg, Float64Array>();
  /** Where in its line the vehicle last located is heading. */
  private nextPoint = 0;

  constructor(replay: Replay) {
    this.replay = replay;
    this.size = replay.positions.length / 2;
    this.typeA = replay.typeA;
    this.firstVan = replay.typeA + replay.typeB;
    this.legsOf = Map.groupBy(replay.legs, (leg) => leg.vehicle);
  }

  /** Two corners of the area that holds most of the fleet. A few vehicles far out would make all the rest tiny. */
  busyArea(): { lon: number; lat: number }[] {
    const [lons, lats] = [0, 1].map((part) =>
      this.replay.positions.filter((_, at) => at % 2 === part).sort((a, b) => a - b),
    );
    const outer = Math.floor(this.size * OUTLYING_SHARE);
    return outer === 0 ? [] : [outer, this.size - 1 - outer].map((at) => ({ lon: lons[at], lat: lats[at] }));
  }

  /** The nearest moment that this cycle knows about. */
  clamp(seconds: number): number {
    return Math.min(Math.max(seconds, this.replay.fromSeconds), this.replay.toSeconds);
  }

  locate(vehicle: number, seconds: number): Motion['found'] {
    const { found } = this;
    const leg = this.lastLeg(vehicle, seconds);
    found.state = leg && seconds < leg.toSeconds ? leg.state : 'idle';
    if (!leg) {
      found.x = mercatorX(this.replay.positions[2 * vehicle]);
      found.y = mercatorY(this.replay.positions[2 * vehicle + 1]);
      return found;
    }
    const line = this.lineOf(leg);
    const driven = Math.min(1, (seconds - leg.fromSeconds) / (leg.toSeconds - leg.fromSeconds)) * line[line.length - 1];
    let to = 0;
    while (line[to + 2] < driven) to += 3;
    const from = Math.max(0, to - 3);
    const part = to === 0 ? 0 : (driven - line[from + 2]) / (line[to + 2] - line[from + 2]);
    found.x = line[from] + part * (line[to] - line[from]);
    found.y = line[from + 1] + part * (line[to + 1] - line[from + 1]);
    this.nextPoint = to;
    return found;
  }

  /** What is left of the present leg, as projected x, y pairs. */
  routeAhead(vehicle: number, seconds: number): [x: number, y: number][] {
    const { x, y, state } = this.locate(vehicle, seconds);
    const route: [number, number][] = [[x, y]];
    if (state === 'idle') return route;
    const line = this.lineOf(this.lastLeg(vehicle, seconds) as Leg);
    for (let at = this.nextPoint; at < line.length; at += 3) route.push([line[at], line[at + 1]]);
    return route;
  }

  typeOf(vehicle: number): VehicleType {
    return vehicle < this.typeA ? 'A' : vehicle < this.firstVan ? 'B' : 'van';
  }

  describe(vehicle: number, seconds: number): VehicleNow {
    const last = this.lastLeg(vehicle, seconds);
    const leg = last && seconds < last.toSeconds ? last : null;
    const type = this.typeOf(vehicle);
    const driver = type === 'van' ? vanId(vehicle - this.firstVan) : driverId(vehicle, this.typeA);
    return { vehicle, driver, type, state: leg?.state ?? 'idle', untilSeconds: leg?.toSeconds ?? null };
  }

  private lastLeg(vehicle: number, seconds: number): Leg | undefined {
    const legs = this.legsOf.get(vehicle);
    if (legs) for (let at = legs.length - 1; at >= 0; at--) if (legs[at].fromSeconds <= seconds) return legs[at];
    return undefined;
  }

  private lineOf(leg: Leg): Float64Array {
    let line = this.lines.get(leg);
    if (!line) this.lines.set(leg, (line = project(leg)));
    return line;
  }
}
