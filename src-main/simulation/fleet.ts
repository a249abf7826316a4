/** Where each vehicle is, and when it is free. A vehicle waits where its last job ended. */

export const NO_VEHICLE = -1;

export class Fleet {
  readonly size: number;
  readonly typeA: number;
  /** For a busy vehicle, where its job ends. */
  readonly node: Int32Array;
  /** The idle vehicles of each node, longest idle first, as a linked list. */
  readonly firstIdleAt: Int32Array;
  readonly nextIdle: Int32Array;
  /** Vehicles numbered below this may take riders. It drops to `typeA` while Type-B vehicles wait to bid. */
  takingRiders: number;
  idleCount = 0;
  private readonly lastIdleAt: Int32Array;
  private readonly isIdle: Uint8Array;
  /** The busy vehicles by the step at which they are free, as linked lists. */
  private readonly firstFreeAt: Int32Array;
  private readonly nextFree: Int32Array;
  private readonly stepSeconds: number;

  constructor(starts: Int32Array, typeA: number, nodes: number, steps: number, stepSeconds: number) {
    this.size = this.takingRiders = starts.length;
    this.typeA = typeA;
    this.stepSeconds = stepSeconds;
    this.node = starts.slice();
    this.firstIdleAt = new Int32Array(nodes).fill(NO_VEHICLE);
    this.lastIdleAt = new Int32Array(nodes);
    this.nextIdle = new Int32Array(this.size);
    this.isIdle = new Uint8Array(this.size);
    this.firstFreeAt = new Int32Array(steps).fill(NO_VEHICLE);
    this.nextFree = new Int32Array(this.size);
    for (let vehicle = 0; vehicle < this.size; vehicle++) this.park(vehicle);
  }

  /** Frees the vehicles whose jobs have ended by this step. */
  advanceTo(step: number): void {
    for (let vehicle = this.firstFreeAt[step]; vehicle !== NO_VEHICLE; vehicle = this.nextFree[vehicle]) {
      this.park(vehicle);
    }
  }

  /** Sends an idle vehicle on a job. Even a job of no length lasts until the next step. */
  dispatch(vehicle: number, step: number, jobSeconds: number, endNode: number): void {
    const node = this.node[vehicle];
    if (this.firstIdleAt[node] === vehicle) this.firstIdleAt[node] = this.nextIdle[vehicle];
    else {
      let before = this.firstIdleAt[node];
      while (this.nextIdle[before] !== vehicle) before = this.nextIdle[before];
      this.nextIdle[before] = this.nextIdle[vehicle];
      if (this.lastIdleAt[node] === vehicle) this.lastIdleAt[node] = before;
    }
    this.isIdle[vehicle] = 0;
    this.idleCount--;
    this.node[vehicle] = endNode;

    // The nudge keeps a job that ends exactly on a step from being rounded past it.
    const free = step + Math.max(1, Math.ceil(jobSeconds / this.stepSeconds - 1e-9));
    if (free >= this.firstFreeAt.length) return;
    this.nextFree[vehicle] = this.firstFreeAt[free];
    this.firstFreeAt[free] = vehicle;
  }

  idleBetween(first: number, end: number): number[] {
    const idle: number[] = [];
    for (let vehicle = first; vehicle < end; vehicle++) if (this.isIdle[vehicle]) idle.push(vehicle);
    return idle;
  }

  idleTypeB(): number[] {
    return this.idleBetween(this.typeA, this.size);
  }

  private park(vehicle: number): void {
    const node = this.node[vehicle];
    if (this.firstIdleAt[node] === NO_VEHICLE) this.firstIdleAt[node] = vehicle;
    else this.nextIdle[this.lastIdleAt[node]] = vehicle;
    this.lastIdleAt[node] = vehicle;
    this.nextIdle[vehicle] = NO_VEHICLE;
    this.isIdle[vehicle] = 1;
    this.idleCount++;
  }
}
