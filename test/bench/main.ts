/** `npm run bench [-- NAME...]` runs those NAME.bench.ts beside this file, or all but one, each in a process of its own. */
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir, totalmem } from 'node:os';
import { join } from 'node:path';
import { ensureBuilt } from '../../bin/build.js';
import { table } from '../../src-main/hosts/cli/text/table.ts';
import { FOLDER, keptPath } from './set-up.ts';

const SUFFIX = '.bench.ts';
/** Takes minutes, nearly all of them in planning the vans' rounds, which `rounds` measures. */
const ONLY_BY_NAME = 'everything';

async function runAlone(name) {
  const child = fork(import.meta.filename, [name]);
  let rows = [{ work: name, measured: 'the benchmark failed', target: '', met: false }];
  child.on('message', (sent) => (rows = sent));
  const [code] = await once(child, 'close');
  rmSync(keptPath('scratch'), { recursive: true, force: true });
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
  const folder = (process.env[FOLDER] = mkdtempSync(join(tmpdir(), 'curbsense-bench-')));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  process.on('SIGINT', () => process.exit(130));
  console.log(
    `${cpus()[0].model}, ${availableParallelism()} cores, ${Math.round(totalmem() / 2 ** 30)} GB, Node ${process.version}`,
  );
  for (const name of wanted.length > 0 ? wanted : known.filter((each) => each !== ONLY_BY_NAME)) {
    const began = performance.now();
    const rows = await runAlone(name);
    const title = `${name} (${Math.round((performance.now() - began) / 1000)} s)`;
    const cells = rows.map(({ work, measured, target, met }) => [
      work,
      measured,
      target,
      met === null ? '' : met ? 'met' : 'MISSED',
    ]);
    console.log(`\n${table([title, 'Measured', 'Target', ''], cells)}`);
  }
}

if (process.send) {
  const { default: bench } = await import(`./${process.argv[2]}${SUFFIX}`);
  process.send(await bench(), () => process.exit());
} else await runAll(process.argv.slice(2));
