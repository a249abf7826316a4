/** The two ends of a trip, and which of them a header hints at. */
import type { TRIP_FIELDS } from '../../columns/fields.ts';
import type { Mapping } from '../../columns/mapping.ts';
import type { Column } from '../../columns/column.ts';

export type TripField = keyof typeof TRIP_FIELDS;
export type TripMapping = Mapping<TripField>;

export const ENDS = ['pickup', 'dropoff'] as const;
export type End = (typeof ENDS)[number];

const WHAT =
  /date|time|(dt|tm)$|stamp|hour|min(ute)?|sec(ond)?|longitude?|latitude?|lon|lng|lat|coord\w*|point|loc(ation)?|pos|gps|trip|ride/g;
const DROPOFF =
  /^(e|d|b|t|2|do|to|out)$|drop|dest|end|fin|ziel|alight|off|desemb|lleg|last|nach|naar|arriv|ankunft|complet|stop|down|下|终/;
const PICKUP =
  /^(s|o|p|a|f|0|1|pu|on|in)$|pick|orig|start|begin|from|ini|abfahrt|depart|board|geton|embar|recog|salida|first|von|van|上|起/;

export function endOf({ header }: Column): End | undefined {
  const rest = header.replace(WHAT, '');
  return DROPOFF.test(rest) ? 'dropoff' : PICKUP.test(rest) ? 'pickup' : undefined;
}
