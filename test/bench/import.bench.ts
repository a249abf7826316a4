/** A generated month of trips, imported by the command line into a city with roads and zones. */
import { execFileSync } from 'node:child_process';
import { appendFileSync, writeFileSync } from 'node:fs';
import { randomStream } from '../../src-main/city/random.ts';
import { formatCount } from '../../src-shared/text.ts';
import { DAY_SECONDS, formatDateTime, parseDate } from '../../src-shared/time.ts';
import { parquet } from '../importers/writers.ts';
import { measureCommand } from './built-cli.ts';
import { duration } from './measure.ts';
import { scratchPath } from './set-up.ts';

const MONTH = 3_000_000;
const [MOST_SECONDS, MOST_MEGABYTES] = [20, 500];
const ZONES = 256;

const corner = (x, y) => [-74.02 + 0.001 * x, 40.7 + 0.001 * y];

function cityLayers() {
  const feature = (type, coordinates, id) => ({ type: 'Feature', properties: { id }, geometry: { type, coordinates } });
  const steps = [...Array(65).keys()];
  const roads = steps
    .flatMap((a) => [steps.map((b) => corner(a, b)), steps.map((b) => corner(b, a))])
    .map((line) => feature('LineString', line));
  const zones = Array.from({ length: ZONES }, (_, at) => {
    const [x, y] = [4 * (at % 16), 4 * (at >> 4)];
    return feature('Polygon', [[corner(x, y), corner(x + 4, y), corner(x + 4, y + 4), corner(x, y + 4)]], at + 1);
  });
  return { roads, zones };
}

/** Pick-up and drop-off times, in order through January. */
function timesOf(rows, random) {
  const pickups = Float64Array.from(
    { length: rows },
    (_, row) => parseDate('2022-01-01') + Math.floor((row / rows) * 31 * DAY_SECONDS),
  );
  return [pickups, pickups.map((time) => time + 120 + random.below(1500))];
}

/** With zone ids, and in one row group, as TLC publishes 2022. */
function writeParquet(path, rows) {
  const random = randomStream(1, 'parquet');
  const [pickups, dropoffs] = timesOf(rows, random);
  const drawn = (limit) => pickups.map(() => 1 + random.below(limit));
  const columns = {
    tpep_pickup_datetime: pickups,
    tpep_dropoff_datetime: dropoffs,
    PULocationID: drawn(ZONES),
    DOLocationID: drawn(ZONES),
    fare_amount: drawn(80),
  };
  writeFileSync(path, parquet(columns, { codec: 'GZIP', rowGroupSize: rows }));
}

/** With coordinates, in the 19 columns of early 2016. Some ends lie beyond the roads. */
function writeCsv(path, rows) {
  const random = randomStream(1, 'csv');
  const [pickups, dropoffs] = timesOf(rows, random);
  const place = () => corner(72 * random.fraction() - 4, 72 * random.fraction() - 4).join();
  let text =
    'VendorID,tpep_pickup_datetime,tpep_dropoff_datetime,passenger_count,trip_distance,pickup_longitude,pickup_latitude,RatecodeID,store_and_fwd_flag,dropoff_longitude,dropoff_latitude,payment_type,fare_amount,extra,mta_tax,tip_amount,tolls_amount,improvement_surcharge,total_amount\r\n';
  writeFileSync(path, '');
  for (let row = 0; row < rows; row++) {
    text += `2,${formatDateTime(pickups[row])},${formatDateTime(dropoffs[row])},1,2.35,${place()},1,N,${place()},1,12.5,0.5,0.5,2.15,0,0.3,15.95\r\n`;
    if (text.length < 2 ** 20 && row < rows - 1) continue;
    appendFileSync(path, text);
    text = '';
  }
}

export const WRITERS = { Parquet: writeParquet, CSV: writeCsv };

/** In a process of its own, since on Linux a child's peak memory starts at its parent's. */
function generate(format, path, rows) {
  const script = `import(process.argv[1]).then(({ WRITERS }) => WRITERS.${format}(process.argv[2], ${rows}))`;
  execFileSync(process.execPath, ['-e', script, import.meta.url, path]);
}

export default async function () {
  const input = scratchPath('input');
  const importInto = (city, kind) =>
    measureCommand(scratchPath('bench.curbsense'), 'import', kind, input, '--city', city);
  const results = [];
  for (const format of Object.keys(WRITERS)) {
    const [third, whole, twice] = [MONTH / 3, MONTH, 2 * MONTH].map((rows) => {
      const city = `${format} ${rows}`;
      for (const [kind, features] of Object.entries(cityLayers())) {
        writeFileSync(input, JSON.stringify({ type: 'FeatureCollection', features }));
        importInto(city, kind);
      }
      generate(format, input, rows);
      const measured = importInto(city, 'trips');
      if (measured.result.rows !== rows || measured.result.imported < 0.9 * rows)
        throw new Error(`${city}: rows were lost.`);
      return measured;
    });
    results.push(
      {
        work: `Import ${formatCount(MONTH)} trips, ${format}`,
        measured: `${duration(whole.ms)}, ${whole.megabytes} MB`,
        target: `${MOST_SECONDS} s, ${MOST_MEGABYTES} MB`,
        met: whole.ms < 1000 * MOST_SECONDS && whole.megabytes < MOST_MEGABYTES,
      },
      {
        work: `Peak memory at 1, 3 and 6 million rows, ${format}`,
        measured: `${third.megabytes}, ${whole.megabytes} and ${twice.megabytes} MB`,
        target: 'flat: under 25% more',
        met: Math.max(whole.megabytes, twice.megabytes) < 1.25 * third.megabytes,
      },
    );
  }
  return results;
}
