/** What a row of a table or map layer says about driving its road. */
import type { Mapping } from '../../columns/mapping.ts';
import { cellText, type Cell } from '../../values/cells.ts';
import type { Column } from '../../columns/column.ts';
import { CarRule, isOsmClass, isRoadFact, namesNoRoad } from '../car-rule.ts';
import { directionReader, holdsDirections, type Direction } from '../direction.ts';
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
  /** Null where the row does not say. */
  directionOf: (cells: Cell[]) => Direction | null;
  /** What the road's class says, for a line that has no direction of its own. */
  impliedBy: (cells: Cell[]) => Direction;
  finish: () => void;
}

export async function roadRows(mapping: Mapping<'oneway' | 'highway' | 'uses'>, isCutDown: boolean): Promise<RoadRows> {
  const { table, at } = mapping;
  const others = mapping.free().filter(({ header }) => isRoadFact(header) && !/^(highway|.*uses|modes)$/.test(header));
  // The column of a city's codes may be the one that the user mapped as the class.
  const facts = [...others, mapping.values('highway')].map(({ header, at: column }) => [header, column] as const);
  const named = [...facts, ['highway', at.highway], ['uses', at.uses]] as const;
  const factsOf = (cells: Cell[]): Tags =>
    Object.fromEntries(named.map(([name, column]) => [name, cellText(cells[column]) || undefined]));
  const classes = new Set<string>();
  if (mapping.has('highway'))
    await table.scan([at.highway], (cells) => classes.add(cellText(cells[at.highway])).size > 1000);
  const rule = new CarRule({ classes: [...classes], isCutDown });
  const read = await directionReader(table, mapping.values('oneway'));
  mapping.consulted.push(...others.map((column) => column.at));
  return {
    columns: mapping.consulted,
    directionOf: (cells) => (rule.allows(factsOf(cells)) ? read(cells[at.oneway]) : 'closed'),
    impliedBy: (cells) => impliedDirection(factsOf(cells)),
    finish: () => rule.noteDoubts(table.source),
  };
}
