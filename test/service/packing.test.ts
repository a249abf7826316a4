/** What is packed for the workspace comes back as it was, at the ends of every range too. */
import { expect, test } from 'vitest';
import { randomStream } from '../../src-main/city/random.ts';
import { LaneReader, LaneWriter } from '../../src-main/simulation/fleet/lanes.ts';
import { packJson, unzipped, zipPieces } from '../../src-main/store/blobs.ts';
import { packColumns, steps, summed, unpackColumns } from '../../src-main/store/columns.ts';

const random = randomStream(1, 'packing');
const [LEAST, MOST] = [-(2 ** 31), 2 ** 31 - 1];

test('columns of any width, beside any text', () => {
  const drawn = [2, 256, 257, 70_000, 2 ** 25].map((range) =>
    Array.from({ length: 99 }, () => random.below(range) - 9),
  );
  const columns = [[], [5], [7, 7], [MOST, LEAST, 0, -1], [0, 256], ...drawn].map((each) => Int32Array.from(each));
  const value = { name: 'two\nlines, café' };
  expect(unpackColumns(packColumns(value, columns))).toEqual({ value, columns });
  expect(columns.map((column) => summed(steps(column)))).toEqual(columns);
  expect(unpackColumns(packJson(value))).toEqual({ value, columns: [] });
});

test('numbers in lanes, over several blocks', () => {
  const ends = [0, 127, 128, 16_383, 16_384, MOST, 2 ** 32 - 1];
  const numbers = [...ends, ...Array.from({ length: 210_000 }, () => Math.floor(2 ** (31 * random.fraction())) - 1)];
  const writer = new LaneWriter(4);
  numbers.forEach((number, at) => writer.write(at % 3, number));
  const reader = new LaneReader(writer.bytes, 4);
  expect(numbers.findIndex((number, at) => !reader.more || reader.read(at % 3) !== number)).toBe(-1);
  expect(reader.more).toBe(false);
  expect(unzipped(zipPieces(writer.pieces)).equals(writer.bytes)).toBe(true);
  writer.release();
  expect(() => writer.bytes).toThrow('released');
});
