/** Assignment problems and auctions solved by trying everything, with no code from the product. */

/** Every set of pairs that uses each `row` and each `column` at most once. */
export function* allMatchings(pairs, taken = []) {
  if (pairs.length === 0) return yield taken;
  const [first, ...rest] = pairs;
  yield* allMatchings(rest, taken);
  const compatible = rest.filter((pair) => pair.row !== first.row && pair.column !== first.column);
  yield* allMatchings(compatible, [...taken, first]);
}

export const total = (items, amount) => items.reduce((sum, item) => sum + amount(item), 0);

/** The matching with the greatest score, where a score is a list compared from its first entry on. */
export function bestMatching(pairs, score) {
  let best = [];
  let bestScore = score(best);
  for (const matching of allMatchings(pairs)) {
    const scored = score(matching);
    if (scored.map((part, at) => part - bestScore[at]).find(Boolean) > 0) [best, bestScore] = [matching, scored];
  }
  return best;
}

/** The awards of an auction file's entry, as sorted `driver task cents` lines. */
export function exhaustiveAwards({ mechanism, budget, tasks, offers }) {
  const cents = (units) => Math.round(100 * units);
  let bids = offers
    .filter((offer) => offer.valuation !== null)
    .map((offer) => ({ row: offer.driver, column: offer.task, value: cents(offer.valuation), cap: cents(offer.cap) }));
  const without = (winner) => bids.filter((bid) => bid.row !== winner.row);
  const lines = (winners, pay) => winners.map((winner) => `${winner.row} ${winner.column} ${pay(winner)}`).sort();

  if (mechanism === 'rbc') {
    const asked = (matching) => total(matching, (bid) => bid.value);
    const select = (from) => bestMatching(from, (matching) => [matching.length, -asked(matching)]);
    while (total(select(bids), (bid) => bid.cap) > cents(budget)) {
      const [dearest] = select(bids).toSorted((a, b) => b.value - a.value);
      bids = bids.filter((bid) => bid !== dearest);
    }
    const winners = select(bids);
    return lines(winners, (winner) => {
      const rise = asked(select(without(winner))) - asked(winners);
      return rise < 0 ? winner.cap : Math.min(winner.value + rise, winner.cap);
    });
  }

  const worth = new Map(tasks.map((task) => [task.id, cents(task.dedicatedCost)]));
  if (mechanism === 'reserve') {
    const caps = (id) => offers.filter((offer) => offer.task === id).map((offer) => cents(offer.cap));
    const priced = tasks
      .filter(({ id }) => caps(id).length > 0)
      .map(({ id }) => ({ id, dedicated: worth.get(id), reserve: Math.min(worth.get(id), ...caps(id)) }))
      .sort((a, b) => b.dedicated * a.reserve - a.dedicated * b.reserve);
    let left = cents(budget);
    worth.clear();
    for (const { id, reserve } of priced) {
      if (reserve > left) continue;
      left -= reserve;
      worth.set(id, reserve);
    }
    bids = bids.filter((bid) => worth.has(bid.column));
  }
  const saving = (matching) => total(matching, (bid) => worth.get(bid.column) - bid.value);
  const forced = mechanism === 'vcg-forced';
  const select = (from) => bestMatching(from, (m) => (forced ? [m.length, saving(m)] : [saving(m), m.length]));
  const winners = select(bids);
  return lines(winners, (winner) => winner.value + saving(winners) - saving(select(without(winner))));
}
