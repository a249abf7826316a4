/** An operator's change, in words. */
import type { Action } from '../../src-shared/campaign/campaign.ts';
import { counted, formatMoney } from './format.ts';

/** `3 tasks released` */
export function describeAction(action: Action): string {
  if (action.type === 'release') return `${counted(action.points.length, 'task')} released`;
  if (action.type === 'budget') {
    return `budget ${action.change < 0 ? 'cut' : 'raised'} by ${formatMoney(Math.abs(action.change))}`;
  }
  const done = { hold: 'held', resume: 'resumed', withdraw: 'withdrawn' }[action.type];
  return `${counted(action.tasks.length, 'task')} ${done}`;
}
