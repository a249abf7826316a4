/** Closes a CI run with the count of tests. A failed check, or a test that skipped but could have run, is a failure. */
import { existsSync, readFileSync } from 'node:fs';

const MAY_SKIP = /[\\/]electron-launch\.test\.ts$/;

const [report, steps] = process.argv.slice(2);
const files = existsSync(report) ? JSON.parse(readFileSync(report, 'utf8')).testResults : [];
const tests = files.flatMap(({ name, assertionResults }) => assertionResults.map((test) => ({ ...test, file: name })));

const passed = tests.filter(({ status }) => status === 'passed');
const skipped = tests.filter(({ status, file }) => status === 'skipped' && MAY_SKIP.test(file));
const failedTests = tests.filter((test) => !passed.includes(test) && !skipped.includes(test));
const failedSteps = readFileSync(steps, 'utf8')
  .split('\n')
  .filter((line) => line.startsWith('failed '))
  // The tests' own step counts only when no single test explains its failure.
  .filter((line) => line !== 'failed tests' || failedTests.length === 0);
const failures = [...failedTests.map(({ status, fullName }) => `${status} ${fullName}`), ...failedSteps];

for (const failure of failures) console.log(`Not passed: ${failure}`);
console.log(`${passed.length} passed, ${failures.length} failed, ${skipped.length} skipped`);
process.exitCode = failures.length === 0 && passed.length > 0 ? 0 : 1;
