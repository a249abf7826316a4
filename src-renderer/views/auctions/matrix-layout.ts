/** The order of the bid matrix's rows and columns. */
import type { AuctionIndex } from './auction-index.ts';

export type MatrixOrder = 'near' | 'name';

export interface MatrixLayout {
  drivers: string[];
  /** Only tasks with an offer get a column. */
  tasks: string[];
  rowOf: Map<string, number>;
  columnOf: Map<string, number>;
}

const SWEEPS = 12;
const NATURAL = new Intl.Collator('en', { numeric: true });

const positionsOf = (names: string[]): Map<string, number> => new Map(names.map((name, at) => [name, at]));

/** Each name goes to the mean position of its partners. One without any goes last. */
function byPartners(names: string[], partnersOf: (name: string) => string[], partners: string[]): string[] {
  const positions = positionsOf(partners);
  const means = new Map(
    names.map((name) => {
      const own = partnersOf(name);
      const total = own.reduce((sum, partner) => sum + (positions.get(partner) as number), 0);
      return [name, own.length > 0 ? total / own.length : partners.length];
    }),
  );
  return names.toSorted((a, b) => (means.get(a) as number) - (means.get(b) as number));
}

/** A driver bids on its few nearest tasks. `near` puts rivals side by side, which gathers the bids along the diagonal. */
export function layOut(
  { bidders, lots, offersOfDriver, offersOfTask }: AuctionIndex,
  order: MatrixOrder,
): MatrixLayout {
  let drivers = [...bidders.keys()];
  let tasks = [...offersOfTask.keys()].sort(NATURAL.compare);
  if (order === 'near') {
    tasks.sort((a, b) => (lots.get(b)?.lat ?? 0) - (lots.get(a)?.lat ?? 0));
    for (let sweep = 0; sweep < SWEEPS; sweep++) {
      drivers = byPartners(drivers, (driver) => offersOfDriver.get(driver)?.map(({ task }) => task) ?? [], tasks);
      tasks = byPartners(tasks, (task) => offersOfTask.get(task)?.map(({ driver }) => driver) ?? [], drivers);
    }
  }
  return { drivers, tasks, rowOf: positionsOf(drivers), columnOf: positionsOf(tasks) };
}
