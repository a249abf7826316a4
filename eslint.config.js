import js from '@eslint/js';
import vue from 'eslint-plugin-vue';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** The layers of src-main from top to bottom. A folder may import only from those below it; see docs/architecture.md. */
const LAYERS = [
  ['hosts'],
  ['service'],
  ['importers', 'exporters', 'planning'],
  ['store'],
  ['simulation'],
  ['auction', 'city'],
  ['assignment', 'rounds'],
];
const WITHOUT_IO = ['simulation', 'auction', 'city', 'assignment', 'rounds'];

const NO_NODE = { regex: '^node:', message: 'This layer does no I/O and knows nothing of Node.' };
const NO_ELECTRON = { regex: '^electron$', message: 'Only the desktop host may import Electron.' };
const NO_SQLITE = { regex: '^better-sqlite3$', message: 'Every SQL statement lives in the store.' };
const folders = (names) => ({ regex: `^(\\.\\./)+(${names.join('|')})/`, message: 'Imports run downward only.' });
const IN_THE_PAGE = [folders(['src-main']), NO_NODE, NO_ELECTRON];
const APART = 'Views stay apart: move what they share to lib, components or stores.';
const NO_VIEW = { regex: '^\\..*/views/', message: APART };
/** From `depth` folders down in a view, a path that climbs one level more leads into another view. */
const noOtherView = (depth) => ({ regex: `^(\\.\\./){${depth + 1}}[^.]`, message: APART });
const restrict = (files, patterns) => ({ files, rules: { 'no-restricted-imports': ['error', { patterns }] } });

const layerRules = LAYERS.flatMap((layer, depth) =>
  layer.map((name) => {
    const closed = LAYERS.slice(0, depth + 1)
      .flat()
      .filter((other) => other !== name);
    return restrict(
      [`src-main/${name}/**`],
      [
        folders([...closed, 'src-renderer']),
        ...(name === 'hosts' ? [] : [NO_ELECTRON]),
        ...(name === 'store' ? [] : [NO_SQLITE]),
        ...(WITHOUT_IO.includes(name) ? [NO_NODE] : []),
      ],
    );
  }),
);

export default typescript.config(
  { ignores: ['out', 'dist'] },
  js.configs.recommended,
  typescript.configs.recommended,
  vue.configs['flat/essential'],
  { languageOptions: { globals: globals.node } },
  { files: ['src-renderer/**', 'test/**'], languageOptions: { globals: globals.browser } },
  {
    files: ['**/*.vue'],
    languageOptions: { parserOptions: { parser: typescript.parser } },
    rules: { 'vue/no-v-html': 'error' },
  },
  {
    files: ['src-*/**/*.{ts,vue}'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      eqeqeq: 'error',
    },
  },
  ...layerRules,
  restrict(['src-renderer/**'], [...IN_THE_PAGE, NO_VIEW]),
  restrict(['src-renderer/views/*/*'], [...IN_THE_PAGE, NO_VIEW, noOtherView(0)]),
  restrict(['src-renderer/views/*/*/*'], [...IN_THE_PAGE, NO_VIEW, noOtherView(1)]),
  restrict(['src-shared/**'], [folders(['src-main', 'src-renderer']), NO_NODE, NO_ELECTRON]),
);
