/** The campaigns, and the one being edited. Every edit is saved at once, even while the draft breaks a rule. */
import { defineStore } from 'pinia';
import { computed, ref, shallowRef } from 'vue';
import type { CampaignListing } from '../../src-shared/calls/campaigns.ts';
import { campaignWarnings, checkCampaign } from '../../src-shared/campaign/campaign-rules.ts';
import { settingAt, withSettings } from '../../src-shared/campaign/settings.ts';
import { messageOf, UserError } from '../../src-shared/errors.ts';
import { messagesOf, type Message } from '../../src-shared/messages.ts';
import { cutText } from '../../src-shared/text.ts';
import { bridge } from '../bridge/index.ts';
import { useApp } from './app.ts';

type Settings = Record<string, unknown>;

const RETRY_MS = 1500;

export const useCampaigns = defineStore('campaigns', () => {
  const app = useApp();
  const list = shallowRef<CampaignListing[]>([]);
  const currentId = ref<number | null>(null);
  /** As edited. Change it with `set`. */
  const settings = shallowRef<Settings>({});
  const saved = shallowRef(settings.value);
  const saveError = ref<string | null>(null);
  const fresh = shallowRef<{ id: number | null; settings: Settings; notes: Message[] } | null>(null);
  let saving: Promise<void> | null = null;
  let lastSelection = 0;

  const current = computed(() => list.value.find(({ id }) => id === currentId.value) ?? null);
  const unsaved = computed(() => settings.value !== saved.value);
  const checked = computed(() => checkCampaign(settings.value));
  /** With every default filled in; null while there are `problems`. */
  const campaign = computed(() => checked.value.value);
  const problems = computed(() => (currentId.value === null ? [] : checked.value.problems));
  const warnings = computed(() => (campaign.value ? campaignWarnings(campaign.value) : []));
  const city = computed(() => app.city(settings.value.city) ?? null);
  /** What the city's data did not allow in a campaign just made. A note goes once a setting that it names is changed. */
  const notes = computed(() => {
    const made = fresh.value;
    if (made?.id !== currentId.value) return [];
    const asMade = (path: string): boolean => settingAt(settings.value, path) === settingAt(made.settings, path);
    return made.notes.filter(({ remedies }) => asMade('city') && remedies.every(({ setting }) => asMade(setting)));
  });

  async function saveUntilCurrent(): Promise<void> {
    try {
      while (unsaved.value && currentId.value !== null) {
        const sent = settings.value;
        const { id, name, city, updatedAt, lastRunId } = await bridge.call('campaigns.save', {
          // A draft whose campaign was deleted in another window is saved as a new one.
          id: current.value?.id,
          settings: sent,
        });
        saved.value = sent;
        const others = list.value.filter((other) => other.id !== id);
        list.value = [...others, { id, name, city, updatedAt, lastRunId }].sort((a, b) => a.id - b.id);
        currentId.value = id;
      }
      saveError.value = null;
    } catch (error) {
      saveError.value = messageOf(error);
      setTimeout(save, RETRY_MS);
    }
  }

  /** One save at a time, so that an older draft never lands on a newer one. */
  function save(): Promise<void> {
    return (saving ??= saveUntilCurrent().finally(() => (saving = null)));
  }

  /** Rejects rather than let the draft be left behind unsaved. */
  async function flush(): Promise<void> {
    await save();
    if (saveError.value) throw new UserError(`The open campaign is not saved yet. ${saveError.value}`);
  }

  /** Changes settings by dotted path, such as `{ 'fleet.typeB': 40 }`. Undefined restores the default. */
  function set(changes: Settings): void {
    settings.value = withSettings(settings.value, changes) as Settings;
    void save();
  }

  function show(id: number | null, draft: Settings): void {
    currentId.value = id;
    settings.value = saved.value = draft;
  }

  async function select(id: number): Promise<void> {
    const selection = ++lastSelection;
    if (id === currentId.value) return;
    const chosen = await bridge.call('campaigns.get', { id });
    await flush();
    if (selection === lastSelection) show(id, checkCampaign(chosen.settings).value ?? chosen.settings);
  }

  /** Reads the list again, and opens the campaign edited last if none is open. */
  async function refresh(): Promise<void> {
    list.value = await bridge.call('campaigns.list', {});
    if (current.value || unsaved.value) return;
    show(null, {});
    const [latest] = list.value.toSorted((a, b) => b.updatedAt.localeCompare(a.updatedAt));
    if (latest) await select(latest.id);
  }

  function unusedName(wanted: string): string {
    const taken = new Set(list.value.map(({ name }) => name));
    let name = cutText(wanted, 190);
    for (let copy = 2; taken.has(name); copy++) name = `${cutText(wanted, 190)} ${copy}`;
    return name;
  }

  /** Adds a campaign and opens it. */
  async function add(draft: Settings): Promise<void> {
    await flush();
    const name = unusedName(String(draft.name ?? 'Untitled campaign'));
    const added = await bridge.call('campaigns.save', { settings: { ...draft, name } });
    list.value = await bridge.call('campaigns.list', {});
    await select(added.id);
  }

  /** Adds a campaign on a city's busiest hours with the street's settings, opens it, and says what the data did not allow. */
  async function addFor(cityName: string, name: string): Promise<void> {
    const made = await bridge.call('campaigns.new', { city: cityName });
    await add({ ...made.campaign, name });
    fresh.value = { id: currentId.value, settings: settings.value, notes: messagesOf(made) };
  }

  async function remove(id: number): Promise<void> {
    await save();
    await bridge.call('campaigns.remove', { id });
    if (id === currentId.value) show(null, {});
    await refresh();
  }

  addEventListener('beforeunload', (event) => {
    // A table cell commits its text as it loses the focus.
    (document.activeElement as HTMLElement | null)?.blur();
    if (!unsaved.value || currentId.value === null) return;
    // The page may not live to send the edit that is waiting its turn.
    bridge.call('campaigns.save', { id: currentId.value, settings: settings.value }).catch(save);
    // Electron would refuse to close without showing a prompt.
    if (bridge.host === 'browser') event.preventDefault();
  });

  return {
    ...{ list, currentId, current, settings, campaign, problems, warnings, notes, city, unsaved, saveError },
    ...{ set, flush, select, refresh, unusedName, add, addFor, remove },
  };
});
