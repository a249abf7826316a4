/** Where file dialogs open. Given no folder, Electron opens every one in Downloads. */
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { dataFolder } from '../../service/files/data-folder.ts';

export class LastFolder {
  private readonly record = join(dataFolder(), 'last-folder.txt');
  private folder = '';

  constructor() {
    try {
      this.folder = readFileSync(this.record, 'utf8');
    } catch {
      // No file has been chosen yet.
    }
  }

  get path(): string {
    return existsSync(this.folder) ? this.folder : homedir();
  }

  rememberFor(file: string): void {
    this.folder = dirname(file);
    try {
      writeFileSync(this.record, this.folder);
    } catch {
      // It then lasts only until the app closes.
    }
  }
}
