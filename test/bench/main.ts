/** `npm run bench [-- NAME...]` runs every NAME.bench.ts beside this file, each in a process of its own. */
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { availableParallelism, cpus, totalmem } from 'node:os';
import { ensureBuilt } from '../../bin/build.js';
import { table } from '../../src-main/hosts/cli/table.ts';

const SUFFIX = '.bench.ts';

async function runAlone(name) {
  const child = fork(import.meta.filename, [name]);
  let rows = [{ work: name, measured: 'the benchmark failed', target: '', met: false }];
  child.on('message', (sent) => (rows = sent));
  const [code] = await once(child, 'close');
  if (code !== 0) process.exitCode = 1;
  return rows;
}

async function runAll(wanted) {
  const known = readdirSync(import.meta.dirname).flatMap((file) =>
    file.endsWith(SUFFIX) ? file.slice(0, -SUFFIX.length) : [],
  );
  const unknown = wanted.find((name) => !known.includes(name));
  if (unknown) throw new Error(`There is no benchmark "${unknown}". There are: ${known.join(', ')}.`);
  await ensureBuilt();
  console.log(
    `${cpus()[0].model}, ${availableParallelism()} cores, ${Math.round(totalmem() / 2 ** 30)} GB, Node ${process.version}`,
  );
  for (const name of wanted.length > 0 ? wanted : known) {
    const rows = await runAlone(name);
    const cells = rows.map(({ work, measured, target, met }) => [
      work,
      measured,
      target,
      met === null ? '' : met ? 'met' : 'MISSED',
    ]);
    console.log(`\n${table([name, 'Measured', 'Target', ''], cells)}`);
  }
}

if (process.send) {
  const { default: bench } = await import(`./${process.argv[2]}${SUFFIX}`);
  process.send(await bench(), () => process.exit());
} else await runAll(process.argv.slice(2));
