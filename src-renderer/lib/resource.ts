/** Something that a view waits for. Hand one to `AsyncState`. */
import { shallowReactive, watch } from 'vue';
import { toldOf } from '../../src-shared/errors.ts';

export interface Resource<Value> {
  /** Not deeply reactive, so large results cost nothing to hold. */
  value: Value | null;
  loading: boolean;
  error: string | null;
  reload: () => Promise<void>;
}

/**
 * Loads whenever `input` changes, and holds nothing while it is null. A call that is overtaken is cancelled and its
 * answer dropped. With `keep`, the last value stays on show while the next one loads.
 */
export function useResource<Input, Value>(
  input: () => Input | null | undefined,
  load: (input: Input, options: { signal: AbortSignal }) => Promise<Value>,
  { keep = false } = {},
): Resource<Value> {
  let latest = new AbortController();
  const resource: Resource<Value> = shallowReactive({ value: null, loading: false, error: null, reload });

  async function reload(): Promise<void> {
    if (resource.loading) latest.abort();
    const { signal } = (latest = new AbortController());
    const given = input() ?? null;
    Object.assign(resource, { value: keep && given !== null ? resource.value : null, error: null });
    resource.loading = given !== null;
    if (given === null) return;
    const outcome = await load(given, { signal }).then(
      (value) => ({ value }),
      (error: unknown) => ({ value: null, error: toldOf(error).text }),
    );
    if (!signal.aborted) Object.assign(resource, outcome, { loading: false });
  }

  // By content, so that an input rebuilt with the same values does not load again.
  watch(() => JSON.stringify(input() ?? null), reload, { immediate: true });
  return resource;
}
