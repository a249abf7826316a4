/** The idle vehicles of each node, longest there first, as linked lists. */

export const NO_VEHICLE = -1;

export class IdleLists {
  readonly firstAt: Int32Array;
  readonly next: Int32Array;
  private readonly lastAt: Int32Array;

  constructor(nodes: number, vehicles: number) {
    this.firstAt = new Int32Array(nodes).fill(NO_VEHICLE);
    this.lastAt = new Int32Array(nodes);
    this.next = new Int32Array(vehicles);
  }

  add(vehicle: number, node: number): void {
    if (this.firstAt[node] === NO_VEHICLE) this.firstAt[node] = vehicle;
    else this.next[this.lastAt[node]] = vehicle;
    this.lastAt[node] = vehicle;
    this.next[vehicle] = NO_VEHICLE;
  }

  remove(vehicle: number, node: number): void {
    let before = this.firstAt[node];
    if (before === vehicle) this.firstAt[node] = this.next[vehicle];
    else {
      while (this.next[before] !== vehicle) before = this.next[before];
      this.next[before] = this.next[vehicle];
      if (this.lastAt[node] === vehicle) this.lastAt[node] = before;
    }
  }
}
