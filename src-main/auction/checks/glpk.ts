/** Winner selection as an integer program for GLPK, which shares no code with the assignment solver. */
import type { GLPK, LP } from 'glpk.js/node';
import type { Cents } from '../../../src-shared/money.ts';
import type { Bid, IntegerProgram } from '../auction.ts';

export class OutOfTime extends Error {}

/** A choice of bids, with a total to make best and optional further constraints. */
export interface Choice extends Pick<IntegerProgram, 'bids' | 'sense' | 'coefficient' | 'inTurn'> {
  exactAwards?: number;
  mostCaps?: Cents;
}

let loaded: Promise<GLPK> | undefined;

/** Loaded on first use, so that no run waits for it. */
export function loadGlpk(): Promise<GLPK> {
  return (loaded ??= import('glpk.js/node').then((module) => module.default()));
}

/** Users' ids may hold any character, so variables are named by position. */
export function variable({ driver, task }: Bid): string {
  return `x_${driver + 1}_${task + 1}`;
}

export function toLp(glpk: GLPK, { bids, sense, coefficient, inTurn, exactAwards, mostCaps }: Choice): LP {
  type Row = LP['subjectTo'][number];
  const terms = (of: Bid[], coef: (bid: Bid) => number): Row['vars'] =>
    of.map((bid) => ({ name: variable(bid), coef: coef(bid) }));
  const atMostOnce = (side: 'driver' | 'task'): Row[] =>
    Array.from(
      Map.groupBy(bids, (bid) => bid[side]),
      ([at, own]) => ({
        name: `${side}_${at + 1}`,
        vars: terms(own, () => 1),
        bnds: { type: glpk.GLP_UP, lb: 0, ub: 1 },
      }),
    );
  const subjectTo = [...atMostOnce('driver'), ...atMostOnce('task')]; // (3.20), (3.21)
  for (const [at, bid] of inTurn ? bids.entries() : []) {
    const rivals = bids.slice(0, at + 1).filter(({ driver, task }) => driver === bid.driver || task === bid.task);
    subjectTo.push({ name: `turn_${at + 1}`, vars: terms(rivals, () => 1), bnds: { type: glpk.GLP_LO, lb: 1, ub: 0 } });
  }
  if (exactAwards !== undefined) {
    const bnds = { type: glpk.GLP_FX, lb: exactAwards, ub: exactAwards };
    subjectTo.push({ name: 'most_awards', vars: terms(bids, () => 1), bnds });
  }
  if (mostCaps !== undefined) {
    subjectTo.push({
      name: 'budget',
      vars: terms(bids, (bid) => bid.cap),
      bnds: { type: glpk.GLP_UP, lb: 0, ub: mostCaps },
    });
  }
  const direction = sense === 'maximise' ? glpk.GLP_MAX : glpk.GLP_MIN;
  const objective = { direction, name: 'cents', vars: terms(bids, coefficient) };
  return { name: 'winners', objective, subjectTo, binaries: bids.map(variable) };
}

/** The chosen bids. Callers total them in whole cents rather than trust a floating-point objective. */
export function choose(glpk: GLPK, choice: Choice, seconds: number): Bid[] {
  if (choice.bids.length === 0) return [];
  if (seconds <= 0) throw new OutOfTime();
  const { result } = glpk.solve(toLp(glpk, choice), { msglev: glpk.GLP_MSG_OFF, tmlim: Math.ceil(seconds) });
  // Every program here is feasible and bounded, so only the time limit stops GLPK short of an optimum.
  if (result.status !== glpk.GLP_OPT) throw new OutOfTime();
  return choice.bids.filter((bid) => result.vars[variable(bid)] > 0.5);
}
