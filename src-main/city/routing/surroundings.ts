/**
 * For each node, the nodes from which it is within a radius, nearest first, as node, metres, node, metres and so on.
 * Most riders find a vehicle close by, so a list is searched only as far as it is read: it ends with `CUT_SHORT` until
 * it is whole, and then with `END`. All lists lie in one array, since a month's run reads ten million of them.
 */
import type { RoadSearch } from './road-search.ts';
import { SharedArrays } from './shared-arrays.ts';

export const CUT_SHORT = -1;
export const END = -2;

const NO_NODE = -1;
/** A list is searched this far at first, and then so many times as far as is asked. */
const [FIRST_NUMBERS, GROWTH, GROWTH_AFRESH] = [64, 1.5, 2.5];

export class Surroundings {
  readonly radius: number;
  /** Holds every list. Read it anew after `find`, which may move them all. */
  lists: Int32Array;
  private readonly backward: RoadSearch;
  private readonly ownBytes: number;
  private store: SharedArrays;
  private isOwn: boolean;
  /** Where each node's list began when this thread last looked, or 0. */
  private readonly starts: Int32Array;
  /** The node that `backward` is in the middle of, and what it has found. */
  private searched = NO_NODE;
  private readonly found: Int32Array;
  private foundNumbers = 0;

  /** With `shared`, it pools its lists with other threads for as long as that has room. */
  constructor(backward: RoadSearch, radius: number, mostBytes: number, shared?: SharedArrayBuffer) {
    const nodes = backward.metres.length;
    this.backward = backward;
    this.radius = radius;
    this.starts = new Int32Array(nodes);
    this.found = new Int32Array(2 * nodes + 1);
    // Room for one whole list at least, and for no more than all could come to as they grow.
    const longest = this.found.byteLength + 4;
    this.ownBytes = Math.max(longest, Math.min(mostBytes, 4 * nodes * longest));
    this.isOwn = !shared;
    this.store = new SharedArrays(shared ?? SharedArrays.memoryFor(nodes, this.ownBytes), nodes);
    this.lists = this.store.space;
  }

  /** Where the node's list begins. It has at least so many numbers, or is whole. */
  find(node: number, numbers: number): number {
    const start = this.starts[node];
    return start > 0 && this.suffices(start, numbers) ? start : (this.starts[node] = this.extend(node, numbers));
  }

  /** The part of the node's list that is within `metres`. Good until the next call. */
  within(node: number, metres: number): Int32Array {
    for (let length = 0; ; length += 2) {
      const start = this.find(node, length + 2);
      const at = start + length;
      if (this.lists[at] === END || this.lists[at + 1] > metres) return this.lists.subarray(start, at);
    }
  }

  private suffices(start: number, numbers: number): boolean {
    const length = this.lists[start - 1];
    return length > numbers || this.lists[start + length - 1] === END;
  }

  private extend(node: number, numbers: number): number {
    const lent = this.store.startOf(node);
    if (lent > 0 && this.suffices(lent, numbers)) return lent;
    const list = this.search(
      node,
      Math.max(FIRST_NUMBERS, numbers * (node === this.searched ? GROWTH : GROWTH_AFRESH)),
    );
    if (this.isOwn) this.store.dropIfLast(node);
    return this.store.add(node, list) || this.startAfresh().add(node, list);
  }

  private startAfresh(): SharedArrays {
    const nodes = this.starts.fill(0).length;
    if (this.isOwn) this.store.clear();
    else this.store = new SharedArrays(SharedArrays.memoryFor(nodes, this.ownBytes), nodes);
    this.isOwn = true;
    this.lists = this.store.space;
    return this.store;
  }

  /** Goes on from where the last search stopped, if that was for the same node. */
  private search(node: number, numbers: number): Int32Array {
    const { backward, found, radius } = this;
    if (node !== this.searched) backward.start([node]);
    let size = node === this.searched ? this.foundNumbers : 0;
    while (size < numbers) {
      const near = backward.next();
      if (near < 0 || backward.metres[near] > radius) break;
      found[size++] = near;
      found[size++] = backward.metres[near];
    }
    this.searched = size < numbers ? NO_NODE : node;
    this.foundNumbers = size;
    found[size] = size < numbers ? END : CUT_SHORT;
    return found.subarray(0, size + 1);
  }
}
