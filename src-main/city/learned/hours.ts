/** Fits each hour's log pace. An hour with few trips leans on the hours beside it, and the weekend on the weekdays. */
import { DAY_HOURS, SLOTS } from './fit.ts';
import { solve } from './least-squares.ts';

/** How much the log pace usually differs: from hour to hour, on a weekend, and in how the weekend's difference moves. */
const [NEXT_HOUR, WEEKEND, WEEKEND_NEXT_HOUR] = [0.12, 0.3, 0.1];

/** `weight` is the evidence on each slot, and `weighted` that times the log pace which it suggests. */
export function fitHours(weight: Float64Array, weighted: Float64Array): Float64Array {
  const apply = (values: Float64Array): Float64Array => {
    const image = values.map((value, slot) => weight[slot] * value);
    const pullTogether = (spread: number, plus: number[], minus: number[]): void => {
      const sum = (slots: number[]): number => slots.reduce((total, slot) => total + values[slot], 0);
      const force = (sum(plus) - sum(minus)) / spread ** 2;
      for (const slot of plus) image[slot] += force;
      for (const slot of minus) image[slot] -= force;
    };
    for (let hour = 0; hour < DAY_HOURS; hour++) {
      const next = (hour + 1) % DAY_HOURS;
      pullTogether(NEXT_HOUR, [hour], [next]);
      pullTogether(WEEKEND, [DAY_HOURS + hour], [hour]);
      pullTogether(WEEKEND_NEXT_HOUR, [DAY_HOURS + hour, next], [DAY_HOURS + next, hour]);
    }
    return image;
  };
  const scale = weight.map((evidence) => evidence + 2 / NEXT_HOUR ** 2);
  return solve(apply, weighted, scale, 4 * SLOTS);
}
