/** Timing and reporting that benchmarks share. */

export function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** The median time of `work` in milliseconds, after as many unmeasured turns to warm up. */
export function timed(turns, work) {
  const times = Array.from({ length: 2 * turns }, () => {
    const began = performance.now();
    work();
    return performance.now() - began;
  });
  return median(times.slice(turns));
}

export const duration = (ms) => (ms >= 1000 ? `${(ms / 1000).toFixed(2)} s` : `${ms.toPrecision(3)} ms`);

export const within = (work, ms, mostMs, more = '') => ({
  work,
  measured: duration(ms) + more,
  target: duration(mostMs),
  met: ms <= mostMs,
});

/** A row with no target. */
export const plain = (work, measured) => ({ work, measured, target: '', met: null });
