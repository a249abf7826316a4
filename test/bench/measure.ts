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

/** From following a link to the frame after the one that has `shown`. It runs in the page, as Playwright looks only now and then. */
export async function linkToPaint({ hash, shown }) {
  const began = performance.now();
  location.hash = hash;
  while (!document.querySelector(shown)) {
    if (performance.now() - began > 60_000) throw new Error(`The page never showed ${shown}.`);
    await new Promise(requestAnimationFrame);
  }
  await new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)));
  return performance.now() - began;
}
