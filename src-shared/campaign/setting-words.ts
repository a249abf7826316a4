/** How a campaign's setting is declared: its bounds, and the words that explain it. */
import { z } from 'zod';
import { money } from '../fields.ts';

export interface SettingWords {
  label: string;
  unit: string;
  help: string;
}

export const settingWords = z.registry<SettingWords>();

export function setting<Schema extends z.ZodType>(schema: Schema, name: string, unit: string, help: string): Schema {
  settingWords.add(schema as z.ZodType, { label: name, unit, help });
  return schema;
}

export const whole = (least: number, most: number): z.ZodNumber => z.number().int().min(least).max(most);
export const amount = (most: number): z.ZodNumber => z.number().min(0).max(most);
export const price = money.max(100_000);
