/** The places of tens of millions of OpenStreetMap nodes, in 16 bytes each. */
import type { LonLat } from '../../../../src-shared/data/city.ts';

/** OpenStreetMap keeps seven decimals. */
const UNITS = 1e7;

export class NodePlaces {
  private ids = new Float64Array(1024);
  private places = new Int32Array(2048);
  private count = 0;
  private isSorted = true;

  /** Gives how many there are now. */
  add(id: number, lon: number, lat: number): number {
    const { count } = this;
    if (count === this.ids.length) this.rearrange(2 * count);
    if (id < this.ids[count - 1]) this.isSorted = false;
    this.ids[count] = id;
    this.places[2 * count] = Math.round(lon * UNITS);
    this.places[2 * count + 1] = Math.round(lat * UNITS);
    return ++this.count;
  }

  find(id: number): LonLat | undefined {
    if (!this.isSorted) {
      const order = Uint32Array.from({ length: this.count }, (_, at) => at);
      this.rearrange(
        this.count,
        order.sort((a, b) => this.ids[a] - this.ids[b]),
      );
      this.isSorted = true;
    }
    let [low, high] = [0, this.count];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.ids[middle] < id) low = middle + 1;
      else high = middle;
    }
    return low < this.count && this.ids[low] === id
      ? [this.places[2 * low] / UNITS, this.places[2 * low + 1] / UNITS]
      : undefined;
  }

  private rearrange(room: number, order?: Uint32Array): void {
    const [ids, places] = [new Float64Array(room), new Int32Array(2 * room)];
    for (let at = 0; at < this.count; at++) {
      const from = order ? order[at] : at;
      ids[at] = this.ids[from];
      places[2 * at] = this.places[2 * from];
      places[2 * at + 1] = this.places[2 * from + 1];
    }
    [this.ids, this.places] = [ids, places];
  }
}
