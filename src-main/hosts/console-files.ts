/** The built console, and the headers that both the desktop and the browser host serve it with. */
import { existsSync, readdirSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { extname, join, relative, sep } from 'node:path';
import { UserError } from '../../src-shared/errors.ts';

/** This module runs from src-main/hosts as source, and from out/main once built. */
export const BUILD_FOLDER = join(import.meta.dirname, import.meta.url.endsWith('.ts') ? '../../out' : '..');

const CONTENT_SECURITY_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "font-src 'self'",
  "img-src 'self' data: blob:",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

export const SECURITY_HEADERS = {
  'Content-Security-Policy': CONTENT_SECURITY_POLICY,
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Resource-Policy': 'same-origin',
  'Referrer-Policy': 'same-origin',
  'X-Content-Type-Options': 'nosniff',
  'Cache-Control': 'no-store',
};

const TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.woff2': 'font/woff2',
};

export type ConsoleFiles = (name: string) => Promise<{ type: string; content: Buffer<ArrayBuffer> } | null>;

/** A request is looked up in a list made now, so no path is ever built from one. */
export function consoleFiles(): ConsoleFiles {
  const folder = join(BUILD_FOLDER, 'renderer');
  if (!existsSync(join(folder, 'index.html'))) throw new UserError('The console is not built. Run: npm run build');
  const paths = new Map(
    readdirSync(folder, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map((entry) => join(entry.parentPath, entry.name))
      .map((path) => [relative(folder, path).replaceAll(sep, '/'), path]),
  );
  return async (name) => {
    const path = paths.get(name || 'index.html');
    if (path === undefined) return null;
    return { type: TYPES[extname(path)] ?? 'text/plain; charset=utf-8', content: await readFile(path) };
  };
}
