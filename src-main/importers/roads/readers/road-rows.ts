/** What a row of a table or map layer says about driving its road. */
import type { Mapping } from '../../columns/mapping.ts';
import { cellText, squash, type Cell } from '../../values/cells.ts';
import type { Column } from '../../columns/column.ts';
import { CarRule, isOsmClass, isRoadFact, namesNoRoad } from '../car-rule.ts';
import { directionReader, holdsDirections, parseDirection, type Direction } from '../direction.ts';
import { impliedDirection, type Tags } from '../osm-rules.ts';

/** Confirms by their values the columns whose headers are only a hint. */
export function suitsRoads(key: string, column: Column): boolean {
  const { header, texts } = column;
  if (key === 'oneway') return /^((is)?(oneway|directed)|trafdir|dirflag)$/.test(header) || holdsDirections(column);
  if (key !== 'highway' || /^(highway|fclass)$/.test(header)) return true;
  // Maple Trail and Rose Walk are streets, like the avenues beside them.
  const isSuffix = texts.some((text) => /^(ave?|avenue|st|rd|dr|drive|blvd|boulevard|ct|court|ln)\.?$/i.test(text));
  const describesRoads = (text: string): boolean =>
    isOsmClass(text) || namesNoRoad(text) || /street|road|local|arterial|collector|way/i.test(text);
  return !isSuffix && !/bike|cycl|walk|ped|park|surface|transit/.test(header) && texts.some(describesRoads);
}

export interface RoadRows {
  /** Those that it reads beside the mapped ones. */
  columns: number[];
  hasDirections: boolean;
  /** Null where the row does not say. */
  directionOf: (cells: Cell[]) => Direction | null;
  /** What the road's class says, for a line that has no direction of its own. */
  impliedBy: (cells: Cell[]) => Direction;
  finish: () => void;
}

/** GDAL packs the OpenStreetMap tags that have no column into one: "oneway"=>"yes","lit"=>"no". */
function unpackedTags(cell: Cell): Tags {
  const pairs = [...cellText(cell).matchAll(/"(\w+)"=>"([^"]*)"/g)];
  return Object.fromEntries(pairs.map(([, key, value]) => [squash(key), value]));
}

export async function roadRows(mapping: Mapping<'oneway' | 'highway' | 'uses'>, isCutDown: boolean): Promise<RoadRows> {
  const { table, at } = mapping;
  const others = mapping.free().filter(({ header }) => isRoadFact(header) && !/^(highway|.*uses|modes)$/.test(header));
  // The column of a city's codes may be the one that the user mapped as the class.
  const facts = [...others, mapping.values('highway')].map(({ header, at: column }) => [header, column] as const);
  const named = [...facts, ['highway', at.highway], ['uses', at.uses]] as const;
  const packed = mapping.free().find(({ header }) => header === 'othertags')?.at ?? -1;
  const factsOf = (cells: Cell[]): Tags => {
    const tags = unpackedTags(cells[packed]);
    for (const [name, column] of named) tags[name] = cellText(cells[column]) || tags[name];
    return tags;
  };
  const classes = new Set<string>();
  if (mapping.has('highway'))
    await table.scan([at.highway], (cells) => classes.add(cellText(cells[at.highway])).size > 1000);
  const rule = new CarRule({ classes: [...classes], isCutDown });
  const read = await directionReader(table, mapping.values('oneway'));
  mapping.consulted.push(...others.map((column) => column.at), ...(packed < 0 ? [] : [packed]));
  return {
    columns: mapping.consulted,
    hasDirections: mapping.has('oneway') || packed >= 0,
    directionOf(cells) {
      const facts = factsOf(cells);
      return rule.allows(facts) ? (read(cells[at.oneway]) ?? parseDirection(facts.oneway)) : 'closed';
    },
    impliedBy: (cells) => impliedDirection(factsOf(cells)),
    finish: () => rule.noteDoubts(table.source),
  };
}
