/** Rounds and their stops as tables. Their column names are a contract with scripts: add to them, never rename. */
import { sumUnits } from '../../../src-shared/money.ts';
import { stopLines, type StopLists, type VanRound } from '../../../src-shared/results/rounds.ts';
import { tableOf, type Table } from '../formats/table.ts';

const PLACE = { lon: 'degrees', lat: 'degrees' } as const;

/** Each van's rounds count from 1. */
function numbered<Round extends VanRound>(rounds: Round[]): (Round & { round: number })[] {
  const counts = new Map<string, number>();
  return rounds.map((round) => {
    counts.set(round.van, (counts.get(round.van) ?? 0) + 1);
    return { ...round, round: counts.get(round.van) as number };
  });
}

export function stopsTable(rounds: VanRound[]): Table {
  const rows = numbered(rounds)
    .flatMap((each) => stopLines(each).map((stop) => ({ ...stop, van: each.van, round: each.round })))
    .map((row, at) => ({ ...row, line: at + 1 }));
  return tableOf(
    'Stops',
    {
      // First, so that a reader which keeps the byte-order mark garbles only the name of the row number.
      ...{ line: 'count', van: 'text', round: 'count', stop: 'count', kind: 'text', taskId: 'text', name: 'text' },
      ...{ arrive: 'time', leave: 'time', waitSeconds: 'count', km: 'km', ...PLACE },
    } as const,
    () => rows,
  );
}

export function roundsTable(rounds: VanRound[], currency: string): Table {
  const rows = numbered(rounds).map(({ depot, stops, ...round }) => {
    return { ...round, depot: depot.name || depot.id, stops: stops.length, currency };
  });
  const costs = { distanceCost: 'money', hoursCost: 'money', fixedCost: 'money', cost: 'money' } as const;
  const sums = (Object.keys(costs) as (keyof typeof costs)[]).map((key): [string, number] => {
    return [key, sumUnits(rows.map((row) => row[key]))];
  });
  return tableOf(
    'Rounds',
    {
      ...{ van: 'text', round: 'count', depot: 'text', depart: 'time', return: 'time', stops: 'count', km: 'km' },
      ...{ ...costs, currency: 'text' },
    } as const,
    () => rows,
    {
      stops: rows.reduce((stops, row) => stops + row.stops, 0),
      km: rows.reduce((metres, row) => metres + Math.round(1000 * row.km), 0) / 1000,
      ...Object.fromEntries(sums),
    },
  );
}

export function missedTable({ unreached }: Pick<StopLists, 'unreached'>): Table {
  const rows = unreached.map(({ task, ...rest }) => ({ ...rest, taskId: task }));
  return tableOf('Missed tasks', { taskId: 'text', name: 'text', ...PLACE, cause: 'text', reason: 'text' }, () => rows);
}
