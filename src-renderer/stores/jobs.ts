/** Long work. It shows with its progress and a Cancel button whichever view is open. */
import { defineStore } from 'pinia';
import { shallowReactive } from 'vue';
import type { CallOptions, FileRef, Progress } from '../../src-shared/calls/define.ts';
import type { FileChoice } from '../bridge/bridge.ts';
import { bridge } from '../bridge/index.ts';
import { useNotices } from './notices.ts';

export interface Job extends Progress {
  id: number;
  title: string;
  cancel: () => void;
}

type Work<Value> = (options: CallOptions) => Promise<Value>;

const OPENING = 'Opening the files';

export const useJobs = defineStore('jobs', () => {
  const notices = useNotices();
  const list = shallowReactive<Job[]>([]);
  let lastId = 0;

  /** Rejects as the work does, for a view that shows the failure itself. */
  async function track<Value>(title: string, work: Work<Value>): Promise<Value> {
    const stop = new AbortController();
    const job = shallowReactive<Job>({ id: ++lastId, title, message: '', fraction: null, cancel: () => stop.abort() });
    list.push(job);
    try {
      return await work({ signal: stop.signal, onProgress: (progress) => Object.assign(job, progress) });
    } finally {
      list.splice(list.indexOf(job), 1);
    }
  }

  /** Undefined if the work failed or was cancelled, which the user has then been told. */
  async function run<Value>(title: string, work: Work<Value>): Promise<Value | undefined> {
    notices.withdraw(`${title} failed`);
    try {
      return await track(title, work);
    } catch (error) {
      notices.fail(`${title} failed`, error);
      return undefined;
    }
  }

  /** Both give no files if the user gives up, or after a failure that the user has been told. */
  function pickFiles(choice: FileChoice): Promise<FileRef[]> {
    return bridge.pickFiles(choice, async (upload) => (await run(OPENING, upload)) ?? []);
  }

  async function adoptFiles(files: File[]): Promise<FileRef[]> {
    return (await run(OPENING, (options) => bridge.adoptFiles(files, options))) ?? [];
  }

  async function announceSave(what: string, saving: Promise<boolean>): Promise<void> {
    try {
      if (await saving) notices.tell(`Saved ${what}`);
    } catch (error) {
      notices.fail(`Saving ${what} failed`, error);
    }
  }

  /** Asks where to save `what`, such as "the ledger", and has a call write it there. */
  function saveFile(
    what: string,
    name: string,
    write: (target: FileRef, options: CallOptions) => Promise<unknown>,
  ): Promise<void> {
    const tracked = (target: FileRef): Promise<unknown> => track(`Saving ${what}`, (options) => write(target, options));
    return announceSave(what, bridge.saveFile(name, tracked));
  }

  function saveBlob(what: string, name: string, content: Blob): Promise<void> {
    return announceSave(what, bridge.saveBlob(name, content));
  }

  function find(title: string): Job | undefined {
    return list.find((job) => job.title === title);
  }

  return { list, track, run, pickFiles, adoptFiles, saveFile, saveBlob, find };
});
