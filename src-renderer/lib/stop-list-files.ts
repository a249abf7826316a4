/** The menu entries that save a run's stop lists. */
import { STOP_LIST_FORMATS, type StopListFormat } from '../../src-shared/results/rounds.ts';
import type { Summary } from '../../src-shared/results/run.ts';
import { cutText } from '../../src-shared/text.ts';
import { bridge } from '../bridge/index.ts';
import { useJobs } from '../stores/jobs.ts';
import { fileName } from './format.ts';

const WORDS: Record<StopListFormat, [name: string, detail: string]> = {
  csv: ['CSV', 'A row for each stop, with its times.'],
  xlsx: ['Excel workbook', 'The stops, and each round’s cost.'],
  geojson: ['GeoJSON', 'Stops and ways, for a GIS.'],
  gpx: ['GPX', 'Routes and tracks, for a navigation device.'],
};

export interface StopListItem {
  label: string;
  detail?: string;
  action: () => Promise<void>;
}

/** Of every van, or of one. */
export function stopListItem({ runId, name }: Summary, format: StopListFormat, van?: string): StopListItem {
  const [words, detail] = WORDS[format];
  const file = fileName(`${cutText(name, 24)} run ${runId} stops ${van ?? ''}`, format);
  const action = (): Promise<void> =>
    useJobs().saveFile(van ? `the stop list of ${van}` : 'the stop lists', file, (target, options) =>
      bridge.call('vans.export', { runId, van, format, target }, options),
    );
  return van ? { label: `${van} as ${words}`, action } : { label: `Stop lists as ${words}`, detail, action };
}

export function stopListItems(summary: Summary, van?: string): StopListItem[] {
  return STOP_LIST_FORMATS.map((format) => stopListItem(summary, format, van));
}
