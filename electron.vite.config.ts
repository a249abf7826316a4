import { readdirSync } from 'node:fs';
import { basename } from 'node:path';
import vue from '@vitejs/plugin-vue';
import { defineConfig } from 'electron-vite';

const workers = readdirSync('src-main/service', { recursive: true, encoding: 'utf8' })
  .filter((file) => file.endsWith('worker.ts'))
  .map((file) => [basename(file, '.ts'), `src-main/service/${file}`]);

/** Every command loads these, and one bundled file loads faster than their many small ones. */
const BUNDLED = ['cli-table3', 'commander', 'env-paths', 'fastest-levenshtein', 'pure-rand', 'simplify-js', 'zod'];

/** A file costs more to find and link than to read. Each group takes in what it imports, unless an earlier one has. */
const GROUPS = [
  { name: 'worker-file', test: /threads.worker-file\.ts$/, priority: 3 },
  { name: 'distances', test: /routing.distances\.ts$/, priority: 3 },
  {
    name: 'common',
    test: /src-shared.((campaign|data|results|studies).)?[\w-]+\.ts$|calls.define\.ts$|files.(overwriting|campaign-file)\.ts$/,
    priority: 2,
  },
  { name: 'engine', test: /(handlers|calls).(runs|app)\.ts$|store.workspace\.ts$/, priority: 1 },
];

/** Writes the notices of the libraries that a bundle holds. */
const license = { fileName: 'licenses.md' };

export default defineConfig({
  main: {
    build: {
      target: 'node22',
      license,
      externalizeDeps: { exclude: BUNDLED },
      rolldownOptions: {
        input: {
          desktop: 'src-main/hosts/desktop/main.ts',
          cli: 'src-main/hosts/cli/main.ts',
          ...Object.fromEntries(workers),
        },
        // One flat folder, because `workerFile` looks for a worker beside whichever chunk holds it.
        output: { entryFileNames: '[name].js', chunkFileNames: '[name]-[hash].js', codeSplitting: { groups: GROUPS } },
      },
    },
  },
  preload: {
    build: {
      target: 'node22',
      rolldownOptions: {
        input: 'src-main/hosts/desktop/preload.ts',
        // A sandboxed preload cannot be an ES module.
        output: { format: 'cjs', entryFileNames: 'preload.cjs' },
      },
    },
  },
  renderer: {
    root: 'src-renderer',
    plugins: [vue()],
    build: {
      target: 'es2024',
      license,
      minify: true,
      // The content security policy allows no font from a data: address.
      assetsInlineLimit: 0,
      chunkSizeWarningLimit: 1500,
      rolldownOptions: { input: 'src-renderer/index.html' },
    },
  },
});
