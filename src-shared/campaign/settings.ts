/** A campaign's settings by dotted path, for `--set`, sweeps, forms and comparisons. */
import { z } from 'zod';
import { UserError } from '../errors.ts';
import { MOST_NESTING, parseJson, tooDeep } from '../json.ts';
import { bare } from '../validate.ts';
import { campaignSchema } from './campaign.ts';
import { settingWords, type SettingWords } from './setting-words.ts';

export interface Setting extends SettingWords {
  path: string;
  kind: 'number' | 'integer' | 'text' | 'choice' | 'list' | 'shifts';
  choices: string[];
  /** Undefined where the setting is required, or means something by being unset. */
  defaultValue: unknown;
  optional: boolean;
}

function kindOf(schema: z.ZodType): Setting['kind'] {
  if (schema instanceof z.ZodNumber) return schema.isInt ? 'integer' : 'number';
  if (schema instanceof z.ZodEnum) return 'choice';
  if (schema instanceof z.ZodUnion) return 'shifts';
  return schema instanceof z.ZodArray ? 'list' : 'text';
}

function settingsOf(schema: z.ZodType, path: string): Setting[] {
  const inner = bare(schema);
  const words = settingWords.get(schema);
  if (words) {
    const unset = schema.safeParse(undefined);
    const choices = inner instanceof z.ZodEnum ? inner.options.map(String) : [];
    const optional = unset.success && unset.data === undefined;
    return [{ ...words, path, kind: kindOf(inner), choices, defaultValue: unset.data, optional }];
  }
  if (!(inner instanceof z.ZodObject)) return [];
  return Object.entries<z.ZodType>(inner.shape).flatMap(([key, child]) =>
    settingsOf(child, path ? `${path}.${key}` : key),
  );
}

/** Every setting but the lists of tasks, depots and actions, in the schema's order. */
export function listSettings(): Setting[] {
  return settingsOf(campaignSchema, '');
}

/** A campaign as it is written, or changes to one by path. Neither has been checked. */
export type Settings = Record<string, unknown>;

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null;
}

export function settingAt(campaign: unknown, path: string): unknown {
  return path.split('.').reduce((at, key) => (isRecord(at) && Object.hasOwn(at, key) ? at[key] : undefined), campaign);
}

function withValue(target: unknown, [key, ...rest]: string[], value: unknown, path: string): unknown {
  if (key === undefined) return value;
  if (key === '' || key === '__proto__') throw new UserError(`"${path}" is not the path of a setting.`);
  const child = withValue(settingAt(target, key), rest, value, path);
  if (Array.isArray(target)) {
    if (!/^\d+$/.test(key) || Number(key) > target.length)
      throw new UserError(`${path}: the list has no entry ${key}.`);
    return target.toSpliced(Number(key), 1, ...(child === undefined ? [] : [child]));
  }
  const copy = { ...(isRecord(target) ? target : {}), [key]: child };
  if (child === undefined) delete copy[key];
  return copy;
}

/** A copy with these paths changed, still to be checked. Null or undefined unsets a path. */
export function withSettings(campaign: unknown, changes: Record<string, unknown>): unknown {
  if (Object.keys(changes).some((path) => path.split('.').length > MOST_NESTING)) throw tooDeep('A setting’s path');
  return Object.entries(changes).reduce(
    (changed, [path, value]) => withValue(changed, path.split('.'), value ?? undefined, path),
    campaign,
  );
}

/** Reads a value typed on the command line: JSON where it parses, unless the setting is text. */
export function parseSettingValue(path: string, text: string): unknown {
  const kind = listSettings().find((setting) => setting.path === path)?.kind;
  if (kind === 'text' && !/^".*"$/.test(text)) return text;
  return parseJson(text, `The value of ${path}`, () => (kind === 'list' ? text.split(',').filter(Boolean) : text));
}
