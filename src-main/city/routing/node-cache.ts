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

  /** Keeps a copy, and gives it. */
  put(node: number, entry: Int32Array): Int32Array {
    this.size++;
    const copy = this.shared?.put(node, entry);
    if (copy) return (this.entries[node] = copy);
    for (const oldest of this.oldestFirst) {
      if (this.hasRoomFor(entry.length)) break;
      this.bytes -= this.entries[oldest]?.byteLength ?? 0;
      this.entries[oldest] = undefined;
      this.oldestFirst.delete(oldest);
      this.size--;
    }
    this.oldestFirst.add(node);
    this.bytes += entry.byteLength;
    return (this.entries[node] = entry.slice());
  }
}
