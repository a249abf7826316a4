/** Files on their way into the workspace. They wait here, so the user can look at other views while one is read. */
import { defineStore } from 'pinia';
import { computed, ref, shallowRef } from 'vue';
import type { CallOptions, FileRef } from '../../../src-shared/calls/define.ts';
import { messageOf } from '../../../src-shared/errors.ts';
import {
  FILE_KINDS,
  type FileKind,
  type FilePreview,
  type ReadOptions,
  type RowCounts,
} from '../../../src-shared/imports.ts';
import { bridge } from '../../bridge/index.ts';
import { counted, withoutFlags } from '../../lib/format.ts';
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
        previews.push({ file, preview: await bridge.call('data.preview', { file }, { signal }) });
      }
      return previews;
    });
    if (!seen) return;
    if (queue.value.length === 0) finished.value = [];
    queue.value = [...queue.value, ...arrange(seen)];
    city.value ||= [campaigns.city, ...app.cities].find((each) => each && !each.generated)?.name ?? '';
  }

  function amend(changes: Partial<Staged>): void {
    failure.value = null;
    queue.value = queue.value.with(0, { ...queue.value[0], ...changes });
  }

  function next(): void {
    failure.value = null;
    queue.value = queue.value.slice(1);
  }

  function send({ kind, files, edges, options }: Staged, into: string, call: CallOptions): Promise<RowCounts> {
    const input = { city: into, options };
    if (kind === 'trips') return bridge.call('data.importTrips', { ...input, files }, call);
    if (kind === 'zones') return bridge.call('data.importZones', { ...input, file: files[0] }, call);
    return bridge.call('data.importRoads', { ...input, file: files[0], edges }, call);
  }

  async function importCurrent(): Promise<void> {
    const [staged, into] = [queue.value[0], city.value.trim()];
    failure.value = null;
    try {
      const report = await jobs.track(IMPORTING, (options) => send(staged, into, options));
      finished.value = [{ title: `${nameOf(staged)}: ${staged.kind} of ${into}`, report }, ...finished.value];
      await app.refreshCities();
      next();
    } catch (error) {
      failure.value = withoutFlags(messageOf(error));
      // The Data view shows it in place; elsewhere it would go unseen.
      if (!location.hash.startsWith('#/data')) notices.fail('The import failed', error);
    }
  }

  return { queue, current, city, failure, finished, add, amend, next, importCurrent };
});
