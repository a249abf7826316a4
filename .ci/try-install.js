/** Uses an installed `curbsense` as a user would: runs the demo, then reads that run back through `serve`. */
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createInterface } from 'node:readline';

const [program] = process.argv.slice(2);
const timeout = 120_000;
const command = (...args) => execFileSync(program, args, { encoding: 'utf8', timeout });

const summary = JSON.parse(command('run', '--json'));
assert.ok(summary.spent > 0 && summary.completionRate > 0, 'The demo run awarded nothing.');

// These load their libraries on demand, so a library missing from the package would show only here.
command('export', 'ledger', String(summary.runId), '--out', 'ledger.xlsx');
assert.equal(readFileSync('ledger.xlsx', 'latin1').slice(0, 2), 'PK');
assert.equal(JSON.parse(command('audit', String(summary.runId), '--verify', '--json')).verified, true);

const server = spawn(program, ['serve'], { stdio: ['ignore', 'pipe', 'inherit'], timeout });
const exited = once(server, 'exit');
try {
  const { value: url } = await createInterface(server.stdout)[Symbol.asyncIterator]().next();
  assert.ok(url, '`serve` printed no address.');
  const script = /<script[^>]* src="([^"]+)"/.exec(await (await fetch(url)).text())[1];
  assert.equal((await fetch(new URL(script, url))).status, 200);
  const headers = { Origin: new URL(url).origin };
  const answer = await fetch(`${url}api/call?id=1&name=runs.list`, { method: 'POST', headers, body: '{}' });
  assert.equal((await answer.json()).value[0].summary.spent, summary.spent);
} finally {
  server.kill('SIGTERM');
}
assert.deepEqual(await exited, [0, null]);
console.log(`run and serve work from an install on Node ${process.versions.node}.`);
