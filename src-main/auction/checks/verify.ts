/** Confirms an outcome's winners, objective and every payment by solving the mechanism's integer program with GLPK. */
import type { GLPK } from 'glpk.js/node';
import { formatCents as money, toUnits } from '../../../src-shared/money.ts';
import type { RunVerification, Verification } from '../../../src-shared/results/auction.ts';
import { counted, listed } from '../../../src-shared/text.ts';
import { bidsWithinVanCost, type Auction, type Bid, type IntegerProgram, type Outcome } from '../auction.ts';
import { mechanismNamed } from '../mechanisms/index.ts';
import { sumOf } from '../selection.ts';
import { choose, OutOfTime, type Choice } from './glpk.ts';

type Optimiser = (bids: Bid[], mostCaps?: number) => Bid[];

function* mismatchesOf(
  auction: Auction,
  outcome: Outcome,
  program: IntegerProgram,
  best: Optimiser,
): Generator<string> {
  const allowed = new Map(program.bids.map((bid) => [bid.offer, bid]));
  const winners = outcome.awards.flatMap((award) => allowed.get(award.offer) ?? []);
  const distinct = (side: 'driver' | 'task'): number => new Set(winners.map((bid) => bid[side])).size;
  if (winners.length < outcome.awards.length) return yield 'An award goes to an offer that could not win.';
  if (Math.min(distinct('driver'), distinct('task')) < winners.length)
    return yield 'A driver or a task is awarded twice.';
  const caps = sumOf(winners, (bid) => bid.cap);
  if (program.capsWithinBudget && caps > auction.budget) yield `The winners’ caps, ${money(caps)}, exceed the budget.`;

  const optimal = best(program.bids);
  const objective = sumOf(optimal, program.coefficient);
  if (program.mostAwards && optimal.length !== winners.length) {
    yield `GLPK makes ${counted(optimal.length, 'award')}, not ${winners.length}.`;
  }
  const passedOver = program.inTurn && optimal.find((bid) => !winners.includes(bid));
  if (passedOver) yield `GLPK gives ${auction.tasks[passedOver.task].id} to ${auction.drivers[passedOver.driver]}.`;
  for (const claimed of new Set([sumOf(winners, program.coefficient), outcome.objective])) {
    if (claimed !== objective) yield `GLPK’s objective is ${money(objective)}, not ${money(claimed)}.`;
  }
  for (const [at, winner] of winners.entries()) {
    const others = program.bids.filter((bid) => bid.driver !== winner.driver);
    // A price taken in turn does not depend on the others, so nothing is solved without the winner.
    const due = program.payment(winner, objective, program.inTurn ? 0 : sumOf(best(others), program.coefficient));
    const paid = outcome.awards[at].payment;
    if (due !== paid) yield `GLPK pays ${auction.drivers[winner.driver]} ${money(due)}, not ${money(paid)}.`;
  }
}

/** Null if the time runs out. */
function inTime<Result>(work: () => Result): Result | null {
  try {
    return work();
  } catch (error) {
    if (error instanceof OutOfTime) return null;
    throw error;
  }
}

function budgetSentence(exact: Verification['exactBudget']): string {
  if (!exact) return ' The program with its budget constraint was not solved in time.';
  const givenUp = exact.awardsGivenUp === 0 ? 'none' : exact.awardsGivenUp;
  return ` Solved exactly, the budget allows ${counted(exact.awards, 'award')}; the tabu loop gave up ${givenUp}.`;
}

/** `onProgram` is called before each program, and may throw to stop the check. */
export function verifyAuction(
  glpk: GLPK,
  auction: Auction,
  outcome: Outcome,
  timeLimitSeconds: number,
  onProgram?: () => void,
): Verification {
  const program = mechanismNamed(auction.mechanism).program(auction, outcome);
  const deadline = performance.now() + 1000 * timeLimitSeconds;
  let programsSolved = 0;
  const solve = (choice: Choice): Bid[] => {
    onProgram?.();
    const chosen = choose(glpk, choice, (deadline - performance.now()) / 1000);
    programsSolved++;
    return chosen;
  };
  const best: Optimiser = (bids, mostCaps) => {
    const most = program.mostAwards ? solve({ bids, sense: 'maximise', coefficient: () => 1, mostCaps }) : undefined;
    return solve({ ...program, bids, exactAwards: most?.length, mostCaps });
  };

  const mismatches: string[] = [];
  const finished = inTime(() => {
    for (const mismatch of mismatchesOf(auction, outcome, program, best)) mismatches.push(mismatch);
    return true;
  });
  const verified = finished === true && mismatches.length === 0;
  const exact =
    verified && program.capsWithinBudget ? inTime(() => best(bidsWithinVanCost(auction), auction.budget)) : null;
  const exactBudget = exact && {
    awards: exact.length,
    awardsGivenUp: exact.length - outcome.awards.length,
    objective: toUnits(sumOf(exact, program.coefficient)),
  };

  let sentence = `GLPK confirms the objective and ${counted(outcome.awards.length, 'payment')} (${program.name}).`;
  if (mismatches.length > 0) sentence = `GLPK does not confirm this result. ${mismatches[0]}`;
  else if (!finished) sentence = `GLPK did not finish within ${timeLimitSeconds} s, so the result is not confirmed.`;
  else if (program.capsWithinBudget) sentence += budgetSentence(exactBudget);
  return { verified, timedOut: !finished, programsSolved, mismatches, exactBudget, sentence };
}

export function combineVerifications(runId: number, cycles: RunVerification['cycles']): RunVerification {
  const failed = cycles.filter(({ verification }) => !verification.verified).map(({ cycle }) => String(cycle));
  const exact = cycles.flatMap(({ verification }) => verification.exactBudget ?? []);
  const givenUp = exact.reduce((total, { awardsGivenUp }) => total + awardsGivenUp, 0);
  let sentence = `GLPK confirms the winners and payments of all ${counted(cycles.length, 'auction')}.`;
  if (cycles.length === 0) sentence = 'The run held no auction.';
  if (failed.length > 0) sentence = `GLPK does not confirm the auction of cycle ${listed(failed)}.`;
  if (exact.length > 0) {
    sentence += ` In the ${exact.length} also solved with the budget constraint, the tabu loop gave up ${counted(givenUp, 'award')}.`;
  }
  return { runId, verified: failed.length === 0, cycles, sentence };
}
