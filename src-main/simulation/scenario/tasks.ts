/** The tasks of a run. A repeating site gives one task per visit. */
import { cycleSeconds, secondsIntoWindow, windowSeconds } from '../../../src-shared/campaign/campaign-rules.ts';
import type { Campaign } from '../../../src-shared/campaign/campaign.ts';
import { URGENT_MINUTES } from '../../../src-shared/campaign/street-settings.ts';
import { UserError, type Problem } from '../../../src-shared/errors.ts';
import { didYouMean, formatCount } from '../../../src-shared/text.ts';
import { invalid } from '../../../src-shared/validate.ts';
import { randomStream, type Random } from '../../city/random.ts';
import type { Site } from './sites.ts';

const MOST_VISITS = 500_000;

export interface Task {
  id: string;
  site: Site;
  stopSeconds: number;
  /** From the window's start: when it may first be released, and the latest arrival. */
  dueSeconds: number;
  deadlineSeconds: number;
}

/** An urgent task with no release time appears at a random one, which leaves it its minutes before its deadline. */
function timesOf(campaign: Campaign, site: Site, added: number, random: Random): { first: number; deadline: number } {
  const given = (moment?: string): number | undefined => (moment ? secondsIntoWindow(campaign, moment) : undefined);
  const window = windowSeconds(campaign);
  // Vans must know when to be done, and under `mix` drivers are held to the same.
  const deadline = given(site.deadline) ?? (campaign.procurement === 'auction' ? Infinity : window);
  if (!site.urgent) return { first: given(site.release) ?? added, deadline };
  const allowed = 60 * (campaign.tasks.urgent?.minutes ?? URGENT_MINUTES);
  const latest = Math.max(0, Math.min(deadline, window) - allowed);
  const first = Math.max(added, given(site.release) ?? (added || random.below(latest + 1)));
  const isOneOff = !site.deadline && site.repeatMinutes === undefined;
  return { first, deadline: isOneOff ? Math.min(first + allowed, window) : deadline };
}

function* visitsOf(campaign: Campaign, site: Site, random: Random): Generator<Task> {
  const added = Math.max(0, site.addedInCycle - 1) * cycleSeconds(campaign);
  const { first, deadline } = timesOf(campaign, site, added, random);
  const stopSeconds = site.stopSeconds ?? campaign.sensing.stopSeconds;
  const visit = (id: string, due: number, lapses: number): Task => {
    return { id, site, stopSeconds, dueSeconds: Math.max(due, added), deadlineSeconds: Math.min(deadline, lapses) };
  };
  if (site.repeatMinutes === undefined) return yield visit(site.id, first, Infinity);

  const interval = Math.round(site.repeatMinutes * 60);
  // Visits that lapsed before the site joined the campaign were never its to make.
  let due = first + Math.max(0, Math.floor((added - first) / interval)) * interval;
  yield visit(site.id, due, due + interval);
  for (let count = 2; (due += interval) < Math.min(deadline, windowSeconds(campaign)); count++) {
    yield visit(`${site.id}#${count}`, due, due + interval);
  }
}

/** An action may name one visit, or a site for all its visits. */
export function tasksById(tasks: Task[]): Map<string, number[]> {
  const byId = Map.groupBy(tasks.keys(), (task) => tasks[task].site.id);
  tasks.forEach(({ id, site }, task) => id !== site.id && byId.set(id, [task]));
  return byId;
}

function namingProblems({ actions }: Campaign, tasks: Task[]): Problem[] {
  const problems: Problem[] = [];
  const ids = new Set<string>();
  for (const { id } of tasks) {
    if (ids.has(id)) problems.push({ path: 'tasks', message: `Two tasks have the id "${id}".` });
    ids.add(id);
  }
  const addedIn = new Map(actions.length > 0 ? tasks.map(({ id, site }) => [id, site.addedInCycle]) : []);
  actions.forEach((action, at) => {
    const path = `actions.${at}.tasks`;
    for (const id of 'tasks' in action ? action.tasks : []) {
      const added = addedIn.get(id);
      const hint = added === undefined && problems.length === 0 ? didYouMean(id, [...ids]) : '';
      if (added === undefined) problems.push({ path, message: `There is no task "${id}".${hint}` });
      else if (added > action.cycle) problems.push({ path, message: `"${id}" is not added until cycle ${added}.` });
    }
  });
  return problems;
}

export function listTasks(campaign: Campaign, sites: Site[]): Task[] {
  const tasks: Task[] = [];
  const random = randomStream(campaign.seed, 'urgent times');
  for (const site of sites) {
    for (const task of visitsOf(campaign, site, random)) tasks.push(task);
    if (tasks.length <= MOST_VISITS) continue;
    throw new UserError(`The tasks and their repeats come to more than ${formatCount(MOST_VISITS)} visits.`);
  }
  const problems = namingProblems(campaign, tasks);
  if (problems.length > 0) throw invalid('The campaign', problems);
  return tasks;
}

/** What every auction reads of every open task. With thousands of them, going through the objects is most of a run. */
export interface TaskColumns {
  nodes: Int32Array;
  dedicatedCosts: number[];
  deadlines: Float64Array;
}

export function columnsOf(tasks: Task[]): TaskColumns {
  return {
    nodes: Int32Array.from(tasks, ({ site }) => site.node),
    dedicatedCosts: tasks.map(({ site }) => site.dedicatedCost),
    deadlines: Float64Array.from(tasks, ({ deadlineSeconds }) => deadlineSeconds),
  };
}
