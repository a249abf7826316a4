/** Which roads a taxi may use: one rule for every format. */
import { counted } from '../../../src-shared/text.ts';
import type { Source } from '../files/source.ts';
import { isEmpty, parseFlag } from '../values/cells.ts';
import { DRIVABLE_CLASSES, type Tags } from './osm-rules.ts';

const DRIVABLE = new RegExp(DRIVABLE_CLASSES);
const OTHER_CLASSES =
  /^(service|track(_grade\d)?|footway|path|steps|pedestrian|cycleway|bridleway|corridor|busway|bus_guideway|construction|proposed|platform|raceway|elevator)$/;
const CLOSED = /^(no|private|agricultural|forestry|emergency|military)$/;

/** How cities describe a line that is no road, unless it is a road "with" one. */
const NO_ROAD =
  /\b(pedestrian|foot ?(way|path|bridge)?|(side|board|cross)?walk(way)?|steps?|stair(s|way|case)?|path(way)?|trail|(bike|bicycle|cycle) ?(way|path)?|bridle(way)?|rail(way|road)?|tram(way)?|ferry|non ?(vehicular|motori[sz]ed|physical)|paper|river|shoreline|boundary|proposed|planned|unbuilt|vacated|abandoned|centroid|voetpad|fietspad|(fu(ß|ss)|geh|rad)weg|treppe|sentier|escalier|cyclable|peatonal)\b/;
/** Some models give each mode a letter: walk, bicycle and transit, beside c for car. */
const NO_CARS =
  /^(walk(ing)?|ped(estrian)?s?|foot|bike|bicycle|cycle|e?scooter|bus|coach|rail\w*|tram|train|subway|metro|ferry|ship|pt|transit|truck|freight|emergency|artificial|stopfacilitylink|none|only|[wbt]{1,3})$/;

/** The codes of lines that are no road for cars, by the header of their column. */
const CODES: Record<string, RegExp> = {
  // New York's street centre lines: boardwalks, paths, steps, lines on paper and ferries.
  rwtype: /^(5|6|7|12|14)$/,
  // New York's LION: all but streets, private streets, alleys and streets of one owner.
  featuretyp: /^[1235789wf]$/,
  // The US Census Bureau's TIGER: all that is no street, and walkways, stairways, bike paths and bridle paths.
  mtfcc: /^([^s]|s1(710|720|820|830))/,
  // Its earlier codes: all that is no road, and walkways and stairways.
  cfcc: /^([^a]|a7[12])/,
  // The Dutch national road file: cycle paths, footpaths, pedestrian zones, bridle paths and lanes for transit.
  bstcode: /^(fp|vp|vz|rp|bus|ovb)$/,
  // Chicago's centre lines hold its river.
  class: /^riv$/,
};

const ACCESS = ['taxi', 'motorcar', 'motorvehicle', 'vehicle'];
const CAR_FLAGS = [
  'car',
  'cars',
  'auto',
  'vehicular',
  'drivable',
  'carallowed',
  'allowcars',
  'arauto',
  'autoaccess',
  'caraccess',
  'vehicleaccess',
];
/** A layer of all of OpenStreetMap's lines has these where it has no `highway`. */
const OTHER_LINES = ['railway', 'waterway', 'aerialway', 'barrier', 'manmade', 'power', 'boundary'];
/** These say in words what a line is, beside its class. */
const DESCRIPTIONS = ['status', 'use', 'usage', 'traffic', 'function'].flatMap((word) => [
  word,
  `road${word}`,
  `street${word}`,
]);
const USES = ['uses', 'alloweduses', 'modes'];
const FACTS = new Set([
  'highway',
  'area',
  'access',
  'junction',
  ...ACCESS,
  ...CAR_FLAGS,
  ...USES,
  ...OTHER_LINES,
  ...DESCRIPTIONS,
  ...Object.keys(CODES),
]);

/** Whether the rule heeds a property of this squashed name. */
export const isRoadFact = (name: string): boolean => FACTS.has(name);

/** OSMnx writes a list where it merged ways, and GMNS where several may use a link. */
function valuesOf(text: string | undefined): string[] {
  if (isEmpty(text)) return [];
  return (text as string)
    .toLowerCase()
    .split(/[,;|]/)
    .map((value) => value.replace(/\bu'|[[\]'"{}]/g, '').trim())
    .filter((value) => !isEmpty(value));
}

export function isOsmClass(text: string | undefined): boolean {
  return valuesOf(text).some((value) => DRIVABLE.test(value) || OTHER_CLASSES.test(value));
}

export function namesNoRoad(text: string): boolean {
  const words = text.toLowerCase().replace(/[_-]/g, ' ');
  return NO_ROAD.test(words) && !/\b(with|shared)\b/.test(words);
}

interface Origin {
  /** The road classes that the file has, where they need not be OpenStreetMap's. */
  classes?: (string | undefined)[];
  /** Another tool has chosen these roads and dropped the tags that may admit taxis to a track or a closed road. */
  isCutDown?: boolean;
}

export class CarRule {
  private readonly isRaw: boolean;
  private readonly isOsm: boolean;
  private readonly isCutDown: boolean;
  private doubts = 0;

  constructor({ classes, isCutDown = false }: Origin = {}) {
    const given = [...new Set(classes)].filter((text) => !isEmpty(text));
    this.isRaw = classes === undefined;
    // A city's own classes may share a word such as "Residential", but are not all in lower case.
    this.isOsm =
      this.isRaw ||
      (given.some(isOsmClass) &&
        given.filter((text) => isOsmClass(text) && text === text?.toLowerCase()).length >= 0.6 * given.length);
    this.isCutDown = isCutDown;
  }

  /** `facts` are keyed by squashed names. */
  allows(facts: Tags): boolean {
    if (facts.area === 'yes') return false;
    const classes = valuesOf(facts.highway);
    // The most specific access tag decides.
    const specific = ACCESS.map((key) => valuesOf(facts[key])).find((values) => values.length > 0);
    const closures = (specific ?? valuesOf(facts.access)).filter((value) => CLOSED.test(value));
    const others = classes.filter((value) => (this.isOsm ? !DRIVABLE.test(value) : namesNoRoad(value)));
    if ((this.isRaw && classes.length === 0) || (!this.isRaw && this.excludesCars(facts))) return false;
    if (closures.length + others.length === 0) return true;
    const isDoubtful =
      this.isCutDown &&
      others.every((value) => value === 'track') &&
      closures.every((value) => value === 'no' && !specific);
    if (isDoubtful) this.doubts++;
    return isDoubtful;
  }

  noteDoubts(source: Source): void {
    if (this.doubts > 0)
      source.notes.add(
        `Kept, though marked access=no or track, since the tags that may admit taxis are gone from this file: ${counted(this.doubts, 'edge')}.`,
      );
  }

  private excludesCars(facts: Tags): boolean {
    const uses = USES.flatMap((key) => valuesOf(facts[key])).flatMap((value) => value.split(/\s+/));
    return (
      (uses.length > 0 && uses.every((use) => NO_CARS.test(use))) ||
      (isEmpty(facts.highway) && this.isOsm && OTHER_LINES.some((key) => !isEmpty(facts[key]))) ||
      DESCRIPTIONS.some(
        (key) =>
          facts[key] && namesNoRoad(facts[key]) && !/veh|car|auto/i.test(facts[key].replace(/non.?vehicular/i, '')),
      ) ||
      CAR_FLAGS.some((key) => facts[key] !== undefined && parseFlag(facts[key]) === false) ||
      Object.entries(CODES).some(([key, codes]) => valuesOf(facts[key]).some((code) => codes.test(code)))
    );
  }
}
