/** How many vehicles are on duty through the day. Both types take their share, the lowest numbers first. */
import { windowSeconds, windowStart } from '../../../src-shared/campaign/campaign-rules.ts';
import { DAY_SECONDS, parseClock } from '../../../src-shared/time.ts';
import type { Scenario } from '../scenario/scenario.ts';
import type { Policy, World } from '../world.ts';

const HOUR = 3600;

/** Vehicles on duty at a time in the window. */
type Roster = (now: number) => number;

/** The whole fleet in the window's busiest clock hour, and in the others in step with the history's pick-ups. */
function fromHistory({ campaign, history, starts }: Scenario): Roster {
  const window = windowSeconds(campaign);
  const offset = windowStart(campaign) % HOUR;
  const hourOf = (seconds: number): number => Math.floor((offset + seconds) / HOUR);
  const pickups = new Float64Array(hourOf(window - 1) + 1);
  for (const day of history) for (const seconds of day.seconds) if (seconds >= 0) pickups[hourOf(seconds)]++;
  const lengthOf = (hour: number): number =>
    Math.min(window, (hour + 1) * HOUR - offset) - Math.max(0, hour * HOUR - offset);
  const rates = pickups.map((count, hour) => count / lengthOf(hour));
  const busiest = Math.max(...rates);
  return (now) => Math.ceil((starts.length * rates[hourOf(now)]) / busiest - 1e-9);
}

/** Each number holds until the next, and the last runs on past midnight. */
function asGiven({ campaign }: Scenario, given: number[] | Record<string, number>): Roster {
  const changes = Object.entries(given)
    .map(([key, vehicles]) => ({ from: parseClock(key) ?? HOUR * Number(key), vehicles }))
    .sort((a, b) => b.from - a.from);
  const start = windowStart(campaign);
  return (now) => (changes.find(({ from }) => from <= (start + now) % DAY_SECONDS) ?? changes[0]).vehicles;
}

export function shifts({ scenario, fleet }: World): Policy | null {
  const { campaign } = scenario;
  const { shifts: given, typeA, typeB } = campaign.fleet;
  if (given === undefined) return null;
  const roster = given === 'history' ? fromHistory(scenario) : asGiven(scenario, given);
  let onDuty = fleet.size;
  return {
    step(now) {
      if (now >= windowSeconds(campaign) || roster(now) === onDuty) return;
      onDuty = roster(now);
      const ofTypeB = Math.round((onDuty * typeB) / fleet.size);
      for (let vehicle = 0; vehicle < fleet.size; vehicle++) {
        fleet.roster(vehicle, vehicle < typeA ? vehicle < onDuty - ofTypeB : vehicle - typeA < ofTypeB);
      }
    },
  };
}
