/**
 * Preloaded into a process under test, and so into its worker threads. A step is one SQL statement that is run for its
 * effect, or one write, flush or rename of an export. `CURBSENSE_TEST_FAULT` is JSON with any of these keys:
 *   log: a file to list the steps in.   killAfter: the step after which the process gets SIGKILL.
 *   dieAtLimit: reaching `ulimit -f` kills the process in mid-write, instead of failing the write.
 *   pages: the most pages that SQLite may use.   crash: a thread that stores a run named here dies in the named way.
 */
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { isMainThread } from 'node:worker_threads';
import Database from 'better-sqlite3';

const { log, killAfter, dieAtLimit, pages, crash } = JSON.parse(process.env.CURBSENSE_TEST_FAULT);
let steps = 0;

function stepDone(what) {
  if (log) fs.appendFileSync(log, `${what.trim().split('\n')[0].slice(0, 32)}\n`);
  if (steps++ !== killAfter) return;
  process.kill(process.pid, 'SIGKILL');
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
}

function after(owner, method, then) {
  const original = owner[method];
  owner[method] = function (...args) {
    const result = original.apply(this, args);
    then(this, args);
    return result;
  };
}

const CRASHES = {
  'thread exits': () => process.exit(3),
  'memory runs out': () => {
    for (const hoard = []; ;) hoard.push(Array.from({ length: 1e5 }, () => ({})));
  },
};

const statement = Object.getPrototypeOf(new Database(':memory:').prepare('SELECT 1'));
after(statement, 'run', ({ source }, args) => {
  stepDone(source);
  if (crash && source.includes('INTO runs')) CRASHES[JSON.parse(args.at(-1)).name]?.();
});
after(Database.prototype, 'exec', (db, [sql]) => db.memory || stepDone(sql));
after(Database.prototype, 'pragma', (db, [pragma]) => {
  if (pragma.includes('=')) stepDone(pragma);
  if (pages && pragma.startsWith('journal_mode')) db.prepare(`PRAGMA max_page_count = ${pages}`).get();
});
for (const method of ['write', 'writev', 'fsyncSync', 'renameSync']) after(fs, method, () => stepDone(method));
syncBuiltinESMExports();

// Node ignores this signal until a listener has come and gone.
if (dieAtLimit && isMainThread) process.on('SIGXFSZ', () => {}).removeAllListeners('SIGXFSZ');
