/** Keeps one array per node within a memory limit, dropping the oldest first. */
import type { SharedArrays } from './shared-arrays.ts';

export class NodeCache {
  /** Filled first, if there is one, so that other threads gain from this one's work. */
  shared?: SharedArrays;
  private readonly entries: (Int32Array | undefined)[];
  private readonly oldestFirst = new Set<number>();
  private readonly mostBytes: number;
  private bytes = 0;

  constructor(nodes: number, mostBytes: number) {
    this.entries = Array.from({ length: nodes }, () => undefined);
    this.mostBytes = mostBytes;
  }

  get(node: number): Int32Array | undefined {
    return (this.entries[node] ??= this.shared?.get(node));
  }

  hasRoomFor(numbers: number): boolean {
    return this.bytes + 4 * numbers <= this.mostBytes;
  }

  put(node: number, entry: Int32Array): Int32Array {
    const copy = this.shared?.put(node, entry);
    if (copy) return (this.entries[node] = copy);
    for (const oldest of this.oldestFirst) {
      if (this.hasRoomFor(entry.length)) break;
      this.bytes -= this.entries[oldest]?.byteLength ?? 0;
      this.entries[oldest] = undefined;
      this.oldestFirst.delete(oldest);
    }
    this.oldestFirst.add(node);
    this.bytes += entry.byteLength;
    return (this.entries[node] = entry);
  }
}
