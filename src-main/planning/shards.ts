/** Reads sweeps back from JSON, and joins the shards of one into the whole. */
import { z } from 'zod';
import { UserError } from '../../src-shared/errors.ts';
import { CORE_FIGURES, type CoreFigure } from '../../src-shared/results/figures.ts';
import { MOST_RUNS, type ShardMark, type SweepCell } from '../../src-shared/studies/sweep.ts';
import { listed } from '../../src-shared/text.ts';
import { validate } from '../../src-shared/validate.ts';
import { shardOf, summarise } from './sweep.ts';

const count = z.number().int().min(1).max(MOST_RUNS);
const estimate = z.object({ mean: z.number(), low: z.number(), high: z.number() });

/** A file may be from a version with fewer figures, or with more. */
function perFigure<Schema extends z.ZodType>(
  schema: Schema,
): z.ZodObject<Record<CoreFigure, Schema>, z.core.$catchall<Schema>> {
  const core = Object.fromEntries(CORE_FIGURES.map((name) => [name, schema])) as Record<CoreFigure, Schema>;
  return z.object(core).catchall(schema);
}

const cellsSchema = z.array(
  z.object({
    settings: z.record(z.string(), z.unknown()),
    runs: count,
    metrics: perFigure(estimate),
    samples: z.array(z.object({ seed: z.number().int(), ...perFigure(z.number()).shape }).catchall(z.number())),
    published: z.partialRecord(z.enum(CORE_FIGURES), z.number()).optional(),
    shard: z
      .object({ index: count, count, sweep: z.string(), cell: z.number().int().min(0), cells: count, seeds: count })
      .refine((mark) => mark.cells * mark.seeds <= MOST_RUNS && mark.cell < mark.cells, 'Is not a cell of a sweep.')
      .optional(),
  }),
);

export function parseCells(json: unknown, subject: string): SweepCell[] {
  return validate(cellsSchema, json, subject);
}

export interface ShardFile {
  name: string;
  json: unknown;
}

interface Shard {
  name: string;
  mark: ShardMark;
  cells: (SweepCell & { shard: ShardMark })[];
}

/** With more shards than runs, some are empty lists. They have nothing to add. */
function readShard({ name, json }: ShardFile): Shard[] {
  const cells = parseCells(json, `The shard ${name}`).map(({ shard, ...cell }) => {
    if (shard) return { ...cell, shard };
    throw new UserError(`${name} is a whole sweep, not the output of sweep --shard.`);
  });
  return cells.length === 0 ? [] : [{ name, mark: cells[0].shard, cells }];
}

function checkBelonging(shards: Shard[]): void {
  const [first] = shards;
  const seen = new Map<number, string>();
  for (const { name, mark, cells } of shards) {
    if (cells.some(({ shard }) => shard.sweep !== first.mark.sweep)) {
      throw new UserError(
        `${name} is from another sweep than ${first.name}: its settings, seeds, data or version of Curbsense differ.`,
      );
    }
    if (mark.count !== first.mark.count) {
      throw new UserError(`${name} is one of ${mark.count} shards, but ${first.name} is one of ${first.mark.count}.`);
    }
    const twin = seen.get(mark.index);
    if (twin) throw new UserError(`Shard ${mark.index}/${mark.count} is given twice: in ${twin} and in ${name}.`);
    seen.set(mark.index, name);
  }
}

/** For each shard that has any, its number of runs in each cell. */
function sharesOf(size: ShardMark): Map<number, Map<number, number>> {
  const shares = new Map<number, Map<number, number>>();
  for (let nth = 0; nth < size.seeds; nth++) {
    for (let cell = 0; cell < size.cells; cell++) {
      const index = shardOf(cell, nth, size);
      const share = shares.get(index) ?? new Map<number, number>();
      shares.set(index, share.set(cell, (share.get(cell) ?? 0) + 1));
    }
  }
  return shares;
}

function checkComplete(shards: Shard[]): void {
  const { count } = shards[0].mark;
  const shares = sharesOf(shards[0].mark);
  for (const { name, mark, cells } of shards) {
    const share = shares.get(mark.index);
    const whole = cells.every(({ shard, samples }) => samples.length === share?.get(shard.cell));
    const distinct = new Set(cells.map(({ shard }) => shard.cell)).size;
    if (!whole || distinct !== cells.length || distinct !== share?.size) {
      throw new UserError(`${name} does not hold the runs of shard ${mark.index}/${count}. Run that shard again.`);
    }
    shares.delete(mark.index);
  }
  const missing = [...shares.keys()].map((index) => `${index}/${count}`);
  if (missing.length === 1) throw new UserError(`Shard ${missing[0]} is missing.`);
  if (missing.length > 1) throw new UserError(`Shards ${listed(missing)} are missing.`);
}

export function mergeShards(files: ShardFile[]): SweepCell[] {
  const shards = files.flatMap(readShard);
  if (shards.length === 0) throw new UserError('None of the files holds a run.');
  checkBelonging(shards);
  checkComplete(shards);
  const byCell = Map.groupBy(
    shards.flatMap((shard) => shard.cells),
    ({ shard }) => shard.cell,
  );
  return [...byCell]
    .sort(([a], [b]) => a - b)
    .map(([, parts]) => {
      const samples = parts.flatMap((part) => part.samples).sort((a, b) => a.seed - b.seed);
      return summarise(parts[0].settings, samples);
    });
}
