/** Warnings for each `--set` that can have no effect, because the command gives that setting values of its own. */
import { parseSettingValue, settingAt, withSettings } from '../../../src-shared/campaign/settings.ts';
import { EXPERIMENTS, type ExperimentName } from '../../../src-shared/studies/experiments.ts';

/** Made on use: the first one loads locale data, which every command would wait for. */
const inWords = (items: string[]): string => new Intl.ListFormat('en-GB').format(items);

/** `setters` names, by path, whatever sets it. A `--set` counts if it is of that path, of a part of it, or holds it. */
export function overridden(sets: string[] = [], setters: [path: string, setter: string][]): string[] {
  const changes = sets.map((set) => {
    const [path, text] = [set.slice(0, set.indexOf('=')).trim(), set.slice(set.indexOf('=') + 1)];
    return { path, alone: withSettings({}, { [path]: parseSettingValue(path, text) }) };
  });
  return Array.from(Map.groupBy(setters, ([path]) => path))
    .filter(([path]) => changes.some((change) => change.path === path || settingAt(change.alone, path) !== undefined))
    .map(([path, all]) => `--set ${path} is overridden by ${inWords(all.map(([, setter]) => setter))}.`);
}

export function setByExperiments(names: readonly ExperimentName[]): [string, string][] {
  return [...new Set(names)].flatMap((name) => {
    const { fixed, axes } = EXPERIMENTS[name];
    const paths = [...Object.keys(fixed), ...axes.flatMap((axis) => axis.paths)];
    return paths.map((path): [string, string] => [path, `the experiment ${name}`]);
  });
}
