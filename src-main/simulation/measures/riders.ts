/** How well riders are served. */
import { ratio, type Measure } from './measure.ts';

export const riders: Measure = {
  figures: [
    {
      name: 'matchRate',
      label: 'Riders matched',
      kind: 'rate',
      help: 'The share of ride requests that got a vehicle.',
      better: 'more',
    },
    {
      name: 'meanWaitSeconds',
      label: 'Mean wait',
      kind: 'seconds',
      help: 'From request to pick-up, over the riders who were matched.',
      better: 'less',
    },
    {
      name: 'requests',
      label: 'Requests',
      kind: 'count',
      help: 'The ride requests in the window.',
      better: null,
      detail: true,
    },
    {
      name: 'matched',
      label: 'Requests matched',
      kind: 'count',
      help: 'The ride requests that got a vehicle.',
      better: 'more',
      detail: true,
    },
  ],
  start: (books) => ({
    values() {
      const requests = books.total((cycle) => cycle.requests);
      const matched = books.total((cycle) => cycle.matched);
      return {
        requests,
        matched,
        matchRate: ratio(matched, requests),
        meanWaitSeconds: ratio(books.waitSeconds, matched),
      };
    },
  }),
};
