/** Files that could be misread without anyone noticing. */
import * as XLSX from '@e965/xlsx';
import { parquetWriteBuffer } from 'hyparquet-writer';
import { describe, expect, test } from 'vitest';
import { collection, desk, feature, file, lines, square, tripsOf } from './files.ts';

const report = (header, ...rows) =>
  desk().points(file(lines(`lon,lat,${header}`, ...rows.map((row) => `4.35,52,${row}`))));

describe('tasks', () => {
  test.each([
    [
      'Release date,Release time,Deadline date,Deadline time',
      '2024-03-14,08:30,2024-03-15,09:00',
      { release: '2024-03-14 08:30', deadline: '2024-03-15 09:00' },
    ],
    ['Start date,Start time', '2024-03-14,08:30', { release: '2024-03-14 08:30' }],
    ['Start date', '2024-03-14', {}],
    [
      'Release date,Due date',
      '2024-03-14,2024-03-15',
      { release: '2024-03-14 00:00', deadline: '2024-03-15 23:59:59' },
    ],
    ['Due date,Due time', '2024-03-15,', { deadline: '2024-03-15 23:59:59' }],
    ['Due date,Due time', '2024-03-15,24:00', { deadline: '2024-03-15 23:59:59' }],
    ['Deadline', '24:00', { deadline: '23:59:59' }],
    [
      'Release time (HH:MM),Deadline (local time),Stop length (mm:ss),Repeat (every N min)',
      '09:00,09:30,5:00,10',
      { release: '09:00', deadline: '09:30', stopSeconds: 300, repeatMinutes: 10 },
    ],
    ['Stop (min),Repeat', '2:30,2:30', { stopSeconds: 150, repeatMinutes: 150 }],
    ['Stop (h)', '2:30', { stopSeconds: 9000 }],
    ['Repeat', 'hourly', { repeatMinutes: 60 }],
    ['Repeat', 'Every 30 min', { repeatMinutes: 30 }],
    ['Repeat', 'no', {}],
  ])('%s: %s', async (header, row, expected) => {
    expect((await report(header, row)).points).toEqual([{ lon: 4.35, lat: 52, ...expected }]);
  });

  test('a location is a place or a name, as its values show', async () => {
    expect((await desk().points(file(lines('Id,Location', 'a,"52.01, 4.35"')))).points).toEqual([
      { id: 'a', lon: 4.35, lat: 52.01 },
    ]);
    expect((await report('Location', 'Market square')).points[0].name).toBe('Market square');
  });

  test('a duration of over a day in a workbook keeps its days', async () => {
    const rows = [
      ['lon', 'lat', 'repeat'],
      [4.35, 52, { t: 'n', v: 24.5 / 24, z: '[h]:mm:ss' }],
    ];
    const content = XLSX.write(XLSX.utils.book_new(XLSX.utils.aoa_to_sheet(rows)), {
      type: 'buffer',
      bookType: 'xlsx',
    });
    expect((await desk().points(file(content))).points[0].repeatMinutes).toBe(1470);
  });

  test('a value that cannot be read is quoted, with its column', async () => {
    await expect(report('Stop (s)', 'long')).rejects.toThrow('(line 2). It has "long" under Stop (s).');
    expect((await report('Deadline', '09:00', 'soon')).notes.join()).toContain('"soon" under Deadline');
  });

  test('rows between two stray quotation marks are remarked on', async () => {
    expect((await report('name', '"Big one', 'b', 'c 12"', 'd')).notes.join()).toMatch(/from line 2 on/);
    expect((await report('name', '"Two\nlines"')).notes).toEqual([]);
  });
});

describe('trips', () => {
  test('a duration is not taken for the time of day', async () => {
    const content = lines(
      'Start Date,End Date,Trip Time,Start Zone,End Zone',
      '2024-03-14 08:10,2024-03-14 08:22,00:12:00,1,2',
    );
    expect((await tripsOf(content)).stored).toEqual([['2024-03-14 08:10:00', 720, '1', '2']]);
  });

  test('an offset may be followed by its zone’s name, and an unreadable time is quoted', async () => {
    const at = (time) =>
      tripsOf(lines('pickup_time,pickup_zone,dropoff_zone', `${time},1,2`), { timeZone: 'Europe/Amsterdam' });
    expect((await at('2024-03-14 08:10:00 +0000 UTC')).stored[0][0]).toBe('2024-03-14 09:10:00');
    await expect(at('2024-03-14 25:10')).rejects.toThrow('"2024-03-14 25:10" under pickup_time');
  });

  test('Parquet with a date and a time of day', async () => {
    const columns = [
      [{ name: 'pickup_date', type: 'INT32', converted_type: 'DATE' }, new Date('2024-03-14')],
      [{ name: 'pickup_time', type: 'INT64', converted_type: 'TIME_MICROS' }, 29_405_000_000n],
      [{ name: 'pickup_zone', type: 'INT32' }, 1],
      [{ name: 'dropoff_zone', type: 'INT32' }, 2],
    ];
    const content = parquetWriteBuffer({
      columnData: columns.map(([{ name }, value]) => ({ name, data: [value] })),
      schema: [
        { name: 'root', num_children: 4 },
        ...columns.map(([element]) => ({ ...element, repetition_type: 'OPTIONAL' })),
      ],
      statistics: false,
    });
    expect((await tripsOf(new Uint8Array(content))).stored).toEqual([['2024-03-14 08:10:05', -1, '1', '2']]);
  });
});

describe('one-way values', () => {
  const NODES = lines('id,lon,lat', '1,4.35,52', '2,4.36,52', '3,4.36,52.01');
  async function roadsWith(...values) {
    const town = desk();
    const edges = lines('from,to,oneway', ...['1,2', '2,3', '3,1'].map((ends, at) => `${ends},${values[at]}`));
    const { notes } = await town.roads(file(NODES), {}, file(edges));
    return { roads: town.storedRoads(), notes };
  }

  test('t and f are true and false, except beside Geofabrik’s B', async () => {
    expect((await roadsWith('t', 'f', 't')).roads).toEqual((await roadsWith('yes', 'no', 'yes')).roads);
    expect((await roadsWith('F', 'B', 'F')).roads).toEqual((await roadsWith('One-way', 'two way', 'yes')).roads);
  });
});

test('a code or name that all zones share is not their id', async () => {
  const zones = ['a', 'b', 'c'].map((name, at) =>
    feature('Polygon', square(4 + at, 52), { BoroCode: 1, BoroName: 'North', NTAName: name }),
  );
  expect(await desk().zones(file(collection(...zones)))).toMatchObject({ zones: 3, mergedIds: [] });
});
