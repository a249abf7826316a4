/** Real ids are long and alike. This finds the part that tells one from the others, so that it is never the part cut. */

export type IdParts = [before: string, telling: string, after: string];

export type Among = readonly (string | { id: string })[];

const SHORT = 7;
const LEAST_TELLING = 4;
const VISIT = /#\d+$/;

/** How many letters all share, from their start or from their end. */
function shared(ids: string[], letter: (id: string, at: number) => string | undefined): number {
  let at = 0;
  while (ids.every((id) => at < id.length - 1 && letter(id, at) === letter(ids[0], at))) at++;
  return at;
}

/** The narrowest stretch, at either end of what the ids do not share, in which all differ. */
function stretchOf(ids: string[]): (id: string) => [from: number, to: number] {
  if (ids.length < 2) return (id) => [id.length - LEAST_TELLING, id.length];
  const [start, end] = [shared(ids, (id, at) => id[at]), shared(ids, (id, at) => id.at(-1 - at))];
  const longest = ids.reduce((most, id) => Math.max(most, id.length), 0);
  // A short shared ending, such as a last 0, is chance; it stays.
  const dropped = end < 3 ? 0 : end;
  for (let length = LEAST_TELLING; length < longest; length += Math.ceil(length / 10)) {
    const stretches = [
      (id: string): [number, number] => [Math.max(0, id.length - dropped - length), id.length - dropped],
      (): [number, number] => [start, start + length],
    ];
    const found = stretches.find((of) => new Set(ids.map((id) => id.slice(...of(id)))).size === ids.length);
    if (found) return found;
  }
  return (id) => [0, id.length];
}

const stretches = new WeakMap<Among, ReturnType<typeof stretchOf>>();

/** `DM20260`, `63025` and nothing. Pass the same list each time: the work is done once for it. */
export function idParts(id: string, among: Among): IdParts {
  const first = id.replace(VISIT, '');
  if (first.length <= SHORT) return ['', id, ''];
  let stretch = stretches.get(among);
  if (!stretch) {
    const firsts = new Set(among.map((each) => (typeof each === 'string' ? each : each.id).replace(VISIT, '')));
    stretches.set(among, (stretch = stretchOf([...firsts].filter(({ length }) => length > SHORT))));
  }
  const [from, to] = stretch(first);
  // A visit's number tells it from its own first visit, and one last letter is no wider than an ellipsis.
  const end = first === id && id.length - to > 1 ? to : id.length;
  return [id.slice(0, from), id.slice(from, end), id.slice(end)];
}

/** `…63025`, for where there is no room for more. */
export function shortId(id: string, among: Among): string {
  const [before, telling, after] = idParts(id, among);
  return `${before && '…'}${telling}${after && '…'}`;
}
