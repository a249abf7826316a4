/** Keys that work anywhere in a view, for as long as the component that names them is on show. */
import { onScopeDispose } from 'vue';

function nameOf(event: KeyboardEvent): string {
  // With Alt, some layouts put another character in `key`.
  const digit = /^Digit(\d)$/.exec(event.code)?.[1];
  const key = event.altKey && digit ? digit : event.key === ' ' ? 'Space' : event.key;
  const held = [(event.ctrlKey || event.metaKey) && 'Ctrl', event.altKey && 'Alt', event.shiftKey && 'Shift'];
  return [...held.filter(Boolean), key.length === 1 ? key.toUpperCase() : key].join('+');
}

/** Names are such as `Delete`, `Ctrl+Z` and `Ctrl+Shift+Z`; Ctrl stands for Command too. Typing keeps its own keys. */
export function useShortcuts(actions: Record<string, () => unknown>): void {
  function onKey(event: KeyboardEvent): void {
    const name = nameOf(event);
    const target = event.target instanceof Element ? event.target : document.body;
    const typing = target.matches('input:not([type=checkbox], [type=radio]), select, textarea');
    if (!Object.hasOwn(actions, name) || event.defaultPrevented || target.closest('[role$=dialog], [role=menu]'))
      return;
    if (typing && !/^(Alt\+\d|Ctrl\+Enter)$/.test(name)) return;
    event.preventDefault();
    actions[name]();
  }
  addEventListener('keydown', onKey);
  onScopeDispose(() => removeEventListener('keydown', onKey));
}
