/** Turns GPS points into trips: each stretch with a rider aboard runs from its first point to its last. */
import { flag, say } from '../../../src-shared/messages.ts';
import { metresBetween } from '../../city/geometry.ts';
import type { Trip } from '../../city/trip.ts';
import { LIMITS, overLimit } from '../limits.ts';
import { implausible } from '../plausibility.ts';
import { cellText, parseFlag, parseId, type Cell } from '../values/cells.ts';
import type { TripMapping } from './columns/ends.ts';
import { endReader, placeChecker, type Surroundings } from './rows.ts';
import type { RowTimes } from './row-times.ts';

/** After a longer silence, a vehicle that is still occupied has another rider. */
const LONGEST_SILENCE = 3600;
const FASTEST_METRES_PER_SECOND = 70;

/** Whether a rider is aboard, or undefined. A header may ask the opposite, or count the riders. */
export function parseOccupied(cell: Cell, header: string): boolean | undefined {
  const text = cellText(cell);
  if (/^(occupied|hired|busy|loaded|engaged|on[ _]?trip|pob|重车|载客)$/i.test(text)) return true;
  if (/^(vacant|free|empty|available|idle|unoccupied|for[ _]?hire|off(line|[ _]?duty)|空车)$/i.test(text)) return false;
  if (/passenger|pax|occupancy/.test(header) && /^\d$/.test(text)) return text !== '0';
  const yes = parseFlag(cell);
  return yes === undefined ? undefined : yes !== /vacant|free|empty|available|forhire/.test(header);
}

/** Holds a file's points, since they may come in any order. */
export class Trace {
  private readonly mapping: TripMapping;
  private readonly timesOf: (cells: Cell[]) => RowTimes | string;
  private readonly placeOf: ReturnType<typeof endReader>;
  private readonly checked: ReturnType<typeof placeChecker>;
  private readonly tracks = new Map<string, number>();
  private readonly track: number[] = [];
  private readonly time: number[] = [];
  private readonly lon: number[] = [];
  private readonly lat: number[] = [];
  private readonly lines: number[] = [];
  /** Of each row: its trip, or why it has none. */
  private readonly outcomes: (Trip | string)[] = [];

  constructor(mapping: TripMapping, timesOf: Trace['timesOf'], surroundings: Surroundings) {
    this.mapping = mapping;
    this.timesOf = timesOf;
    // A trip may leave the city on its way; only its ends must lie in it.
    this.placeOf = endReader(mapping, 'pickup', { ...surroundings, reach: null });
    this.checked = placeChecker(surroundings.reach);
  }

  add(cells: Cell[], line: number): void {
    const { mapping, tracks } = this;
    const { at, table } = mapping;
    const times = this.timesOf(cells);
    const place = this.placeOf(cells, line);
    const occupied = at.occupied < 0 || parseOccupied(cells[at.occupied], mapping.values('occupied').header);
    const name = `${parseId(cells[at.vehicle])}\n${parseId(cells[at.trip])}`;
    if (!tracks.has(name)) tracks.set(name, tracks.size);
    const isVacant = occupied === false || (at.trip >= 0 && name.endsWith('\n'));
    const fault = typeof place === 'string' ? place : 'zone' in place ? 'missingPlace' : null;
    const outcome =
      typeof times === 'string' ? times : isVacant ? 'vacantFix' : occupied ? (fault ?? 'laterFix') : 'badValue';
    this.track.push(tracks.get(name) as number);
    this.time.push(typeof times === 'string' ? NaN : times.time);
    this.lon.push(typeof place === 'object' && 'lon' in place ? place.lon : NaN);
    this.lat.push(typeof place === 'object' && 'lat' in place ? place.lat : NaN);
    this.lines.push(line);
    if (this.outcomes.push(outcome) > LIMITS.fixes)
      throw overLimit(table.source.name, LIMITS.fixes, 'GPS points', ' Split it by day or by vehicle.');
  }

  /** Visits the rows in the file's order. A trip is given with the row of its first point. */
  finish(visit: (outcome: Trip | string, line: number) => void): void {
    const { outcomes, track, time, lon, lat } = this;
    const order = [...outcomes.keys()]
      .filter((row) => outcomes[row] === 'laterFix' || outcomes[row] === 'vacantFix')
      .sort((a, b) => track[a] - track[b] || time[a] - time[b]);
    let [first, steps, leaps] = [-1, 0, 0];
    order.forEach((row, at) => {
      const next = order[at + 1];
      const seconds = track[next] === track[row] ? time[next] - time[row] : Infinity;
      if (seconds <= LONGEST_SILENCE) steps++;
      if (metresBetween(lon[row], lat[row], lon[next], lat[next]) > 200 + FASTEST_METRES_PER_SECOND * seconds) leaps++;
      if (outcomes[row] === 'vacantFix') return;
      if (first < 0) first = row;
      if (seconds <= LONGEST_SILENCE && outcomes[next] !== 'vacantFix') return;
      outcomes[first] = this.tripBetween(first, row);
      first = -1;
    });
    if (leaps > steps / 4)
      implausible(
        this.mapping.table.source,
        'has GPS points that leap about faster than a car can drive, as those of several vehicles do.',
        say`Map the column that tells the vehicles apart${flag('mapping', '--map vehicle=COLUMN')}.`,
      );
    outcomes.forEach((outcome, row) => visit(outcome, this.lines[row]));
  }

  private tripBetween(first: number, last: number): Trip | string {
    const { time, lon, lat } = this;
    if (time[last] === time[first]) return 'loneFix';
    const [from, to] = [this.checked(lon[first], lat[first]), this.checked(lon[last], lat[last])];
    if (typeof from === 'string') return from;
    return typeof to === 'string' ? to : { time: time[first], dropoffTime: time[last], from, to };
  }
}
