/** Does a payment's sum as its reader would: from the words and numbers shown, and nothing else. All in cents. */
import { expect } from 'vitest';

const NUMBER = /-?\d[\d,]*\.\d+/;
const digits = (text) => Number(NUMBER.exec(text)[0].replace(/[,.]/g, ''));

function evaluate(sum) {
  const [, choice, a, b] = /^the (lesser|greater) of (.+) and (.+)$/.exec(sum) ?? [];
  if (choice) return (choice === 'lesser' ? Math.min : Math.max)(evaluate(a), evaluate(b));
  return `+ ${sum}`.split(/ (?=[+−] )/).reduce((total, term) => {
    const [price, km] = term.split(' × ');
    const amount = km ? Math.floor((digits(price) * digits(km) + 500) / 1000) : digits(price);
    return term[0] === '+' ? total + amount : total - amount;
  }, 0);
}

/** Checks each line, and that it quotes earlier lines rightly. Gives the payment that they come to. */
export function recompute(lines) {
  const known = new Map();
  for (const text of lines) {
    const [, label, sum, result] = /^([\w ]+): (.+?) = (\S+\d)/.exec(text.replace(/\s+/g, ' '));
    for (const [name, amount] of known) {
      const quoted = new RegExp(`(?:^|[+−] |of )${name} (${NUMBER.source})`).exec(sum);
      if (quoted) expect(digits(quoted[1]), text).toBe(amount);
    }
    expect(evaluate(sum), text).toBe(digits(result));
    known.set(label.toLowerCase(), evaluate(sum));
  }
  if (known.has('valuation')) expect(known.get('valuation') + known.get('bonus')).toBe(known.get('payment'));
  return known.get('payment');
}
