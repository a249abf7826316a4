/** Why a stop is on no round. */
import { windowStart } from '../../../src-shared/campaign/campaign-rules.ts';
import type { UnreachedTask } from '../../../src-shared/results/rounds.ts';
import { counted } from '../../../src-shared/text.ts';
import { formatDateTime } from '../../../src-shared/time.ts';
import type { Stop } from '../../rounds/problem.ts';
import { solve } from '../../rounds/solve.ts';
import { vanProblem, type VanWorld } from './problem.ts';

/** The stop's `place` is a node, and no van could set out for it before `knownFrom`. */
export function whyUnreached(world: VanWorld, stop: Stop, knownFrom = 0): Pick<UnreachedTask, 'cause' | 'reason'> {
  const { campaign, travel, depots } = world;
  const { count, maxShiftMinutes } = campaign.vans;
  const day = formatDateTime(windowStart(campaign)).slice(0, 11);
  const clock = (seconds: number): string => formatDateTime(windowStart(campaign) + seconds).replace(day, '');
  const due = `a van must be there by ${clock(stop.latest)}`;
  if (stop.earliest > stop.latest)
    return { cause: 'never-open', reason: `It is released at ${clock(stop.earliest)}, but ${due}.` };

  const { effort } = travel.towards(stop.place);
  const nearest = depots.reduce((least, { node }) => Math.min(least, effort[node]), Infinity);
  const soonest = knownFrom + travel.seconds(nearest, knownFrom);
  if (soonest > stop.latest) {
    const reason = `The drive from the nearest depot ends at ${clock(Math.ceil(soonest))} at best, but ${due}.`;
    return { cause: 'too-far', reason };
  }
  const alone = vanProblem(world, { stops: [stop], departFrom: knownFrom, mostVans: 1 });
  if (solve(alone, { random: () => 0, iterations: 0 }).left.length > 0) {
    const reason = `There and back, with the stop, takes more than the longest shift of ${maxShiftMinutes} min.`;
    return { cause: 'shift-too-long', reason };
  }
  const vans = count === undefined ? 'the vans' : counted(count, 'van');
  const reason = count === 0 ? 'The campaign has no vans.' : `No room was found for it on the rounds of ${vans}.`;
  return { cause: 'too-few-vans', reason };
}
