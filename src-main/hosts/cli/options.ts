/** Parsers for options that several commands share. */
import { InvalidArgumentError, Option, type Command } from 'commander';

export function wholeNumber(least: number, most = Number.MAX_SAFE_INTEGER): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    const range = most === Number.MAX_SAFE_INTEGER ? `of at least ${least}` : `from ${least} to ${most}`;
    throw new InvalidArgumentError(`It must be a whole number ${range}.`);
  };
}

export function decimal(text: string): number {
  if (text.trim() !== '' && Number.isFinite(Number(text))) return Number(text);
  throw new InvalidArgumentError('It must be a number.');
}

/** For a filter, where keeping only the last of several values would pass unnoticed. */
export function once(value: string, earlier?: string): string {
  if (earlier === undefined) return value;
  throw new InvalidArgumentError('It can be given only once.');
}

export function outputFile(path: string): string {
  if (path !== '-') return path;
  throw new InvalidArgumentError('It must name a file; exports do not go to standard output.');
}

/** For an option that may be repeated. */
export function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

/** Every command that takes a campaign takes this, and passes its value to `loadCampaign`. */
export function setOption(): Option {
  return new Option('--set <path=value>', 'change one setting, such as fleet.typeB=40; repeatable').argParser(collect);
}

/** Gives `--force` to every command that writes a file. The session passes it on to the service's guard. */
export function offerForce(command: Command): void {
  const has = (flag: string): boolean => command.options.some(({ long }) => long === flag);
  if ((has('--out') || has('--lp')) && !has('--force'))
    command.option('--force', 'write even over an input, a campaign file or another workspace');
  command.commands.forEach(offerForce);
}

export function withCsvOptions(command: Command): Command {
  return command
    .option('--semicolons', 'CSV with semicolons and decimal commas')
    .option('--plain', 'CSV for scripts: no byte-order mark, no apostrophe before formula-like text');
}
