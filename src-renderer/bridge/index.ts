import type { DesktopApi } from '../../src-shared/hosts.ts';
import type { Bridge } from './bridge.ts';
import { browserBridge } from './browser.ts';
import { desktopBridge } from './desktop.ts';

const { curbsense: desktop } = globalThis as { curbsense?: DesktopApi<File> };

export const bridge: Bridge = desktop ? desktopBridge(desktop) : browserBridge;
