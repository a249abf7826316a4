/** Sets a stored run beside vans on rounds. It reads only what the run keeps, so it works after the city has gone. */
import { purchaseOf, wayOf, type AgainstVans } from '../../../src-shared/studies/ways.ts';
import { againstVans } from '../../planning/ways/verdict.ts';
import { measureVansAlone } from '../../simulation/vans/vans-alone.ts';
import { remembered } from '../../store/cities/city-cache.ts';
import { getRunFit } from '../../store/cities/fits.ts';
import { getRun, getRunCity } from '../../store/runs/runs.ts';
import type { Context } from '../context.ts';

/** Rounds for more would keep a reader waiting for minutes. */
const MOST_TASKS = 1000;
const MOST_KEPT = 16;

const kept = new Map<string, AgainstVans['vans']>();

export function runAgainstVans({ db, progress }: Context, runId: number): AgainstVans {
  const { campaign, summary, fingerprints } = getRun(db, runId);
  const [way, run] = [wayOf(campaign), purchaseOf(campaign, summary)];
  if (way === 'vans') return againstVans(way, run, run);
  if (summary.tasks === 0 || summary.tasks > MOST_TASKS) return againstVans(way, run, null);
  const vans = remembered(kept, MOST_KEPT, JSON.stringify([campaign, fingerprints]), () => {
    const data = { city: getRunCity(db, runId), fit: getRunFit(db, runId) };
    const figures = measureVansAlone(campaign, data, (_, fraction) => progress('Planning vans on rounds', fraction));
    return purchaseOf(campaign, figures);
  });
  return againstVans(way, run, vans);
}
