import type { Calibration, SpeedMap, TravelTime } from '../data/calibration.ts';
import { readOptions } from '../data/imports.ts';
import { label } from '../fields.ts';
import { fileRef, returns } from './define.ts';

export const travelCalls = {
  /** Learns the city's travel times from its trips, and replaces its fit. Stored runs keep theirs. */
  'travel.calibrate': returns<Calibration>().given({ city: label }),
  /** Null unless the city has a fit for its present roads. */
  'travel.calibration': returns<Calibration | null>().given({ city: label }),
  'travel.speeds': returns<SpeedMap>().given({ city: label }),
  /** One answer for each row of a trip file: null where it has no readable time, or an end off the roads. */
  'travel.times': returns<(TravelTime | null)[]>().given({
    city: label,
    file: fileRef,
    options: readOptions.default({}),
  }),
};
