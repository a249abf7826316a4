/** Files on their way into the workspace. They wait here, so the user can look at other views while one is read. */
import { defineStore } from 'pinia';
import { computed, ref, shallowRef } from 'vue';
import type { CallOptions, FileRef } from '../../../src-shared/calls/define.ts';
import type { CityInfo } from '../../../src-shared/data/city.ts';
import {
  FILE_KINDS,
  type FileKind,
  type FilePreview,
  type ReadOptions,
  type RowCounts,
} from '../../../src-shared/data/imports.ts';
import { toldOf } from '../../../src-shared/errors.ts';
import { bridge } from '../../bridge/index.ts';
import { counted } from '../../lib/format.ts';
import { useApp } from '../../stores/app.ts';
import { useCampaigns } from '../../stores/campaigns.ts';
import { useJobs } from '../../stores/jobs.ts';
import { useNotices } from '../../stores/notices.ts';

export interface Staged {
  /** More than one only for trip files with the same columns. */
  files: FileRef[];
  edges?: FileRef;
  kind: FileKind;
  options: ReadOptions;
}

export interface Finished {
  title: string;
  report: RowCounts;
}

export const IMPORTING = 'Importing';

/** Roads come before zones and trips, which are checked against them. Two tables of roads make one import. */
function arrange(seen: { file: FileRef; preview: FilePreview }[]): Staged[] {
  const [first, second] = seen.filter(({ preview }) => preview.needsEdges);
  const groups = Map.groupBy(
    seen.filter((each) => each !== second),
    ({ file, preview }) => (preview.kind === 'trips' ? JSON.stringify(preview.columns) : file.handle),
  );
  return [...groups.values()]
    .map((group) => ({
      files: group.map(({ file }) => file),
      edges: group[0] === first ? second?.file : undefined,
      kind: group[0].preview.kind,
      options: {},
    }))
    .sort((a, b) => FILE_KINDS.indexOf(a.kind) - FILE_KINDS.indexOf(b.kind));
}

export function nameOf({ files, edges }: Staged): string {
  if (edges) return `${files[0].name} and ${edges.name}`;
  return files.length > 1 ? `${files[0].name} and ${counted(files.length - 1, 'more file')}` : files[0].name;
}

export const useStaging = defineStore('staging', () => {
  const app = useApp();
  const campaigns = useCampaigns();
  const jobs = useJobs();
  const notices = useNotices();

  const queue = shallowRef<Staged[]>([]);
  const city = ref('');
  const failure = ref<string | null>(null);
  /** What the imports of the last drop reported, newest first. */
  const finished = shallowRef<Finished[]>([]);
  const current = computed<Staged | undefined>(() => queue.value[0]);

  async function add(files: FileRef[]): Promise<void> {
    if (files.length === 0) return;
    const seen = await jobs.run('Looking at the files', async ({ signal, onProgress }) => {
      const previews = [];
      for (const file of files) {
        onProgress?.({ message: file.name, fraction: previews.length / files.length });
        try {
          previews.push({ file, preview: await bridge.call('data.preview', { file }, { signal }) });
        } catch (error) {
          if (signal?.aborted || files.length === 1) throw error;
          notices.fail(`${file.name} was left out`, error);
        }
      }
      return previews;
    });
    if (!seen) return;
    const starting = queue.value.length === 0;
    queue.value = [...queue.value, ...arrange(seen)];
    if (!starting) return;
    finished.value = [];
    // Roads are seldom meant for a city that has some.
    const suits = ({ generated, nodes }: CityInfo): boolean =>
      !generated && !(current.value?.kind === 'roads' && nodes > 0);
    city.value = [app.city(city.value), campaigns.city, ...app.cities].find((each) => each && suits(each))?.name ?? '';
  }

  function amend(changes: Partial<Staged>): void {
    failure.value = null;
    queue.value = queue.value.with(0, { ...queue.value[0], ...changes });
  }

  function next(): void {
    failure.value = null;
    queue.value = queue.value.slice(1);
  }

  async function send(staged: Staged, into: string, call: CallOptions): Promise<Finished[]> {
    const { kind, files, edges, options } = staged;
    const input = { city: into, options };
    const titled = (report: RowCounts, name = nameOf(staged)): Finished => ({
      title: `${name}: ${kind} of ${into}`,
      report,
    });
    if (kind === 'zones') return [titled(await bridge.call('data.importZones', { ...input, file: files[0] }, call))];
    if (kind === 'roads')
      return [titled(await bridge.call('data.importRoads', { ...input, file: files[0], edges }, call))];
    const trips = await bridge.call('data.importTrips', { ...input, files }, call);
    return trips.files.map((report) => titled(report, report.fileName));
  }

  function mayReplace(kind: FileKind, into: string): Promise<boolean> | boolean {
    const stored = app.city(into);
    if (!(kind === 'roads' ? stored?.nodes : kind === 'zones' && stored?.zones)) return true;
    return notices.confirm({
      title: `Replace the ${kind} of ${into}?`,
      detail: `Its trips and campaigns will use the new ${kind}, and this cannot be undone. Past runs stay as they are. For another city, give another name.`,
      action: 'Replace',
      danger: true,
    });
  }

  async function importCurrent(): Promise<void> {
    const [staged, into] = [queue.value[0], city.value.trim()];
    if (!(await mayReplace(staged.kind, into))) return;
    failure.value = null;
    try {
      const reports = await jobs.track(IMPORTING, (options) => send(staged, into, options));
      finished.value = [...reports, ...finished.value];
      await app.refreshCities();
      next();
    } catch (error) {
      failure.value = toldOf(error).text;
      // The Data view shows it in place; elsewhere it would go unseen.
      if (!location.hash.startsWith('#/data')) notices.fail('The import failed', error);
    }
  }

  return { queue, current, city, failure, finished, add, amend, next, importCurrent };
});
