import type { CsvOptions, ExportFormat, ExportKind } from '../../../src-shared/results/exports.ts';

export interface ExportChoice {
  kind: ExportKind;
  format: ExportFormat;
  /** Whether the view's filters narrow it, if it is of a kind that they can. */
  filtered: boolean;
  csv?: CsvOptions;
  audit?: boolean;
}

export const FORMAT_NAMES: Record<ExportFormat, string> = {
  csv: 'CSV',
  xlsx: 'Excel',
  json: 'JSON',
  html: 'Web page',
  geojson: 'GeoJSON',
};

export const WHOLE_RUN_ONLY = 'The filters do not apply to it.';
