/** The clock of a replay, and the movements of the cycle that it is in. */
import { defineStore, storeToRefs } from 'pinia';
import { computed, onScopeDispose, ref, shallowReactive, shallowRef, watch, type Ref } from 'vue';
import { cycleCount, windowSeconds } from '../../../src-shared/campaign/campaign-rules.ts';
import { messageOf } from '../../../src-shared/errors.ts';
import type { Run } from '../../../src-shared/results/run.ts';
import { bridge } from '../../bridge/index.ts';
import { cycleAt, cycleStart } from './moment.ts';
import { Motion } from './motion.ts';

export const SPEEDS = [1, 10, 30, 60, 120, 300];

const READOUT_MS = 250;
/** A window that was hidden takes up where it stopped. */
const LONGEST_FRAME_MS = 250;

/** Kept while other views are open and from one run to the next, so that two runs show the same moment and place. */
export const useStage = defineStore('stage', () => ({
  seconds: ref(0),
  speed: ref(30),
  playing: ref(false),
  area: ref<'busy' | 'city'>('busy'),
  sight: shallowRef<{ city: string; centre: [lat: number, lon: number]; zoom: number } | null>(null),
}));

export interface Playback {
  seconds: Ref<number>;
  /** The same, but only a few times a second while playing, so that tables can be read. */
  readout: Readonly<Ref<number>>;
  speed: Ref<number>;
  playing: Ref<boolean>;
  cycle: Readonly<Ref<number>>;
  /** Until the cycle's own movements have loaded, those last shown. */
  motion: Readonly<Ref<Motion | null>>;
  waiting: Readonly<Ref<boolean>>;
  error: Readonly<Ref<string | null>>;
  retry: () => void;
  toggle: () => void;
  seek: (seconds: number) => void;
  step: (cycles: 1 | -1) => void;
}

export function usePlayback({ campaign, summary }: Run): Playback {
  const { seconds, speed, playing } = storeToRefs(useStage());
  const end = windowSeconds(campaign);
  seconds.value = Math.min(seconds.value, end);
  const readout = ref(seconds.value);
  const cycle = computed(() => cycleAt(campaign, seconds.value));
  const loaded = shallowReactive(new Map<number, Motion>());
  const motion = shallowRef<Motion | null>(null);
  const error = ref<string | null>(null);
  const waiting = computed(() => !loaded.has(cycle.value));
  let [loading, closed, frame] = [false, false, 0];

  /** One call at a time, so that scrubbing loads only the cycle where it ends up. */
  async function load(): Promise<void> {
    const wanted = [cycle.value, cycle.value + 1].find((n) => n <= cycleCount(campaign) && !loaded.has(n));
    if (loading || closed || wanted === undefined) return;
    [loading, error.value] = [true, null];
    try {
      loaded.set(wanted, new Motion(await bridge.call('runs.replay', { runId: summary.runId, cycle: wanted })));
      for (const kept of loaded.keys()) if (Math.abs(kept - cycle.value) > 2) loaded.delete(kept);
    } catch (failure) {
      if (!closed) [error.value, playing.value] = [messageOf(failure), false];
    }
    loading = false;
    if (error.value === null) void load();
  }

  function seek(to: number): void {
    readout.value = seconds.value = Math.min(Math.max(to, 0), end);
  }

  function step(cycles: 1 | -1): void {
    const start = cycleStart(campaign, cycle.value);
    playing.value = false;
    seek(cycles < 0 && seconds.value > start ? start : cycleStart(campaign, cycle.value + cycles));
  }

  function toggle(): void {
    if (seconds.value >= end) seek(0);
    playing.value = !playing.value;
  }

  function play(): void {
    let last: number | undefined;
    let lastReadout = 0;
    frame = requestAnimationFrame(function advance(now) {
      const elapsed = waiting.value ? 0 : Math.min(now - (last ?? now), LONGEST_FRAME_MS);
      last = now;
      seconds.value = Math.min(end, seconds.value + (elapsed / 1000) * speed.value);
      if (now - lastReadout >= READOUT_MS) [readout.value, lastReadout] = [seconds.value, now];
      if (seconds.value >= end) playing.value = false;
      else frame = requestAnimationFrame(advance);
    });
  }

  watch(cycle, load, { immediate: true });
  watch(
    () => loaded.get(cycle.value),
    (current) => (motion.value = current ?? motion.value),
  );
  watch(
    playing,
    (on) => {
      cancelAnimationFrame(frame);
      if (on) play();
      else seek(Math.floor(seconds.value));
    },
    { immediate: true },
  );
  onScopeDispose(() => {
    closed = true;
    cancelAnimationFrame(frame);
  });

  return { seconds, readout, speed, playing, cycle, motion, waiting, error, retry: load, toggle, seek, step };
}
