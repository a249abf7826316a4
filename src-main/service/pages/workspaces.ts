/** The workspaces that a host's pages may use. Pages know them by id only, so that no page names a path. */
import { createHash, randomUUID } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { UserError } from '../../../src-shared/errors.ts';
import type { WorkspaceChoice, WorkspaceChoices } from '../../../src-shared/hosts.ts';
import { dataFolder } from '../files/data-folder.ts';
import { Service } from '../service.ts';

export const WORKSPACE_EXTENSION = 'curbsense';
const SUFFIX = `.${WORKSPACE_EXTENSION}`;
const MOST_RECENT = 10;
/** Names that every system accepts for a file. */
const PLAIN_NAME = /^(?!(con|prn|aux|nul|com\d|lpt\d)(\.|$))[\p{L}\p{N}][\p{L}\p{M}\p{N} _.,()&+'’-]{0,59}$/iu;

const idOf = (path: string): string => createHash('sha256').update(path).digest('hex').slice(0, 16);
const nameOf = (path: string): string => basename(path, SUFFIX);

export class Workspaces {
  private readonly first: string;
  private readonly folder: string;
  private readonly services = new Map<string, Service>();

  /** `first` is the workspace of a page that names none. `folder` holds new workspaces and the list of recent ones. */
  constructor(first: string, folder = dataFolder()) {
    this.first = resolve(first);
    this.folder = resolve(folder);
  }

  /** The workspaces used before that still exist, newest first. */
  recentPaths(): string[] {
    try {
      const paths: unknown[] = JSON.parse(readFileSync(join(this.folder, 'recent.json'), 'utf8'));
      return paths.filter((path): path is string => typeof path === 'string' && existsSync(path));
    } catch {
      return [];
    }
  }

  pathOf(id: string | null): string {
    if (id === null) return this.first;
    const path = this.services.get(id)?.workspacePath ?? this.knownPaths().find((known) => idOf(known) === id);
    if (path === undefined) throw new UserError('That workspace has been moved or deleted.');
    return path;
  }

  serviceOf(id: string | null): Service {
    return this.serviceAt(this.pathOf(id));
  }

  choices(id: string | null): WorkspaceChoices {
    const current = this.pathOf(id);
    const paths = this.knownPaths();
    const choice = (path: string): WorkspaceChoice => {
      const isAmbiguous = paths.some((other) => other !== path && nameOf(other) === nameOf(path));
      return { id: idOf(path), name: isAmbiguous ? `${nameOf(path)} (${basename(dirname(path))})` : nameOf(path) };
    };
    return { current: choice(current), recent: paths.filter((path) => path !== current).map(choice) };
  }

  /** Opens the workspace, creating it if need be, and gives its id. Fails if the file is something else. */
  async open(path: string): Promise<string> {
    const service = this.serviceAt(resolve(path));
    const id = idOf(service.workspacePath);
    try {
      await service.call('campaigns.list', {});
    } catch (error) {
      this.services.delete(id);
      await service.close();
      if (service.isLost) return this.open(path);
      throw error;
    }
    this.remember(service.workspacePath);
    return id;
  }

  /** Never replaces a file, since a workspace may be the only record of a campaign. */
  async create(path: string): Promise<string> {
    const file = path.toLowerCase().endsWith(SUFFIX) ? path : path + SUFFIX;
    if (existsSync(file))
      throw new UserError(`There is already a workspace named "${nameOf(file)}". Open it, or choose another name.`);
    return this.open(file);
  }

  /** Creates a workspace in the data folder. */
  async createNamed(name: string): Promise<string> {
    if (!PLAIN_NAME.test(name.trim()))
      throw new UserError(
        'A workspace’s name is also its file’s name. Use up to 60 letters, digits, spaces and hyphens, starting with a letter or digit.',
      );
    return this.create(join(this.folder, name.trim()));
  }

  async close(): Promise<void> {
    await Promise.all(Array.from(this.services.values(), (service) => service.close()));
  }

  private serviceAt(path: string): Service {
    const service = this.services.get(idOf(path)) ?? new Service(path);
    this.services.set(idOf(path), service);
    return service;
  }

  private knownPaths(): string[] {
    const stored = (existsSync(this.folder) ? readdirSync(this.folder) : [])
      .filter((name) => name.endsWith(SUFFIX))
      .map((name) => join(this.folder, name))
      .filter((path) => statSync(path, { throwIfNoEntry: false })?.isFile());
    return [...new Set([...this.recentPaths(), this.first, ...stored.sort()])];
  }

  private remember(path: string): void {
    const paths = [...new Set([path, ...this.recentPaths()])].slice(0, MOST_RECENT);
    const partial = join(this.folder, `.recent-${randomUUID()}`);
    try {
      mkdirSync(this.folder, { recursive: true });
      writeFileSync(partial, JSON.stringify(paths, null, 2));
      renameSync(partial, join(this.folder, 'recent.json'));
    } catch {
      // The list is a convenience. A read-only data folder must not keep a workspace elsewhere from opening.
    }
  }
}
