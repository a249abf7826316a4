export const seedsFrom = (first, count) => Array.from({ length: count }, (_, at) => first + at);
export const seeds = (count) => seedsFrom(1, count);
