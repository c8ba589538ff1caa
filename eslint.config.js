import js from '@eslint/js';
import { createNodeResolver, importX } from 'eslint-plugin-import-x';
import svelte from 'eslint-plugin-svelte';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import { parse } from 'svelte/compiler';
import ts from 'typescript-eslint';

/** The folders of src/. Each may import those before it. */
const PURE = ['geometry', 'silence', 'secrets', 'transcript', 'edit'];
const LAYERS = [...PURE, 'media', 'project', 'render', 'documents', 'offline', 'jobs', 'ui', 'cli'];
/** The screens and the commands reach the engines through jobs, and the commands have no screen. */
const ALSO_FORBIDDEN = { ui: ['render'], cli: ['render', 'ui'] };

const layering = LAYERS.map((layer, index) => {
  const forbidden = [...LAYERS.slice(index + 1), ...(ALSO_FORBIDDEN[layer] ?? [])];
  const pattern = {
    regex: `^(\\.\\./)+(${forbidden.join('|')})/`,
    message: `src/${layer} may not import: ${forbidden.join(', ')}.`,
  };
  return {
    files: [`src/${layer}/**`],
    rules: { 'no-restricted-imports': ['error', { patterns: [pattern] }] },
  };
});

/** import-x looks for imports at the top of a syntax tree, and Svelte's parser puts them inside a script element. */
const scriptsOfComponent = {
  parseForESLint(text, options) {
    const { module, instance } = parse(text, { modern: true });
    const scripts = [module, instance].map((script) =>
      script ? text.slice(script.content.start, script.content.end) : '',
    );
    return ts.parser.parseForESLint(scripts.join('\n'), options);
  },
};

/** A circle of types ties files together as much as one of values. */
const noCircles = {
  plugins: { 'import-x': importX },
  settings: {
    'import-x/extensions': ['.js', '.ts', '.svelte'],
    'import-x/parsers-next': [
      { extensions: ['.svelte'], parser: scriptsOfComponent },
      { extensions: ['.ts'], parser: ts.parser },
    ],
    'import-x/resolver-next': [createNodeResolver()],
  },
  rules: { 'import-x/no-cycle': ['error', { includeTypes: true, ignoreExternal: true }] },
};

export default defineConfig(
  { ignores: ['dist', 'dist-cli', 'test-results', 'playwright-report'] },
  js.configs.recommended,
  ts.configs.strict,
  svelte.configs.recommended,
  { languageOptions: { globals: { ...globals.browser, ...globals.node } } },
  {
    files: ['**/*.svelte', '**/*.svelte.ts'],
    languageOptions: { parserOptions: { parser: ts.parser } },
    rules: { 'no-undef': 'off' },
  },
  {
    files: ['src/**', 'workers/**', 'build/**'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  { files: ['tests/**'], rules: { '@typescript-eslint/no-non-null-assertion': 'off' } },
  layering,
  noCircles,
  {
    files: PURE.map((layer) => `src/${layer}/**`),
    rules: {
      'no-restricted-globals': [
        'error',
        'window',
        'document',
        'navigator',
        'self',
        'indexedDB',
        'fetch',
        'Worker',
      ],
    },
  },
);
