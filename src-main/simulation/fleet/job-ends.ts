/** The busy vehicles by the step at which they are free, latest first, as linked lists. */
import { NO_VEHICLE } from './idle-lists.ts';

export class JobEnds {
  readonly next: Int32Array;
  private readonly stepOf: Float64Array;
  /** By step. A job can end very much later than any step of the run, and then this is sparse. */
  private readonly first: (number | undefined)[] = [];

  constructor(vehicles: number) {
    this.next = new Int32Array(vehicles);
    this.stepOf = new Float64Array(vehicles);
  }

  firstAt(step: number): number {
    return this.first[step] ?? NO_VEHICLE;
  }

  add(vehicle: number, step: number): void {
    this.stepOf[vehicle] = step;
    this.next[vehicle] = this.firstAt(step);
    this.first[step] = vehicle;
  }

  remove(vehicle: number): void {
    const { next } = this;
    const step = this.stepOf[vehicle];
    let before = this.firstAt(step);
    if (before === vehicle) this.first[step] = next[vehicle];
    else {
      while (next[before] !== vehicle) before = next[before];
      next[before] = next[vehicle];
    }
  }
}
