/** A run's passes in steps of time, from which the console works out coverage for any moment, zone or number of passes. */
import { windowSeconds } from '../../../src-shared/campaign/campaign-rules.ts';
import type { RunStreets } from '../../../src-shared/results/coverage.ts';
import { segmentLine, segmentsOf, zonesOfSegments } from '../../city/segments.ts';
import { tracePasses, type Driving } from './passes.ts';

const MOST_STEPS = 24;
const STEP_MINUTES = [1, 2, 5, 10, 15, 30, 60, 120, 360, 720, 1440, 2880];

export function streetsByStep(driving: Driving, onLeg?: () => void): RunStreets {
  const { city } = driving;
  const { count, metres } = segmentsOf(city.roads);
  const window = windowSeconds(driving.campaign);
  const length = 60 * (STEP_MINUTES.find((minutes) => 60 * minutes * MOST_STEPS >= window) as number);
  const within = Math.ceil(window / length);
  const passes = Array.from({ length: within + 1 }, () => new Int32Array(count));
  let last = window;
  const onPass = (segment: number, seconds: number): void => {
    passes[seconds > window ? within : Math.max(0, Math.ceil(seconds / length) - 1)][segment]++;
    last = Math.max(last, seconds);
  };
  tracePasses(driving, onPass, onLeg);
  const steps = passes.slice(0, last > window ? within + 1 : within).map((counts, step) => {
    const segments = [...counts.keys()].filter((segment) => counts[segment] > 0);
    const untilSeconds = step === within ? Math.ceil(last) : Math.min(window, (step + 1) * length);
    return { untilSeconds, segments, passes: segments.map((segment) => counts[segment]) };
  });
  return {
    lines: metres.map((_, segment) => segmentLine(city.roads, segment)),
    metres,
    zoneOf: zonesOfSegments(city),
    zones: city.readZones().map(({ id, name }) => ({ id, name })),
    steps,
  };
}
