/** What the console tells or asks the user outside any one view. */
import { defineStore } from 'pinia';
import { shallowRef } from 'vue';
import type { RouteLocationRaw } from 'vue-router';
import { CancelledError, toldOf } from '../../src-shared/errors.ts';
import type { Remedy } from '../../src-shared/messages.ts';

export interface Notice {
  id: number;
  tone: 'good' | 'warn' | 'bad';
  title: string;
  detail?: string;
  remedies?: Remedy[];
  link?: { label: string; to: RouteLocationRaw };
}

export interface Question {
  title: string;
  detail: string;
  /** The words on the button that agrees. */
  action: string;
  danger?: boolean;
  /** Asks for a line of text too. */
  field?: { label: string; value: string };
}

const SHOWN_MS = 6000;
const MS_PER_LETTER = 60;
const MOST_SHOWN = 3;

export const useNotices = defineStore('notices', () => {
  const list = shallowRef<Notice[]>([]);
  const question = shallowRef<(Question & { answer: (text: string | null) => void }) | null>(null);
  let lastId = 0;

  function dismiss(id: number): void {
    list.value = list.value.filter((notice) => notice.id !== id);
  }

  /** Takes back what no longer holds. */
  function withdraw(title: string): void {
    list.value = list.value.filter((notice) => notice.title !== title);
  }

  function add(notice: Omit<Notice, 'id'>): number {
    withdraw(notice.title);
    // News is overtaken by whatever follows it; failures are not.
    list.value = [...list.value.filter(({ tone }) => tone === 'bad'), { ...notice, id: ++lastId }].slice(-MOST_SHOWN);
    return lastId;
  }

  /** News, which goes away once there has been time to read it. */
  function tell(title: string, more: Partial<Pick<Notice, 'tone' | 'detail' | 'link'>> = {}): void {
    setTimeout(dismiss, SHOWN_MS + MS_PER_LETTER * (more.detail?.length ?? 0), add({ tone: 'good', title, ...more }));
  }

  /** A failure, which stays until it is dismissed. */
  function fail(title: string, error: unknown): void {
    const { text, remedies } = toldOf(error);
    if (error instanceof CancelledError) tell(error.message);
    else add({ tone: 'bad', title, detail: text, remedies });
  }

  /** The text entered, or null if the user declines. */
  function ask(asked: Question): Promise<string | null> {
    question.value?.answer(null);
    return new Promise((resolve) => {
      const answer = (text: string | null): void => {
        question.value = null;
        resolve(text);
      };
      question.value = { ...asked, answer };
    });
  }

  async function confirm(asked: Question): Promise<boolean> {
    return (await ask(asked)) !== null;
  }

  return { list, question, dismiss, withdraw, tell, fail, ask, confirm };
});
