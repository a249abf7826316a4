/** An auction's winner selection in CPLEX LP format. GLPK's own writer is not used, as it prints to standard output. */
import type { GLPK, LP } from 'glpk.js/node';
import type { Auction, IntegerProgram } from '../auction.ts';
import { toLp, variable } from './glpk.ts';

/** Solvers limit a line's length. */
const TERMS_PER_LINE = 6;

/** The format has no way to write a program without variables. */
const NO_BIDS = ['Maximize', ' cents: 0 none', 'Subject To', ' no_bids: none = 0'];

/** In ASCII on one line, so that an id cannot end its comment. */
function quoted(id: string): string {
  return JSON.stringify(id).replace(/[^ -~]/g, (letter) => `\\u${letter.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

function sum(terms: LP['objective']['vars']): string {
  return terms
    .map(
      ({ name, coef }, at) =>
        `${at > 0 && at % TERMS_PER_LINE === 0 ? '\n  ' : ''} ${coef < 0 ? '-' : '+'} ${Math.abs(coef)} ${name}`,
    )
    .join('');
}

function sections(glpk: GLPK, { objective, subjectTo, binaries = [] }: LP): string[] {
  const bound = ({ type, lb, ub }: LP['subjectTo'][number]['bnds']): string =>
    type === glpk.GLP_LO ? `>= ${lb}` : `${type === glpk.GLP_FX ? '=' : '<='} ${ub}`;
  return [
    objective.direction === glpk.GLP_MAX ? 'Maximize' : 'Minimize',
    ` ${objective.name}:${sum(objective.vars)}`,
    'Subject To',
    ...subjectTo.map(({ name, vars, bnds }) => ` ${name}:${sum(vars)} ${bound(bnds)}`),
    'Binary',
    ...binaries.map((name) => ` ${name}`),
  ];
}

/** `awards` is the greatest possible number, which a program that asks for the most awards states as a constraint. */
export function lpText(glpk: GLPK, { drivers, tasks }: Auction, program: IntegerProgram, awards: number): string {
  const key = program.bids.map(
    (bid) => `\\ ${variable(bid)}: driver ${quoted(drivers[bid.driver])}, task ${quoted(tasks[bid.task].id)}`,
  );
  const lp = toLp(glpk, { ...program, exactAwards: program.mostAwards ? awards : undefined });
  const body = program.bids.length === 0 ? NO_BIDS : sections(glpk, lp);
  return [`\\ ${program.name}. Amounts are in cents.`, ...key, ...body, 'End', ''].join('\n');
}
