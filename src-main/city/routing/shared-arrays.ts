/** One array per node, in memory that threads share. Nothing is changed or dropped once added, so no lock is needed. */
export class SharedArrays {
  /** How much of `space` is taken. */
  private readonly used: Int32Array;
  /** Where each node's array begins in `space`, just after its length; 0 while it has none. */
  private readonly starts: Int32Array;
  readonly space: Int32Array;

  /** The system commits the memory only as it is written. */
  static memoryFor(nodes: number, mostBytes: number): SharedArrayBuffer {
    return new SharedArrayBuffer(4 * (1 + nodes + Math.floor(mostBytes / 4)));
  }

  constructor(memory: SharedArrayBuffer, nodes: number) {
    const numbers = new Int32Array(memory);
    this.used = numbers.subarray(0, 1);
    this.starts = numbers.subarray(1, 1 + nodes);
    this.space = numbers.subarray(1 + nodes);
  }

  startOf(node: number): number {
    return Atomics.load(this.starts, node);
  }

  get(node: number): Int32Array | undefined {
    const start = this.startOf(node);
    return start === 0 ? undefined : this.space.subarray(start, start + this.space[start - 1]);
  }

  hasRoomFor(numbers: number): boolean {
    return Atomics.load(this.used, 0) + 1 + numbers <= this.space.length;
  }

  /** Gives the shared copy, or nothing if there is no room. */
  put(node: number, entry: Int32Array): Int32Array | undefined {
    return this.add(node, entry) > 0 ? this.get(node) : undefined;
  }

  /** Gives where the copy begins, or 0 if there is no room. Other threads see it only once it is whole. */
  add(node: number, entry: Int32Array): number {
    if (!this.hasRoomFor(entry.length)) return 0;
    const start = 1 + Atomics.add(this.used, 0, 1 + entry.length);
    // Another thread may have taken the room since.
    if (start + entry.length > this.space.length) return 0;
    this.space[start - 1] = entry.length;
    this.space.set(entry, start);
    Atomics.store(this.starts, node, start);
    return start;
  }

  /** Frees the node's array if it was the last added. Only for memory that no other thread has, as is `clear`. */
  dropIfLast(node: number): void {
    const start = this.starts[node];
    if (start === 0 || start + this.space[start - 1] !== this.used[0]) return;
    this.used[0] = start - 1;
    this.starts[node] = 0;
  }

  clear(): void {
    this.used.fill(0);
    this.starts.fill(0);
  }
}
