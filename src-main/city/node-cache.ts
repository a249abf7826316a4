/** Keeps one array per node within a memory limit, dropping the oldest first. */
import type { SharedArrays } from './shared-arrays.ts';

export class NodeCache {
  /** Filled first, if there is one, so that other threads gain from this one's work. */
  shared?: SharedArrays;
  /** How many arrays it holds, or has seen in the shared memory. */
  size = 0;
  readonly mostBytes: number;
  private readonly entries: (Int32Array | undefined)[];
  private readonly oldestFirst = new Set<number>();
  private bytes = 0;

  constructor(nodes: number, mostBytes: number) {
    this.entries = new Array<undefined>(nodes).fill(undefined);
    this.mostBytes = mostBytes;
  }

  get(node: number): Int32Array | undefined {
    const own = this.entries[node];
    if (own || !this.shared) return own;
    const found = this.shared.get(node);
    if (found) this.size++;
    return (this.entries[node] = found);
  }

  hasRoomFor(numbers: number): boolean {
    return this.bytes + 4 * numbers <= this.mostBytes;
  }

  /** Takes a shared array in place of the one that it holds for the node. */
  renew(node: number, shared: Int32Array): Int32Array {
    this.drop(node);
    this.size++;
    return (this.entries[node] = shared);
  }

  /** Keeps a copy in place of any earlier one, and gives it. */
  put(node: number, entry: Int32Array): Int32Array {
    this.drop(node);
    this.size++;
    const copy = this.shared?.put(node, entry);
    if (copy) return (this.entries[node] = copy);
    for (const oldest of this.oldestFirst) {
      if (this.hasRoomFor(entry.length)) break;
      this.drop(oldest);
    }
    this.oldestFirst.add(node);
    this.bytes += entry.byteLength;
    return (this.entries[node] = entry.slice());
  }

  private drop(node: number): void {
    const entry = this.entries[node];
    if (!entry) return;
    if (this.oldestFirst.delete(node)) this.bytes -= entry.byteLength;
    this.entries[node] = undefined;
    this.size--;
  }
}
