import type { travelCalls } from '../../../src-shared/calls/travel.ts';
import type { City } from '../../city/city.ts';
import type { TravelFit } from '../../city/learned/fit.ts';
import { speedMap, TravelQuestions } from '../../city/learned/predictions.ts';
import { calibrateCity } from '../../store/cities/calibrate-city.ts';
import { requireCity, requireCityWithRoads, timeZoneOf } from '../../store/cities/cities.ts';
import { loadCity } from '../../store/cities/city-cache.ts';
import { findCalibration, getFit, getPasses, requireCityFit } from '../../store/cities/fits.ts';
import { read, type Workspace } from '../../store/workspace.ts';
import type { Handlers } from '../context.ts';

function calibrated(db: Workspace, name: string): { city: City; fit: TravelFit; passes: Int32Array } {
  return read(db, () => {
    const stored = requireCityWithRoads(db, name);
    return { fit: getFit(db, requireCityFit(db, stored)), city: loadCity(db, stored), passes: getPasses(db, stored) };
  });
}

export const handlers: Handlers<typeof travelCalls> = {
  'travel.calibrate': ({ city }, { db, progress }) => calibrateCity(db, city, progress),

  'travel.calibration': ({ city }, { db }) => read(db, () => findCalibration(db, requireCity(db, city))),

  'travel.speeds'({ city: name }, { db }) {
    const { city, fit, passes } = calibrated(db, name);
    return speedMap(city.roads, fit, passes);
  },

  async 'travel.times'({ city: name, file, options }, { db, pathOf, progress }) {
    const { city, fit } = calibrated(db, name);
    // The other calls do not wait for the importers' libraries.
    const { readEveryRow } = await import('../../importers/trips/every-row.ts');
    const questions = new TravelQuestions(city);
    await readEveryRow(
      { path: pathOf(file, 'read'), name: file.name },
      options,
      city,
      timeZoneOf(db, name),
      questions,
      progress,
    );
    return questions.answers(fit, (fraction) => progress('Routing the trips', fraction));
  },
};
