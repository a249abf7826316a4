/**
 * The exact assignment solver: pairs rows with columns, each at most once, for the greatest total gain.
 *
 * It is Kuhn-Munkres by shortest augmenting paths. Every member has a price of at least 0. The prices of an allowed
 * pair add up to at least its gain, and to exactly its gain if it is matched; an unmatched member's price is 0. Such
 * prices prove the matching best. A member joins by one Dijkstra search over the slack in those sums, which works
 * from either side, so that a solved problem can be repaired, or asked "what if this row left?", with one search.
 *
 * Gains must be whole numbers below `MOST_GAIN`, so that no sum is ever rounded.
 */
import { grown } from './grown.ts';
import { Heap } from './heap.ts';
import { Pairs } from './pairs.ts';

export const NONE = -1;
export const MOST_GAIN = 2 ** 51;

/** The rows, or the columns. */
class Side {
  pairs = new Pairs();
  mate = new Int32Array(0);
  /** Infinite for a member that has left. */
  price = new Float64Array(0);
  /** Of a search from the other side: the slack on the way to each member, and who reached it. */
  distance = new Float64Array(0);
  reachedBy = new Int32Array(0);

  reset(count: number): void {
    this.mate = grown(this.mate, count).fill(NONE, 0, count);
    this.price = grown(this.price, count).fill(0, 0, count);
    this.reachedBy = grown(this.reachedBy, count);
    if (this.distance.length < count) this.distance = grown(this.distance, count).fill(Infinity);
  }
}

export class Solver {
  private readonly rows = new Side();
  private readonly columns = new Side();
  private readonly heap = new Heap();
  private columnCount = 0;
  private transposed = false;
  /** The members whose distance the last search set. */
  private reached = new Int32Array(0);
  private reachedCount = 0;
  /** The last search's best way out: its length, and the partner at its end, or NONE if the root stays unmatched. */
  private length = 0;
  private last = NONE;

  solve(pairs: Pairs, columnCount: number): void {
    if (!pairs.extend) pairs.sortRoughly();
    this.rows.pairs = pairs;
    this.rows.reset(pairs.count);
    this.columns.reset(columnCount);
    this.columnCount = columnCount;
    this.transposed = false;
    this.reached = grown(this.reached, Math.max(pairs.count, columnCount));
    for (let row = 0; row < pairs.count; row++) this.join(row, this.rows, this.columns);
  }

  columnOf(row: number): number {
    return this.rows.mate[row];
  }

  /** Forbids a matched row's pair, and repairs the matching so that it is the best without it. */
  forbid(row: number): void {
    const { rows, columns } = this.withBothSides();
    const column = rows.mate[row];
    rows.pairs.forbid(row, column);
    columns.pairs.forbid(column, row);
    rows.mate[row] = columns.mate[column] = NONE;
    columns.price[column] = Infinity;
    this.join(row, rows, columns);
    this.join(column, columns, rows);
  }

  /** How the best matching would change if a matched row left: each column affected, with its new row or NONE. */
  without(row: number): [column: number, row: number][] {
    const { rows, columns } = this.withBothSides();
    const root = rows.mate[row];
    const price = rows.price[row];
    rows.price[row] = Infinity;
    this.search(root, columns, rows);
    rows.price[row] = price;
    for (let at = 0; at < this.reachedCount; at++) rows.distance[this.reached[at]] = Infinity;

    if (this.last === NONE) return [[root, NONE]];
    const changes: [number, number][] = rows.mate[this.last] === NONE ? [] : [[rows.mate[this.last], NONE]];
    for (let moved = this.last; moved !== row; moved = columns.mate[rows.reachedBy[moved]]) {
      changes.push([rows.reachedBy[moved], moved]);
    }
    return changes;
  }

  private withBothSides(): { rows: Side; columns: Side } {
    if (!this.transposed) this.columns.pairs = this.rows.pairs.transposed(this.columnCount).sortRoughly();
    this.transposed = true;
    return { rows: this.rows, columns: this.columns };
  }

  /** Brings an unmatched member into a matching that is the best without it. */
  private join(root: number, near: Side, far: Side): void {
    this.search(root, near, far);
    const { length, last, reached } = this;
    for (let at = 0; at < this.reachedCount; at++) {
      const partner = reached[at];
      const rise = length - far.distance[partner];
      far.distance[partner] = Infinity;
      if (rise <= 0) continue;
      far.price[partner] += rise;
      near.price[far.mate[partner]] -= rise;
    }
    near.price[root] = -length;

    if (last !== NONE && far.mate[last] !== NONE) near.mate[far.mate[last]] = NONE;
    for (let partner = last; partner !== NONE;) {
      const member = far.reachedBy[partner];
      const freed = near.mate[member];
      near.mate[member] = partner;
      far.mate[partner] = member;
      partner = freed;
    }
  }

  /**
   * Finds the most gainful chain in which the root takes a partner, whose mate takes another, and so on.
   * It ends at a free partner, or with a mate that drops out. Its length is minus the gain that it adds.
   */
  private search(root: number, near: Side, far: Side): void {
    const { heap } = this;
    heap.size = this.reachedCount = this.length = 0;
    this.last = NONE;
    this.scan(root, 0, near.pairs, far);
    while (heap.size > 0 && heap.leastKey < this.length) {
      const distance = heap.leastKey;
      const partner = heap.pop();
      if (distance > far.distance[partner]) continue;
      const mate = far.mate[partner];
      const dropOut = distance + near.price[mate];
      if (dropOut < this.length) {
        this.length = dropOut;
        this.last = partner;
      }
      this.scan(mate, dropOut, near.pairs, far);
    }
  }

  private scan(member: number, base: number, pairs: Pairs, far: Side): void {
    const { heap, reached } = this;
    const { distance, price, mate, reachedBy } = far;
    const { disorder } = pairs;
    let { length } = this;
    let scanned = 0;
    do {
      const { partner: partners, gain } = pairs;
      const end = pairs.end[member];
      for (let pair = pairs.first[member] + scanned; pair < end; pair++) {
        const atBest = base - gain[pair];
        if (atBest - disorder >= length) return;
        const partner = partners[pair];
        const through = atBest + price[partner];
        // One branch for both tests: together they nearly always fail, but each alone is hard to predict.
        if ((Number(through < length) & Number(through < distance[partner])) === 0) continue;
        if (distance[partner] === Infinity) reached[this.reachedCount++] = partner;
        distance[partner] = through;
        reachedBy[partner] = member;
        if (mate[partner] === NONE) {
          this.length = length = through;
          this.last = partner;
        } else heap.push(through, partner);
      }
      scanned = end - pairs.first[member];
      // Whatever is not listed yet gains no more than the last that is.
      if (scanned > 0 && base - gain[end - 1] >= length) return;
      pairs.extend?.(member);
    } while (pairs.end[member] - pairs.first[member] > scanned);
  }
}
