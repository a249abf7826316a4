/** Every job of a run in the order given out, as seven 32-bit integers each. A replay is drawn from it. */
import { grown } from '../assignment/grown.ts';

const FIELDS = 7;
const SENSING = -1;

/** A drive to a rider or a task, and then the ride or the stop. */
export interface Job {
  vehicle: number;
  seconds: number;
  from: number;
  via: number;
  approachMetres: number;
  then: { to: number; metres: number } | { stopSeconds: number };
}

export class JobLog {
  private buffer = new Int32Array(1024);
  private size = 0;

  get numbers(): Int32Array {
    return this.buffer.subarray(0, this.size);
  }

  addRide(
    vehicle: number,
    seconds: number,
    from: number,
    via: number,
    approach: number,
    to: number,
    metres: number,
  ): void {
    const buffer = (this.buffer = grown(this.buffer, this.size + FIELDS));
    buffer[this.size++] = vehicle;
    buffer[this.size++] = seconds;
    buffer[this.size++] = from;
    buffer[this.size++] = via;
    buffer[this.size++] = approach;
    buffer[this.size++] = to;
    buffer[this.size++] = metres;
  }

  addSensing(vehicle: number, seconds: number, from: number, via: number, approach: number, stop: number): void {
    this.addRide(vehicle, seconds, from, via, approach, SENSING, stop);
  }
}

export function* jobsIn(numbers: Int32Array): Generator<Job> {
  for (let at = 0; at < numbers.length; at += FIELDS) {
    const [to, amount] = [numbers[at + 5], numbers[at + 6]];
    yield {
      vehicle: numbers[at],
      seconds: numbers[at + 1],
      from: numbers[at + 2],
      via: numbers[at + 3],
      approachMetres: numbers[at + 4],
      then: to === SENSING ? { stopSeconds: amount } : { to, metres: amount },
    };
  }
}
