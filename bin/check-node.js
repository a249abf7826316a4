/** Stops a checkout's build in one line on a Node for which npm has left out the bundler's binary. */
import { readFileSync } from 'node:fs';

const { engines } = JSON.parse(readFileSync(new URL('../package.json', import.meta.url), 'utf8'));
// This script may be running on the bundled Node. What counts is the one that runs npm.
const version = /\bnode\/v(\S+)/.exec(process.env.npm_config_user_agent ?? '')?.[1] ?? process.versions.node;
const [major, minor] = version.split('.').map(Number);

const ranges = Array.from(engines.node.matchAll(/(\^|>=)(\d+)\.(\d+)/g), ([, sign, first, second]) => ({
  admits: major === Number(first) ? minor >= Number(second) : sign === '>=' && major > Number(first),
  words: `${first}.${second}`,
}));

if (!ranges.some(({ admits }) => admits)) {
  const needed = ranges.map(({ words }) => words).join(' or ');
  process.stderr.write(
    `Curbsense needs Node ${needed} at least, and this is ${version}. Update Node and install again.\n`,
  );
  process.exitCode = 1;
}
